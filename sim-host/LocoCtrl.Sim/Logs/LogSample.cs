namespace LocoCtrl.Sim.Logs;

/// <summary>One row of a log, in SI units. What the row lacks is NaN.</summary>
/// <param name="TimeS">From the first row.</param>
/// <param name="WheelSpeedMps">For each axle, at the rim and in the direction of travel.</param>
/// <param name="MotorForceN">For each axle, at the rim: negative in electric braking, and 0 where there is no motor.</param>
/// <param name="Demand">From -1 for full brake to 1. It keeps its last value through rows that have none.</param>
/// <param name="Reverse">End 2 leads.</param>
/// <param name="EngineSpeed">As a share of the rated speed.</param>
/// <param name="StoreLevel">As a share of a full store's voltage or pressure.</param>
internal readonly record struct LogSample(
    double TimeS, double[] WheelSpeedMps, double[] MotorForceN, double GroundSpeedMps, double Demand, bool Reverse, double EngineSpeed, double StoreLevel);
