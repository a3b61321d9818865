namespace LocoCtrl.Sim.Scenarios;

/// <summary>What each kind of fault takes in a scenario file.</summary>
internal static class FaultKinds
{
    public static bool IsOfAnAxle(FaultKind kind) => kind <= FaultKind.BrakeStuckOff;

    public static bool NeedsAMotor(FaultKind kind) => kind is >= FaultKind.CurrentSensorOffset and <= FaultKind.DriveOvercurrent;

    /// <summary>Whether the unit, counted from 0, has the part that fails.</summary>
    public static bool CanAct(FaultKind kind, Scenario scenario, int unit) => WhyNoEffect(kind, scenario, unit) is null;

    public static string? WhyNoEffect(FaultKind kind, Scenario scenario, int unit) => kind == FaultKind.BusLost && scenario.Units.Count == 1
        ? "a single unit has no train bus."
        : PowerChecks.WhyNoEffect(kind, scenario.Units[unit], scenario.Spec.Controller.Energy);

    /// <summary>Null for a kind that has no size.</summary>
    public static FaultSize? Size(FaultKind kind) => kind switch
    {
        FaultKind.SpeedSensorNoisy => new(2, 0.01, 10, "the deviation of one step's speed, in m/s"),
        FaultKind.SpeedSensorMiscount => new(-0.5, -0.99, 3, "the share of pulses gained, or if negative lost"),
        FaultKind.CurrentSensorOffset => new(0.3, -1, 1, "the offset divided by rated current"),
        FaultKind.BrakeStuckOn => new(0.5, 0.01, 1, "the force divided by the brake's rating"),
        FaultKind.LeverBroken => new(1, 1, 2, "how many of the master controller's two tracks break"),
        FaultKind.StepLate => new(0.6, 0.1, 0.9, "how late every second step is, as a share of the step"),
        FaultKind.StoreSensorOffset => new(0.3, -1, 1, "the offset divided by the pressure or voltage of a full store"),
        _ => null,
    };
}

internal sealed record FaultSize(double Default, double Min, double Max, string Meaning);
