using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LocoCtrl.Sim.Plant;

/// <summary>Brake cylinders: after a dead time, each fills towards its command with one lag and vents with another.</summary>
internal sealed class AirBrake
{
    /// <summary>A decay that is left to run reaches the denormal numbers, which are slow.</summary>
    private const double EmptyShare = 1e-7;

    private readonly DeadTime _commands;
    private readonly Vector256<double>[] _shares;
    private readonly double _fillGain;
    private readonly double _ventGain;
    private bool _active;

    public AirBrake(int cylinders, (double FillLagS, double VentLagS, double DeadTimeS) timing, double plantStepS, double controlStepS)
    {
        _shares = new Vector256<double>[Lanes.VectorsFor(cylinders)];
        _commands = new DeadTime(_shares.Length * Lanes.Count, timing.DeadTimeS, plantStepS, controlStepS);
        _fillGain = 1 - Math.Exp(-plantStepS / timing.FillLagS);
        _ventGain = 1 - Math.Exp(-plantStepS / timing.VentLagS);
    }

    /// <summary>A cylinder's pressure, as a share of its rating.</summary>
    public double this[int cylinder] => _shares[(uint)cylinder / Lanes.Count].Lane(cylinder);

    /// <summary>The same, for four cylinders at a time.</summary>
    public ReadOnlySpan<Vector256<double>> Shares => _shares;

    /// <summary>Call it once in each control step.</summary>
    public void Command(ReadOnlySpan<double> shares) => shares.CopyTo(_commands.Send());

    /// <summary>Returns false while every cylinder is empty and stays so.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Step()
    {
        if (!_commands.Step() && !_active)
        {
            return false;
        }

        Follow(_commands.Acting);
        return true;
    }

    private void Follow(double[] targets)
    {
        Vector256<double>[] shares = _shares;
        Vector256<double> any = Vector256<double>.Zero;
        for (int i = 0; i < shares.Length; i++)
        {
            Vector256<double> gap = Vector256.Create(targets, i * Lanes.Count) - shares[i];
            var fills = Vector256.GreaterThan(gap, Vector256<double>.Zero);
            Vector256<double> share = shares[i] + (gap * Vector256.ConditionalSelect(fills, Vector256.Create(_fillGain), Vector256.Create(_ventGain)));
            any |= shares[i] = share & (fills | Vector256.GreaterThanOrEqual(share, Vector256.Create(EmptyShare)));
        }

        _active = any.AsInt64() != Vector256<long>.Zero;
    }
}
