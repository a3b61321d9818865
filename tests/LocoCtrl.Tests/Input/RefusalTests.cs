using CsCheck;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Input;

public sealed class RefusalTests : InputTest
{
    [Theory]
    [InlineData("controller: { step_ms: 5 }", "controller.step_ms: 5 is out of range; allowed: 10 to 50.")]
    [InlineData("controller: { step_ms: 20.5 }", "controller.step_ms: expected a whole number")]
    [InlineData("controller: { step_ms: 0.02 }", "Is it in seconds? The unit here is ms: 20.")]
    [InlineData("train: { trailing_mass_t: 1500000 }", "Is it in kg? The unit here is tonnes: 1500.")]
    [InlineData("rail: { peak_adhesion: 15 }", "Is it in percent?")]
    [InlineData("train: { trailing_mass_t: 1500 t }", "train.trailing_mass_t: '1500 t' is not a number")]
    [InlineData("train: { trailing_mass_kg: 5 }", "unknown key. Did you mean 'trailing_mass_t'? Its unit is tonnes.")]
    [InlineData("train: { trailing_mass_t: 1,500 }", "'1,500' is ambiguous")]
    [InlineData("train: { trailing_mass_t: 60,000 }", "'60,000' is ambiguous")]
    [InlineData("track: { stops_m: [10,5, 20] }", "'10,5' in a list is ambiguous")]
    [InlineData("duration_s: .nan", "duration_s: '.nan' is not a finite number")]
    [InlineData("duration_s: 1e999", "duration_s: '1e999' is not a finite number")]
    [InlineData("duration_s: 1e9", "allowed: 0.1 to 86400")]
    [InlineData("duration_s:", "duration_s: has no value")]
    [InlineData("duraton_s: 5", "duraton_s: unknown key. Did you mean 'duration_s'?")]
    [InlineData("peak_adhesion: 0.2", "It belongs under 'rail'.")]
    [InlineData("rail.condition: wet", "Dotted keys are for --set")]
    [InlineData("rail: {condition:wet}", "with a space after the colon")]
    [InlineData("rail: { condition: leafs }", "Did you mean 'leaves'?")]
    [InlineData("rail: wet", "rail: expected a mapping with the keys condition")]
    [InlineData("Vehicle: e10", "Vehicle: duplicate key, first given on line 1.")]
    [InlineData("format: 2\nnew_key: 1", "newer than this LocoCtrl reads")]
    [InlineData("driver: []", "driver: expected a list of one or more, the word 'fastest'")]
    [InlineData("driver: [{ demand: 1 }]", "driver.0.at_s: this key is required")]
    [InlineData("driver: [{ at_s: 0 }]", "driver.0: a step needs a demand or a force_kn, or emergency: true.")]
    [InlineData("driver: [{ at_s: 0, demand: 1, force_kn: 9 }]", "driver.0.force_kn: cannot stand beside 'demand'")]
    [InlineData("driver: [{ at_s: 5, demand: 1 }, { at_s: 5, demand: 0 }]", "driver.1.at_s: steps must be in order of time; allowed: above 5.")]
    [InlineData("driver: { run_time_s: 90 }", "driver: a run_time_s needs a stop or a line with an end")]
    [InlineData("track: { changes: [{ from_m: 50, grade_permille: 2 }, { from_m: 40, grade_permille: 1 }] }", "changes must be in rising order")]
    [InlineData("track: { changes: [{ from_m: 50 }] }", "this would change nothing")]
    [InlineData("rail: { patches: [{ from_m: 9, to_m: 9, condition: oil }] }", "rail.patches.0.to_m")]
    [InlineData("rail: { patches: [{ from_m: 0, to_m: 9, every_m: 5, condition: oil }] }", "rail.patches.0.every_m")]
    [InlineData("rail: { patches: [{ from_m: 0, to_m: 9 }] }", "would change nothing")]
    [InlineData("plant: { step_ms: 1.5 }", "plant.step_ms: 1.5 does not divide")]
    [InlineData("plant: { wheel_wear_percent: [0, 0, 0, 0, 0, 0, 1] }", "7 values for the 6 axles")]
    [InlineData("extra_units: [e10]\nunits: 8", "extra_units.0: this makes 9 traction units")]
    [InlineData("extra_units: [e11]", "Did you mean 'e10'?")]
    [InlineData("track: { stops_m: [20, 10] }", "track.stops_m.1: stops must be in rising order")]
    [InlineData("track: { length_m: 100, stops_m: [200] }", "beyond the end of the line; allowed: 0 to 100.")]
    [InlineData("track: { file: a.yaml, grade_permille: 3 }", "track.grade_permille: cannot stand beside 'file'")]
    [InlineData("track: { file: absent.yaml }", "track.file: there is no file")]
    [InlineData("start_speed_kmh: 96", "allowed: 0 to 95.")]
    [InlineData("expect: { distance_m: { min: 2, max: 1 } }", "expect.distance_m.min: 2 is above the max")]
    [InlineData("expect: { distance_m: {} }", "could not fail")]
    [InlineData("vehicle_overrides: { drive: { gear_raito: 5 } }", "Did you mean 'gear_ratio'?")]
    [InlineData("seed: *nowhere", "has no complete anchor")]
    [InlineData("rail: &self { curve: *self }", "has no complete anchor")]
    [InlineData("\tseed: 1", "indented with a tab")]
    public void A_bad_scenario_is_refused_with_file_line_and_cause(string line, string cause)
    {
        string path = Write("s.yaml", $"vehicle: chme3\n{line}\n");

        AssertRefused(() => ScenarioLoader.Load(path), $"{path}:2: ", cause);
    }

