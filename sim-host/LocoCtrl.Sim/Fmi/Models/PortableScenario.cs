using System.Text.Json;
using System.Text.Json.Serialization;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Fmi.Models;

/// <summary>
/// A loaded scenario with all that its files gave, as it is built into the plant's library. The scenario reader works by reflection,
/// which native code lacks, and by paths, which do not travel.
/// </summary>
internal sealed record PortableScenario(string Name, ScenarioSpec Spec, IReadOnlyList<VehicleSpec> Units, Line Line, IReadOnlyList<CreepPoint>? CreepTable)
{
    public static byte[] Write(Scenario scenario)
    {
        // What has been read in already is left out, and with it the paths of the machine that built the unit.
        ScenarioSpec spec = scenario.Spec with
        {
            Vehicle = scenario.Units[0].Name,
            ExtraUnits = [],
            Variants = [],
            Track = scenario.Spec.Track with { File = null },
            Driver = scenario.Spec.Driver with { Journey = Path.GetFileName(scenario.Spec.Driver.Journey) },
            Rail = scenario.Spec.Rail with { Curve = scenario.Spec.Rail.Curve is { } curve ? curve with { File = Path.GetFileName(curve.File) } : null },
        };
        return JsonSerializer.SerializeToUtf8Bytes(new(scenario.Name, spec, scenario.Units, scenario.Line, scenario.CreepTable), PortableJson.Default.PortableScenario);
    }

    public static Scenario Read(byte[] json)
    {
        PortableScenario read = JsonSerializer.Deserialize(json, PortableJson.Default.PortableScenario)!;
        return new Scenario(read.Name, read.Spec, read.Units, read.Line, read.CreepTable);
    }

    /// <summary>An overlay has been laid over its keys by the time that a scenario is loaded.</summary>
    internal sealed class Spent<T> : JsonConverter<Overlay<T>>
    {
        public override Overlay<T>? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => null;

        public override void Write(Utf8JsonWriter writer, Overlay<T> value, JsonSerializerOptions options) => writer.WriteNullValue();
    }
}

[JsonSourceGenerationOptions(
    GenerationMode = JsonSourceGenerationMode.Metadata,
    IgnoreReadOnlyProperties = true,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    Converters = [typeof(PortableScenario.Spent<VehicleSpec>), typeof(PortableScenario.Spent<ScenarioSpec>)])]
[JsonSerializable(typeof(PortableScenario))]
internal sealed partial class PortableJson : JsonSerializerContext;
