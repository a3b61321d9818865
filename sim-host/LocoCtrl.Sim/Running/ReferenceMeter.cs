using LocoCtrl.Firmware;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Running;

/// <summary>Measures each controller's reference speed against its unit's true speed.</summary>
internal sealed class ReferenceMeter
{
    public double MaxErrorMps { get; private set; }

    /// <summary>Null while the controller has no speed to report: at start-up, and while it misses steps.</summary>
    public static double? ErrorMps(UnitWiring unit) =>
        (CutReason)Diagnostics.OfAxle(unit.Output.CutReasons, 0) == CutReason.Boot || unit.Faults.Acts(Scenarios.FaultKind.StepMissed)
            ? null
            : (unit.Output.ReferenceSpeedMmps / Si.Kilo) - unit.Unit.SpeedMps;

    public void Observe(ReadOnlySpan<UnitWiring> units)
    {
        foreach (UnitWiring unit in units)
        {
            MaxErrorMps = Math.Max(MaxErrorMps, Math.Abs(ErrorMps(unit) ?? 0));
        }
    }
}