    [Theory]
    [InlineData("seed", "expected KEY=VALUE")]
    [InlineData("seed=", "the value is missing")]
    [InlineData("seed.x=1", "seed: this is a single value")]
    [InlineData("controler.step_ms=20", "Did you mean 'controller'?")]
    [InlineData("faults.axle=1", "give an index from 0")]
    [InlineData("driver.5.demand=1", "allowed: 0 to 1")]
    [InlineData("driver=[{", "not valid YAML")]
    public void A_bad_set_is_named(string set, string cause) => AssertRefused(() => ScenarioLoader.Parse("vehicle: chme3", [set]), $"--set {set}: ", cause);

    [Theory]
    [InlineData("axles=[{position_m: 1, bogie: 1}]", "the list has 1 axles; allowed: 2 to 8.")]
    [InlineData("axles.1.position_m=7", "axles.1.position_m: axles are listed from end 1")]
    [InlineData("axles.0.position_m=9", "outside the unit")]
    [InlineData("axles.0.nose_m=6.33", "cannot be on its own axle")]
    [InlineData("axles.0.motor=0", "no motor has no nose suspension")]
    [InlineData("axles.5.bogie=1", "axles.5.bogie: bogies are numbered in order")]
    [InlineData("axles=[{position_m: 1, bogie: 1, pivot_m: 1}, {position_m: 0, bogie: 1, pivot_m: 0}]", "already has its pivot at 1")]
    [InlineData("axles=[{position_m: 1, bogie: 1, motor: 0}, {position_m: 0, bogie: 1, motor: 0}]", "at least one axle must have a motor")]
    [InlineData("axles=[{position_m: 1, bogie: 1, motor: 1}, {position_m: 0, bogie: 1, motor: 1}, {position_m: -1, bogie: 1}]", "the same number of axles")]
    [InlineData("drive.effort=[[0, 300, 1]]", "drive.effort.0: expected a row")]
    [InlineData("drive.effort=[[5, 300], [5, 200]]", "drive.effort.1.0: speeds must be in rising order")]
    [InlineData("drive.effort=[[0, 0]]", "every force in the table is 0")]
    [InlineData("drive.max_force_kn=1500", "more than the unit weighs")]
    [InlineData("wheel_radius_m=525", "Is it in mm?")]
    public void A_vehicle_that_does_not_fit_together_is_refused(string set, string cause) =>
        AssertRefused(() => ScenarioLoader.Parse("vehicle: chme3", [$"vehicle_overrides.{set}"]), cause);

