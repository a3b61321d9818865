using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Scenarios.Published;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>
/// Reads a scenario and the files it names. From the bottom, the layers are the declared defaults, the vehicle's
/// `defaults`, the scenario's own keys and each `--set`. Any number of threads may load at once.
/// </summary>
internal static class ScenarioLoader
{
    private const string VehicleKey = "vehicle";
    private const string OverridesKey = "vehicle_overrides";
    private const string DefaultsKey = "defaults";

    /// <summary>How many traction units a train may have.</summary>
    public static NumberRange UnitCounts => Shape.RangeOf<ScenarioSpec>("units");

    private static SectionShape ScenarioShape => Shape.Section<ScenarioSpec>();

    /// <param name="sets">Each `KEY=VALUE`, applied in order.</param>
    public static Scenario Load(string nameOrPath, IReadOnlyList<string>? sets = null)
    {
        if (BuiltIns.Scenarios.Find(nameOrPath) is { } builtIn)
        {
            return Build(builtIn, BuiltIns.Scenarios.Read(builtIn), sets);
        }

        return File.Exists(nameOrPath)
            ? Build(Path.GetFileNameWithoutExtension(nameOrPath), Document.Read(nameOrPath), sets)
            : throw new InputException(BuiltIns.Scenarios.NotFound(nameOrPath, ""));
    }

    /// <summary>Reads YAML held in memory. Its paths are relative to the working directory.</summary>
    public static Scenario Parse(string yamlText, IReadOnlyList<string>? sets = null, string name = "scenario") =>
        Build(name, Document.Parse(yamlText, new Origin(name)), sets);

    /// <summary>Scenario keys that stand in a file of another kind.</summary>
    public static Scenario FromKeys(string name, MapNode keys) => Build(name, keys, sets: Array.Empty<Assignment>());

    /// <summary>A loaded scenario with further keys set. Its own file is not read again.</summary>
    public static Scenario Change(Scenario scenario, IReadOnlyList<Assignment> sets) => Build(scenario.Name, scenario.Source!.Own, sets);

    /// <summary>For a vehicle, line or journey file, the scenario key that names such a file; otherwise null.</summary>
    public static string? KeyForOtherKind(MapNode document) => document.Child(VehicleKey) is not null ? null
        : document.Child("axles") is not null || RollingStock.Describes(document) || TtoBenchTrain.Describes(document) ? VehicleKey
        : RunningPath.Describes(document) || document.Child("speed limits") is not null ? "track.file"
        : TtoBenchJourney.Describes(document) ? "driver.journey"
        : null;

    private static Scenario Build(string name, MapNode own, IReadOnlyList<string>? sets) => Build(name, own, [.. (sets ?? []).Select(set => Assignment.Parse(set))]);

    private static Scenario Build(string name, MapNode own, IReadOnlyList<Assignment> sets)
    {
        Binder.CheckFormat<ScenarioSpec>(own);
        RefuseOtherKinds(own);

        // The vehicle comes first, because the other keys lie over what it gives.
        var assignments = sets.ToLookup(set => set.IsUnder(VehicleKey));
        string? written = (own.Child(VehicleKey) as ScalarNode)?.Text;
        own = assignments[true].Aggregate(own, (document, set) => set.Apply(document, ScenarioShape, under: null));
        if (!new Field(own)[VehicleKey].HasValue)
        {
            // Names a misspelling of the key where there is one, and otherwise the missing key.
            Binder.Bind<ScenarioSpec>(own);
        }

        IReadOnlyList<MapNode> formation = VehicleLoader.Read(new Field(own)[VehicleKey]);

        // The description tells of the vehicle that it was written for.
        bool hasOtherVehicle = !MapNode.Keys.Equals(written, ((ScalarNode)own.Child(VehicleKey)!).Text);
        own = hasOtherVehicle ? own.Without(["description"]) : own;
        MapNode under = DefaultsOf(formation[0]).With(OverridesKey, formation[0]);
        own = assignments[false].Aggregate(own, (document, set) => set.Apply(document, ScenarioShape, under));

        Field overrides = new Field(own)[OverridesKey];
        if (overrides[VehicleLoader.BaseKey].HasValue)
        {
            throw overrides[VehicleLoader.BaseKey].Error("only a vehicle file can be based on another. Set 'vehicle' instead.");
        }

        if (overrides.HasValue)
        {
            formation = [.. formation.Select(unit => Layers.Merge(unit, overrides.Map(), Shape.Section<VehicleSpec>()) with { Origin = unit.Origin })];
        }

        List<(MapNode Keys, VehicleSpec Spec)> vehicles = [.. formation.Select(unit => (unit, VehicleLoader.Bind(unit)))];
        MapNode layered = Layers.Merge(DefaultsOf(formation[0]), own, ScenarioShape);
        var spec = Binder.Bind<ScenarioSpec>(layered);
        var keys = new Field(layered);
        Line line = LineLoader.Load(spec, keys);
        var creepTable = spec.Rail.Curve is { } curve ? CreepTableLoader.Load(curve, keys.At("rail.curve")) : null;
        List<VehicleSpec> units = Couple(vehicles, spec, keys);
        var source = new ScenarioSource(own, layered, [.. sets.Select(set => set.ToString())]) { Vehicles = vehicles, HasOtherVehicle = hasOtherVehicle };
        var scenario = new Scenario(name, spec, units, line, creepTable) { Source = source };
        ScenarioChecks.Check(scenario);
        return scenario;
    }

    private static void RefuseOtherKinds(MapNode document)
    {
        if (KeyForOtherKind(document) is { } key)
        {
            throw document.Origin.Error($"this is not a scenario. Name this file in a scenario's '{key}'.");
        }
    }

    private static MapNode DefaultsOf(MapNode vehicle)
    {
        Field defaults = new Field(vehicle)[DefaultsKey];
        foreach (string key in (string[])[VehicleKey, OverridesKey])
        {
            if (defaults[key].Node is not null)
            {
                throw defaults[key].Error("a vehicle's defaults cannot choose or change the vehicle.");
            }
        }

        return defaults.HasValue ? defaults.Map() : new MapNode(vehicle.Origin, []);
    }

    /// <param name="vehicles">Those of the formation. The extra units' are added.</param>
    private static List<VehicleSpec> Couple(List<(MapNode Keys, VehicleSpec Spec)> vehicles, ScenarioSpec spec, Field keys)
    {
        List<VehicleSpec> units = [.. Enumerable.Repeat(vehicles, spec.Units).SelectMany(formation => formation, (_, vehicle) => vehicle.Spec)];
        CheckCount(keys[spec.Units > 1 ? "units" : VehicleKey]);
        for (int i = 0; i < spec.ExtraUnits.Count; i++)
        {
            foreach (MapNode unit in VehicleLoader.Read(keys["extra_units"][i]))
            {
                units.Add(VehicleLoader.Bind(unit));
                vehicles.Add((unit, units[^1]));
            }

            CheckCount(keys["extra_units"][i]);
        }

        return units;

        void CheckCount(Field cause)
        {
            if (!UnitCounts.Contains(units.Count))
            {
                throw cause.Error($"this makes {units.Count} traction units in the train; allowed: {UnitCounts}.");
            }
        }
    }
}
