using System.Text.Json;
using Json.Schema;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Input;

public sealed class GeneratedFilesTests
{
    private static readonly JsonSchema ScenarioSchema = JsonSchema.FromText(GeneratedFiles.ScenarioSchema());
    private static readonly JsonSchema VehicleSchema = JsonSchema.FromText(GeneratedFiles.VehicleSchema());

    [Fact]
    public void The_committed_schemas_and_reference_match_the_declarations()
    {
        (string File, string Text)[] generated =
        [
            ("schemas/scenario.schema.json", GeneratedFiles.ScenarioSchema()),
            ("schemas/vehicle.schema.json", GeneratedFiles.VehicleSchema()),
            ("docs/reference.md", GeneratedFiles.Reference()),
        ];
        foreach (var (file, text) in generated)
        {
            string path = Path.Combine(Repository.Root, file);
            if (Environment.GetEnvironmentVariable("LOCOCTRL_REGENERATE") == "1")
            {
                File.WriteAllText(path, text);
            }

            Assert.True(File.ReadAllText(path) == text, $"{file} is stale. Run: LOCOCTRL_REGENERATE=1 dotnet test --filter GeneratedFiles");
        }
    }

    [Fact]
    public void Every_built_in_file_is_valid_against_its_schema()
    {
        Assert.All(BuiltIns.Scenarios.Names, name => Assert.True(IsValid(ScenarioSchema, BuiltIns.Scenarios.Text(name))));
        Assert.All(BuiltIns.Vehicles.Names, name => Assert.True(IsValid(VehicleSchema, BuiltIns.Vehicles.Text(name))));
    }

    [Theory]
    [InlineData("vehicle: e10\ndriver: fastest\nvehicle_overrides: { drive: { gear_ratio: 6 } }", true)]
    [InlineData("vehicle: e10\ndriver: { run_time_s: 90 }", true)]
    [InlineData("seed: 1", false)]
    [InlineData("vehicle: e10\nsed: 1", false)]
    [InlineData("vehicle: e10\ndriver: slowest", false)]
    [InlineData("vehicle: e10\ncontroller: { step_ms: 5 }", false)]
    [InlineData("vehicle: e10\ntrack: { file: a.yaml, length_m: 50 }", false)]
    [InlineData("vehicle: e10\nvehicle_overrides: { axles: [{ bogie: 1 }] }", false)]
    public void The_scenario_schema_tells_good_from_bad(string yaml, bool isValid) => Assert.Equal(isValid, IsValid(ScenarioSchema, yaml));

    private static bool IsValid(JsonSchema schema, string yaml) =>
        schema.Evaluate(JsonSerializer.SerializeToElement(SchemaWriter.ToJson(Document.Parse(yaml, new Origin("test"))))).IsValid;
}
