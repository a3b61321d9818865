using LocoCtrl.Sim.Plant.Rail;

namespace LocoCtrl.Sim.Studies.Fitting;

/// <summary>One measurement of a wheel on the rail. Creepage and force are negative in braking.</summary>
/// <param name="Coefficient">Force over load.</param>
/// <param name="Channel">The sensor that gave the creepage, counted from 0. Each may have a zero error of its own.</param>
internal readonly record struct CreepSample(double Creepage, double Coefficient, double SpeedMps, double WheelLoadN, int Channel = 0)
{
    /// <summary>The coefficient that a law gives here, once the zero error is taken from the creepage.</summary>
    public double By(CreepLaw law, double creepageOffset)
    {
        double slipMps = (Creepage - creepageOffset) * SpeedMps;
        return Math.CopySign(law.Coefficient(Math.Abs(slipMps), SpeedMps, WheelLoadN), slipMps);
    }
}
