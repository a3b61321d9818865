using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>A checked scenario with every file it names read in: all that a run needs.</summary>
/// <param name="Units">The traction units, lead first.</param>
/// <param name="CreepTable">The rows of <see cref="RailSpec.Curve"/>, in rising order of creepage.</param>
internal sealed record Scenario(
    string Name,
    ScenarioSpec Spec,
    IReadOnlyList<VehicleSpec> Units,
    Line Line,
    IReadOnlyList<CreepPoint>? CreepTable = null)
{
    /// <summary>Null for a scenario that was built in code.</summary>
    public ScenarioSource? Source { get; init; }

    /// <summary>What heads its summary and its report.</summary>
    public string Title => Source is { HasOtherVehicle: true } && Units[0].Name != "" ? $"{Units[0].Name} in scenario {Name}" : Name;

    /// <summary>The lowest of the units' and the wagons' top speeds.</summary>
    public double MaxSpeedKmh => Math.Min(Units.Min(unit => unit.MaxSpeedKmh), Spec.Train.MaxSpeedKmh ?? double.PositiveInfinity);

    /// <summary>An error with the file and line of a dotted key, such as `faults.0.axle`, or of the nearest key around it.</summary>
    public InputException Error(string key, string message) =>
        new Field(Source?.Layered ?? new MapNode(new Origin(Name), [])).At(key).Error(message);

    /// <summary>
    /// The scenario as it was loaded, each `--set` included, as a file that runs from any folder.
    /// Changes made to <see cref="Spec"/> in code are not in it.
    /// </summary>
    public string ToYaml() => Source?.ToYaml() ?? throw new InvalidOperationException("Only a loaded scenario can be written.");
}

internal readonly record struct CreepPoint(double Creepage, double Coefficient);
