using LocoCtrl.Sim.Fmi.Models;
using LocoCtrl.Sim.Fmi.Native;
using LocoCtrl.Sim.Fmi.Packing;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Tests.Input;

namespace LocoCtrl.Tests.Fmi;

public class JoinedUnitsTests : InputTest
{
    private const string WetStart = """
        vehicle: chme3
        train: { trailing_mass_t: 600 }
        rail: { condition: wet, peak_adhesion: 0.15 }
        plant: { realism: field }
        duration_s: 5
        """;

    private const string SlidingStop = """
        vehicle: bobo
        rail: { condition: wet, peak_adhesion: 0.08 }
        start_speed_kmh: 60
        driver: [{ at_s: 0, demand: -1 }]
        duration_s: 8
        """;

    [Theory]
    [InlineData(WetStart, 0.02, 0)]
    [InlineData(WetStart, 0.002, 0)]
    [InlineData(WetStart, 0.008, 1000.5)]
    [InlineData(SlidingStop, 0.01, 0)]
    [InlineData(WetStart + "\nfaults: [{ at_s: 2, kind: speed-sensor-dead, axle: 2 }, { at_s: 4, kind: step-missed, for_s: 0.04 }]", 0.02, 0)]
    [InlineData(WetStart + "\nfaults: [{ at_s: 2, kind: step-late, for_s: 0.04 }]", 0.005, 0)]
    public void Joined_name_to_name_they_repeat_the_run_to_the_last_digit(string yaml, double stepS, double startS)
    {
        var run = new ClosedLoopRun(yaml);

        using JoinedUnits joined = new JoinedUnits(run.Simulator.Scenario).Run(stepS, startS: startS);

        Assert.Equal(run["position_m"][^1], joined.Plant["position_m"]);
        Assert.Equal(run[SummaryKeys.AdhesionUtilisation], joined.Plant["adhesion_utilisation"]);
        Assert.Equal(run.Simulator.Units[0].Output.AxleFaults, joined.Controller["axle_faults"]);
        Assert.Empty(joined.Plant.Log.Concat(joined.Controller.Log));
    }

    [Theory]
    [InlineData(WetStart, 0.02, true, 0.07)]
    [InlineData(WetStart + "\ndirection: reverse", 0.007, true, 0.05)]
    [InlineData(SlidingStop, 0.02, true, 0.05)]
    [InlineData("vehicle: chme3\nunits: 2\ntrain: { trailing_mass_t: 2000 }\nduration_s: 6", 0.02, true, 0.01)]
    [InlineData("vehicle: chme3\nunits: 2\ntrain: { trailing_mass_t: 2000 }\nduration_s: 6", 0.02, false, 0.01)]
    [InlineData("vehicle: dr1a\nduration_s: 6", 0.02, false, 0.01)]
    public void The_SI_face_a_consist_and_a_hybrid_come_close_to_the_run(string yaml, double stepS, bool si, double tolerance)
    {
        var run = new ClosedLoopRun(yaml);

        using JoinedUnits joined = new JoinedUnits(run.Simulator.Scenario).Run(stepS, si);

        Assert.Equal(1, joined.Plant["position_m"] / run["position_m"][^1], tolerance);
        Assert.Equal(1, joined.Plant["adhesion_utilisation"] / run[SummaryKeys.AdhesionUtilisation], tolerance);
        Assert.Equal(0, joined.Controller["fault_lamp"]);
        Assert.Equal(joined.Plant["speed_mps"], joined.Controller["reference_speed_mps"], 1.0);
    }

