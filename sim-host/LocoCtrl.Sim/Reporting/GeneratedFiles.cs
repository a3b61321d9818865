using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Reporting;

/// <summary>The JSON Schemas and the key reference, made from the declarations of the keys.</summary>
internal static class GeneratedFiles
{
    private const string Preface = """
        # Key reference

        Every key of scenario files, vehicle files and summaries; [a log's map](logs.md#the-map) has its own page. A key's name ends in its unit, and `N` stands for an index from 0.
        [Files](files.md) says how they are read and layered.

        This page and `schemas/` are generated from the `[Key]` declarations. After changing one, run
        `LOCOCTRL_REGENERATE=1 dotnet test --filter GeneratedFiles`.
        """;

    public static string ScenarioSchema() => SchemaWriter.Write(Shape.Section<ScenarioSpec>(), "LocoCtrl scenario");

    public static string VehicleSchema() => SchemaWriter.Write(Shape.Section<VehicleSpec>(), "LocoCtrl vehicle", VehicleLoader.BaseKey);

    public static string Reference() => string.Join(
        '\n',
        Preface.ReplaceLineEndings("\n") + "\n",
        ReferenceWriter.Write(Shape.Section<ScenarioSpec>(), "Scenario file"),
        ReferenceWriter.Write(Shape.Section<VehicleSpec>(), "Vehicle file"),
        "## Summary keys\n\nAll come from plant truth. A key is null where the run gave nothing to measure.\n\n| Key | Meaning |\n|---|---|",
        string.Concat(SummaryKeys.All.Select(key => $"| `{key.Name}` | {key.Help} |\n")));
}
