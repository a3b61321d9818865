namespace LocoCtrl.Sim.Scenarios;

/// <summary>A checked scenario with every file it names read in: all that a run needs.</summary>
/// <param name="Units">The traction units, lead first.</param>
/// <param name="CreepTable">The rows of <see cref="RailSpec.Curve"/>, in rising order of creepage.</param>
internal sealed record Scenario(
    string Name,
    ScenarioSpec Spec,
    IReadOnlyList<VehicleSpec> Units,
    Line Line,
    IReadOnlyList<CreepPoint>? CreepTable = null);

internal readonly record struct CreepPoint(double Creepage, double Coefficient);
