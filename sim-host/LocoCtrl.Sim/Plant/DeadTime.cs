using System.Runtime.CompilerServices;

namespace LocoCtrl.Sim.Plant;

/// <summary>Holds back a set of commands, given once in each control step, for a whole number of plant steps.</summary>
internal sealed class DeadTime
{
    private readonly double[][] _sets;
    private readonly long[] _dueAt;
    private readonly int _delaySteps;
    private long _now;
    private int _acting;
    private int _newest;

    public DeadTime(int values, double delayS, double plantStepS, double controlStepS)
    {
        _delaySteps = (int)Math.Round(delayS / plantStepS);
        _dueAt = new long[(int)Math.Ceiling(delayS / controlStepS) + 3];
        _sets = [.. _dueAt.Select(_ => new double[values])];
    }

    /// <summary>The commands that have arrived last; all zero at first.</summary>
    public double[] Acting => _sets[_acting];

    /// <summary>Returns the place for this control step's commands, to be filled in at once.</summary>
    public double[] Send()
    {
        _newest = _newest + 1 == _sets.Length ? 0 : _newest + 1;
        _dueAt[_newest] = _now + _delaySteps;
        return _sets[_newest];
    }

    /// <summary>Call it at the start of each plant step. Returns true if <see cref="Acting"/> has changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Step()
    {
        long now = _now++;
        if (_acting == _newest)
        {
            return false;
        }

        int next = _acting + 1 == _sets.Length ? 0 : _acting + 1;
        if (_dueAt[next] > now)
        {
            return false;
        }

        _acting = next;
        return true;
    }
}
