using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Input;

public sealed class ScenarioLoaderTests : InputTest
{
    [Fact]
    public void Only_the_vehicle_is_required()
    {
        Scenario scenario = ScenarioLoader.Parse("vehicle: ChME3");

        Assert.Equal(6, Assert.Single(scenario.Units).Axles.Count);
        Assert.Equal(20, scenario.Spec.Controller.StepMs);
        Assert.Equal(1, Assert.Single(scenario.Spec.Driver.Steps).Demand);
    }

    [Fact]
    public void Every_built_in_loads_and_has_a_description()
    {
        Assert.Contains("chme3-wet-start", BuiltIns.Scenarios.Names);
        Assert.All(BuiltIns.Scenarios.Names, name => Assert.NotEqual("", ScenarioLoader.Load(name).Spec.Description));
        Assert.All(BuiltIns.Vehicles.Names, name => Assert.Equal(BuiltIns.Vehicles.Description(name), ScenarioLoader.Parse($"vehicle: {name}").Units[0].Description));
    }

    [Fact]
    public void A_shown_built_in_is_a_file_that_loads_the_same()
    {
        Assert.Equal(Values(ScenarioLoader.Load("chme3-wet-start")), Values(ScenarioLoader.Load(Write("copy.yaml", BuiltIns.Show("chme3-wet-start")))));
        Assert.Equal(10, VehicleLoader.Load(Write("mine.yaml", BuiltIns.Show("E10"))).MassT);
        AssertRefused(() => BuiltIns.Show("chme4"), "Did you mean 'chme3'?");
    }

    [Theory]
    [InlineData("fastest", null)]
    [InlineData("{ run_time_s: 102.5 }", 102.5)]
    public void A_word_or_a_mapping_makes_the_driver_automatic(string driver, double? runTimeS)
    {
        DriverSpec spec = ScenarioLoader.Parse($"vehicle: chme3\ntrack: {{ length_m: 900 }}\ndriver: {driver}").Spec.Driver;

        Assert.True(spec.IsAutomatic);
        Assert.Equal(runTimeS, spec.RunTimeS);
    }

    [Fact]
    public void Sets_lie_over_the_scenario_which_lies_over_the_vehicles_defaults()
    {
        ScenarioSpec spec = ScenarioLoader.Parse("vehicle: e10\ntrain: { trailing_mass_t: 30, axle_load_t: 3 }\nrail:", ["train.trailing_mass_t=40"]).Spec;

        Assert.Equal((40, 3, 7), (spec.Train.TrailingMassT, spec.Train.AxleLoadT, spec.Train.Resistance.BaseNPerKn));
        Assert.Equal(RailCondition.MineDry, spec.Rail.Condition);
    }

    [Theory]
    [InlineData("driver.0.demand=0.5")]
    [InlineData("driver[0].demand=0,5")]
    [InlineData("driver=[{at_s: 0, demand: 0.5}]")]
    public void A_set_reaches_into_a_list_even_the_default_one(string set) =>
        Assert.Equal(0.5, Assert.Single(ScenarioLoader.Parse("vehicle: chme3", [set]).Spec.Driver.Steps).Demand);

    [Fact]
    public void A_set_adds_and_removes_items_and_null_restores_a_default()
    {
        ScenarioSpec spec = ScenarioLoader.Parse(
            "vehicle: chme3\nrail: { peak_adhesion: 0.1 }\ntrack: { stops_m: [10, 20] }\nexpect: { distance_m: { min: 1 } }",
            ["track.stops_m.2=30", "track.stops_m.0=null", "rail.peak_adhesion=null", "expect.distance_m=null", "controller.allocation=1+2+4,3+5+6"]).Spec;

        Assert.Equal([20, 30], spec.Track.StopsM);
        Assert.Null(spec.Rail.PeakAdhesion);
        Assert.Empty(spec.Expect);
        Assert.Equal("1+2+4,3+5+6", spec.Controller.Allocation);
    }

    [Fact]
    public void A_set_displaces_the_key_that_it_replaces()
    {
        DriverStep step = ScenarioLoader.Parse("vehicle: chme3\ndriver: [{ at_s: 0, demand: 1 }]", ["driver.0.force_kn=350"]).Spec.Driver.Steps[0];

        Assert.Equal(new DriverStep { AtS = 0, ForceKn = 350 }, step);
    }