    [Theory]
    [InlineData(0.03, false)]
    [InlineData(0.1, false)]
    [InlineData(0.1, true)]
    public void A_step_longer_than_the_controllers_is_bridged_with_one_warning(double stepS, bool si)
    {
        var run = new ClosedLoopRun("vehicle: chme3\ntrain: { trailing_mass_t: 600 }\nstart_speed_kmh: 20\ndriver: [{ at_s: 0, demand: 0.4 }]\nduration_s: 9");

        using JoinedUnits joined = new JoinedUnits(run.Simulator.Scenario).Run(stepS, si);

        Assert.Equal(1, joined.Plant["position_m"] / run["position_m"][^1], 0.01);
        Assert.Equal(0, joined.Controller["fault_lamp"]);
        Assert.Contains("longer than the control step of 0.02 s", Assert.Single(joined.Controller.Log));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_delay_of_a_long_step_is_not_blamed_on_the_motors_of_a_slipping_train(int seed)
    {
        using JoinedUnits joined = new JoinedUnits(ScenarioLoader.Load("chme3-wet-start", [$"seed={seed}"])).Run(0.1);

        Assert.Equal(0, joined.Controller["axle_faults"]);
        Assert.InRange(joined.Plant["adhesion_utilisation"], 0.85, 1);
    }

    [Theory]
    [InlineData(WetStart)]
    [InlineData(SlidingStop)]
    public void The_SI_commands_are_the_forces_that_the_plant_is_asked_for(string yaml)
    {
        using JoinedUnits joined = new JoinedUnits(ScenarioLoader.Parse(yaml)).Run(0.02, si: true, forS: 4);
        double commandN = joined.Controller["axle2_motor_command_n"] - joined.Controller["axle2_brake_command_n"];

        Array.ForEach(joined.Plant.Names("input"), name => joined.Plant[name] = joined.Controller[name]);
        Assert.Equal(FmiStatus.Ok, joined.Plant.Step(4, 0.02));

        Assert.InRange(Math.Abs(commandN), 1000, 100_000);
        Assert.Equal(joined.Plant["axle2_command_n"], commandN, 0.1);
    }

    [Fact]
    public void A_users_slip_controller_runs_in_place_of_ours()
    {
        Scenario scenario = ScenarioLoader.Parse(WetStart);
        UserSlipControl own = UserSlipControl.Load(typeof(Example.SlipTarget).Assembly.Location);

        using JoinedUnits joined = new JoinedUnits(scenario, own).Run(0.02);

        Assert.Equal(new Simulator(scenario, own.Rig.Controllers).Run()[SummaryKeys.Distance], joined.Plant["position_m"]);
        Assert.NotEqual(new Simulator(scenario).Run()[SummaryKeys.Distance], joined.Plant["position_m"]);
        AssertRefused(() => FmuContent.Controller(ScenarioLoader.Parse(WetStart, ["controller.gains.nothing=1"]), own), "declares no such gain");
    }

    [Fact]
    public void Instances_do_not_share_state_and_a_reset_starts_afresh()
    {
        Scenario scenario = ScenarioLoader.Parse(WetStart);
        using var first = new JoinedUnits(scenario);
        using var second = new JoinedUnits(scenario);
        double distanceM = first.Run(0.02, forS: 3).Plant["position_m"];

        Assert.Equal(0, second.Plant["position_m"]);
        Assert.Equal(distanceM, second.Run(0.02, forS: 3).Plant["position_m"]);
        Assert.Equal((FmiStatus.Ok, FmiStatus.Ok), (first.Plant.Reset(), first.Controller.Reset()));
        Assert.Equal(0, first.Plant["position_m"]);
        Assert.Equal(distanceM, first.Run(0.02, forS: 3).Plant["position_m"]);
        Assert.True(distanceM > 0);
    }

    [Fact]
    public void The_plant_goes_on_after_an_automatic_driver_has_arrived()
    {
        using JoinedUnits joined = new JoinedUnits(ScenarioLoader.Parse("vehicle: metro-765\ndriver: fastest\ntrack: { length_m: 30 }")).Run(0.02);

        Assert.Equal(FmiStatus.Ok, joined.Plant.Step(joined.Plant["time_s"], 100));
        Assert.Equal(30, joined.Plant["position_m"], 1.0);
    }

    [Fact]
    public void Every_built_in_scenario_reaches_the_library_whole()
    {
        // Written by reflection, which sees a property that the generated code has missed.
        static string Whole(Scenario scenario) => JsonText.Of(
            new object[] { scenario.Spec with { Vehicle = "", ExtraUnits = [], VehicleOverrides = null }, scenario.Units.Select(unit => unit with { Defaults = null }), scenario.Line });

        Assert.All(BuiltIns.Scenarios.Names, name =>
        {
            Scenario scenario = ScenarioLoader.Load(name, ["variants=null"]);
            Scenario read = PortableScenario.Read(PortableScenario.Write(scenario));

            Assert.Equal(Whole(scenario), Whole(read));
            Assert.Equal(scenario.Line.LengthM, read.Line.LengthM);
        });
    }

    [Fact]
    public void The_plant_carries_what_its_files_gave_and_not_their_paths()
    {
        Write("own.yaml", "based_on: bobo\nmass_t: 70");
        Write("curve.csv", "creepage,traction_coefficient\n0.01,0.12\n0.2,0.08\n");
        Scenario scenario = ScenarioLoader.Load(Write("run.yaml", "duration_s: 4\nvehicle: bobo"), [$"vehicle={Folder}/own.yaml", $"rail.curve={{ file: '{Folder}/curve.csv' }}"]);
        Directory.GetFiles(Folder).ToList().ForEach(File.Delete);

        using JoinedUnits joined = new JoinedUnits(scenario).Run(0.02);

        Assert.Equal(new ClosedLoopRun(scenario)["position_m"][^1], joined.Plant["position_m"]);
        Assert.DoesNotContain(Path.GetFileName(Folder), System.Text.Encoding.UTF8.GetString(PortableScenario.Write(scenario)));
    }
}
