using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Logs;

/// <summary>Between a motor's current and its force at the rim: force goes as current² (1 + knee) / (current + knee), both over their ratings.</summary>
internal sealed class MotorCurrent(VehicleSpec vehicle)
{
    private readonly double _ratedN = vehicle.AxleForceN();
    private readonly double _knee = vehicle.Drive.FieldKnee;

    /// <summary>As a share of the rated current.</summary>
    public double For(double forceN)
    {
        double size = Math.Abs(forceN) / _ratedN;
        return Math.CopySign((size + Math.Sqrt(size * (size + (4 * (1 + _knee) * _knee)))) / (2 * (1 + _knee)), forceN);
    }

    public double ForceN(double current) => current == 0 ? 0 : _ratedN * current * Math.Abs(current) * (1 + _knee) / (Math.Abs(current) + _knee);
}
