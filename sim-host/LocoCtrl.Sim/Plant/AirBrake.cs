namespace LocoCtrl.Sim.Plant;

/// <summary>Brake cylinders: after a dead time, each fills towards its command with one lag and vents with another.</summary>
internal sealed class AirBrake
{
    /// <summary>A decay that is left to run reaches the denormal numbers, which are slow.</summary>
    private const double EmptyShare = 1e-7;

    private readonly DeadTime _commands;
    private readonly double[] _shares;
    private readonly double _fillGain;
    private readonly double _ventGain;
    private bool _active;

    public AirBrake(int cylinders, (double FillLagS, double VentLagS, double DeadTimeS) timing, double plantStepS, double controlStepS)
    {
        _commands = new DeadTime(cylinders, timing.DeadTimeS, plantStepS, controlStepS);
        _shares = new double[cylinders];
        _fillGain = 1 - Math.Exp(-plantStepS / timing.FillLagS);
        _ventGain = 1 - Math.Exp(-plantStepS / timing.VentLagS);
    }

    /// <summary>A cylinder's pressure, as a share of its rating.</summary>
    public double this[int cylinder] => _shares[cylinder];

    /// <summary>Call it once in each control step.</summary>
    public void Command(ReadOnlySpan<double> shares) => shares.CopyTo(_commands.Send());

    /// <summary>Returns false while every cylinder is empty and stays so.</summary>
    public bool Step()
    {
        if (!_commands.Step() && !_active)
        {
            return false;
        }

        double[] targets = _commands.Acting;
        double[] shares = _shares;
        double total = 0;
        for (int i = 0; i < shares.Length; i++)
        {
            double gap = targets[i] - shares[i];
            double share = shares[i] + (gap * (gap > 0 ? _fillGain : _ventGain));
            total += shares[i] = share < EmptyShare && gap <= 0 ? 0 : share;
        }

        _active = total > 0;
        return true;
    }
}