    [Fact]
    public void An_error_in_a_vehicles_defaults_names_the_vehicle_file()
    {
        string text = BuiltIns.Show("chme3") + "defaults:\n  units: 9";
        string vehicle = Write("v.yaml", text);

        AssertRefused(() => ScenarioLoader.Load(Write("s.yaml", "vehicle: v.yaml")), $"{vehicle}:{text.Split('\n').Length}: units: 9 is out of range");
    }

    [Theory]
    [InlineData("s.yaml", "", "the file is empty")]
    [InlineData("s.yaml", "seed: 1", "vehicle: this key is required")]
    [InlineData("s.yaml", "vehicel: e10", "Did you mean 'vehicle'?")]
    [InlineData("s.yaml", "vehicle: e10\n---\nvehicle: e10", ":3: a second document")]
    [InlineData("s.yaml", "paths: []", "Name this file in a scenario's 'track.file'")]
    [InlineData("s.yaml", "PK\u0003\u0004", "workbook")]
    [InlineData("s.json", "{\n\"vehicle\": \"e10\",\n\"seed\": NaN}", ":3: not valid JSON near '\"seed\": NaN")]
    [InlineData("s.json", "{\"seed\": 1,\n\"seed\": 1}", ":2: seed: duplicate key")]
    public void A_file_that_is_no_scenario_is_refused(string name, string text, string cause) => AssertRefused(() => ScenarioLoader.Load(Write(name, text)), cause);

    [Fact]
    public void The_limits_refuse_a_huge_deep_or_self_multiplying_file()
    {
        string deep = $"{{\"a\": {new string('[', 5000)}{new string(']', 5000)}}}";
        string doubling = "a0: &a0 [1, 1]\n" + string.Concat(Enumerable.Range(1, 25).Select(i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"));
        string chained = "a0: &a0 [1]\n" + string.Concat(Enumerable.Range(1, 40).Select(i => $"a{i}: &a{i} [*a{i - 1}]\n"));

        AssertRefused(() => ScenarioLoader.Load(Write("big.yaml", new string('#', InputLimits.FileBytes + 1))), "limit of 8 MB");
        AssertRefused(() => ScenarioLoader.Load(Write("deep.yaml", deep)), "limit of 32 levels");
        AssertRefused(() => ScenarioLoader.Load(Write("deep.json", deep)), "limit of 32 levels");
        AssertRefused(() => ScenarioLoader.Parse(chained), "limit of 32 levels");
        AssertRefused(() => ScenarioLoader.Parse(doubling), "limit of 500000 values");
    }

    [Fact]
    public void A_damaged_scenario_or_set_either_loads_or_is_an_input_error()
    {
        string text = BuiltIns.Show("chme3-wet-start");
        var damage = Gen.Char["{}[],:.-&*!|>'\"%#\\=?0e \n\t\u0001я"].Array[0, 4].Select(letters => new string(letters));

        Gen.Select(Gen.Int[0, text.Length - 4], Gen.Int[0, 3], damage).Sample(
            (at, cut, inserted) =>
            {
                Assert.True(Record.Exception(() => ScenarioLoader.Parse(text.Remove(at, cut).Insert(at, inserted))) is null or InputException);
                Assert.True(Record.Exception(() => ScenarioLoader.Parse(text, [$"driver{inserted}=[{inserted}]"])) is null or InputException);
            },
            seed: "0N0XIzNsQ0O2",
            iter: 1000,
            threads: 1);
    }
}