    [Fact]
    public void Overrides_change_the_vehicle_but_not_the_extra_units_or_a_later_load()
    {
        Scenario scenario = ScenarioLoader.Parse(
            "vehicle: e10\nunits: 2\nextra_units: [chme3]",
            ["vehicle_overrides.drive.gear_ratio=6", "vehicle_overrides.axles.5.load_share=1.1", "vehicle=chme3"]);

        Assert.Equal([6, 6, 5.06], scenario.Units.Select(unit => unit.Drive.GearRatio));
        Assert.Equal((-6.33, 1.1), (scenario.Units[0].Axles[5].PositionM, scenario.Units[0].Axles[5].LoadShare));
        Assert.Equal(5.06, VehicleLoader.Load("chme3").Drive.GearRatio);
    }

    [Fact]
    public void A_path_is_relative_to_its_file_and_in_a_set_to_the_working_directory()
    {
        Write("stock/a.yaml", BuiltIns.Show("e10"));
        string other = Path.GetRelativePath(Environment.CurrentDirectory, Write("b.yaml", BuiltIns.Show("chme3")));
        string path = Write("runs/s.yaml", @"vehicle: ..\stock\a.yaml");

        Assert.Equal("E10", ScenarioLoader.Load(path).Units[0].Name);
        Assert.Equal("ChME3", ScenarioLoader.Load(path, [$"vehicle={other}"]).Units[0].Name);
    }

    [Fact]
    public void A_written_scenario_runs_again_from_another_folder()
    {
        Write("runs/mine.yaml", BuiltIns.Show("e10"));
        Write("runs/curve.csv", "creepage,traction_coefficient\n0.01,0.3\n0.2,0.2");
        string path = Write("runs/s.yaml", "vehicle: mine.yaml\nextra_units: [mine.yaml, e10]\nrail: { curve: { file: curve.csv } }");
        Scenario first = ScenarioLoader.Load(path, ["description=a: #b 'c'", "train.resistance=null", "vehicle_overrides.mass_t=11", "driver.0.demand=0,25"]);

        Scenario again = ScenarioLoader.Load(Write("elsewhere/worst.yaml", first.ToYaml()));

        Assert.StartsWith("format: 1\n", first.ToYaml());
        Assert.Equal([11, 10, 10], again.Units.Select(unit => unit.MassT));
        Assert.Equal(first.CreepTable, again.CreepTable);
        Assert.Equal(("a: #b 'c'", null, 0.25), (again.Spec.Description, again.Spec.Train.Resistance, again.Spec.Driver.Steps[0].Demand));
    }

    [Fact]
    public void A_later_check_can_point_at_a_key_or_at_what_is_around_it()
    {
        string path = Write("s.yaml", "vehicle: chme3\nfaults:\n  - at_s: 1\n    kind: drive-lost\n    axle: 3");
        Scenario scenario = ScenarioLoader.Load(path, ["seed=4"]);

        Assert.Equal($"{path}:5: faults.0.axle: no", scenario.Error("faults.0.axle", "no").Message);
        Assert.Equal($"{path}:3: faults.0.size: no", scenario.Error("faults.0.size", "no").Message);
        Assert.Equal("--set seed=4: seed: no", scenario.Error("seed", "no").Message);
    }

    [Fact]
    public void Threads_load_at_once_without_seeing_each_others_sets()
    {
        string path = Write("s.yaml", "vehicle: e10");

        var loaded = ParallelEnumerable.Range(0, 200).AsOrdered().Select(i => ScenarioLoader.Load(path, [$"seed={i}", $"vehicle_overrides.mass_t={10 + i}"]));

        Assert.Equal(Enumerable.Range(0, 200).Select(i => (i, 10.0 + i)), loaded.Select(scenario => (scenario.Spec.Seed, scenario.Units[0].MassT)));
    }

    [Fact]
    public void A_file_that_has_changed_is_read_again()
    {
        Assert.Equal(1, ScenarioLoader.Load(Write("s.yaml", "vehicle: e10\nseed: 1")).Spec.Seed);
        Assert.Equal(2, ScenarioLoader.Load(Write("s.yaml", "vehicle: e10\nseed: 2")).Spec.Seed);
    }
}
