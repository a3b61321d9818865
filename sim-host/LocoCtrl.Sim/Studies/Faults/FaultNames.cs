using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Faults;

/// <summary>Which reported codes name a kind of fault as what it is.</summary>
internal static class FaultNames
{
    private const string SpeedImplausible = "speed-sensor-implausible";
    private const string UnitLost = "unit-lost";
    private const string UnitDropped = "unit-dropped";

    private static readonly Dictionary<FaultKind, string[]> Codes = Enum.GetValues<FaultKind>().ToDictionary(kind => kind, kind => (string[])[Diagnostics.Name(kind), .. Others(kind)]);

    public static bool Fits(FaultKind kind, string code) => Codes[kind].Contains(code);

    /// <summary>It blames a part. Other codes say what a protection had to do, or that a unit no longer pulls, which may follow any fault.</summary>
    public static bool IsDiagnosis(string code) => code is not (UnitLost or UnitDropped) && Codes.Values.Any(codes => codes.Contains(code));

    private static string[] Others(FaultKind kind) => kind switch
    {
        // One that sticks at rest gives no pulses, exactly as a dead one does.
        FaultKind.SpeedSensorStuck => [SpeedImplausible, "speed-sensor-dead"],
        FaultKind.SpeedSensorNoisy or FaultKind.SpeedSensorMiscount => [SpeedImplausible],

        // An offset can take a reading out of its range.
        FaultKind.CurrentSensorOffset => ["current-sensor-implausible", "current-sensor-out-of-range"],
        FaultKind.CurrentSensorStuck => ["current-sensor-implausible"],
        FaultKind.StoreSensorOffset => ["store-sensor-implausible", "store-sensor-out-of-range"],
        FaultKind.DriveOvercurrent => ["motor-overcurrent"],
        FaultKind.StepMissed => ["step-late"],

        // The other units see only that one has fallen silent, or no longer pulls.
        FaultKind.BusLost => [UnitLost, UnitDropped],
        FaultKind.UnitLost => ["drive-lost", UnitDropped],
        FaultKind.EngineStartFails => ["engine-start-failed"],
        _ => [],
    };
}
