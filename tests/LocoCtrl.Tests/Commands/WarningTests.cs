using System.Net;
using System.Text.Json;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Warnings;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Commands;

public sealed class WarningTests : CommandTest
{
    private const string ShortRun = "vehicle: chme3\nstart_speed_kmh: 20\ndriver: [{ at_s: 0, demand: 1 }, { at_s: 1, demand: -1 }]\nduration_s: 2";

    /// <summary>For each need: the key that is warned of, how it is set, and what else makes the need unmet.</summary>
    public static TheoryData<string, string, string, string[]> IdleKeys => new()
    {
        { nameof(Need.ElectricBrake), "vehicle_overrides.brake.electric_fade_kmh", "=30", ["vehicle_overrides.brake.electric_force_kn=0"] },
        { nameof(Need.ThermalLimit), "vehicle_overrides.drive.thermal_time_s", "=500", ["vehicle_overrides.drive.continuous_force_kn=null"] },
        { nameof(Need.NoseSuspension), "vehicle_overrides.nose_arm_m", "=2", ["vehicle=bobo"] },
        { nameof(Need.GovernedEngine), "vehicle_overrides.engine.notches", "=3", [] },
        { nameof(Need.OwnStore), "vehicle_overrides.engine.start_s", "=20", ["vehicle=d1"] },
        { nameof(Need.ForceWithinRatings), "driver.0.force_kn", "=500", [] },
        { nameof(Need.Wagons), "train.brake_mps2", "=0.5", [] },
        { nameof(Need.WagonBrakes), "train.brake_build_up_s", "=4", ["train.trailing_mass_t=100"] },
        { nameof(Need.Coupler), "plant.coupler_slack_mm", "=50", [] },
        { nameof(Need.SeveralUnits), "bus", ".loss=0.9", [] },
        { nameof(Need.Staging), "controller.rotation_s", "=30", [] },
        { nameof(Need.Sanding), "vehicle_overrides.sand", ".delay_s=0", [] },
        { nameof(Need.OwnSlipControl), "controller.gains", ".target_mps=0.3", [] },
        { nameof(Need.AdaptiveSlipControl), "controller.max_slip_mps", "=0.02", ["controller.slip=threshold", "rail.peak_adhesion=0.05"] },
        { nameof(Need.AutomaticDriver), "track.stops_m", "=[5]", [] },
        { nameof(Need.Timetable), "driver.style", "=eco", ["driver={}", "track.length_m=500"] },
        { nameof(Need.Stops), "driver.dwell_s", "=5", ["driver={}", "track.length_m=500"] },
        { nameof(Need.ChangingLine), "plant.point_mass", "=true", ["track.grade_permille=10"] },
        { nameof(Need.LineSupply), "supply", ".receptivity=0", [] },
        { nameof(Need.Store), "controller.energy", ".reserve_percent=50", [] },
        { nameof(Need.StoreOnALine), "controller.energy.line_base_kw", "=100", ["vehicle=chme3-battery"] },
        { nameof(Need.EngineAndStore), "driver.0.stop_ahead", "=true", [] },
        { nameof(Need.EngineOff), "controller.energy.departure_m", "=300", ["vehicle=chme3-battery", "controller.energy.engine_off=false"] },
        { nameof(Need.FrictionScatter), "plant.friction_length_m", "=10", [] },
        { nameof(Need.Joints), "plant.joint_spacing_m", "=3", [] },
        { nameof(Need.Vibration), "plant.vibration_damping", "=0.1", [] },
        { nameof(Need.ElasticDrivetrain), "plant.rotor_share_percent", "=30", [] },
        { nameof(Need.ElasticCouplers), "plant.wagon_masses", "=2", ["train.trailing_mass_t=500"] },
        { nameof(Need.TimeReached), "driver.2.at_s", "", [] },
        { nameof(Need.PlaceReached), "rail.patches.0.from_m", "", [] },
    };

    [Theory]
    [MemberData(nameof(IdleKeys))]
    public void A_key_that_is_warned_of_really_changes_nothing(string need, string key, string value, string[] setting)
    {
        string set = Enum.Parse<Need>(need) switch
        {
            Need.TimeReached => "driver.2={ at_s: 30, demand: 1 }",
            Need.PlaceReached => "rail.patches=[{ from_m: 50, to_m: 60, condition: oil }]",
            _ => key + value,
        };
        Scenario without = ScenarioLoader.Parse(ShortRun, setting);
        Scenario with = ScenarioLoader.Parse(ShortRun, [.. setting, set]);
        (Summary plain, Summary given) = (new Simulator(without).Run(), new Simulator(with).Run());

        Assert.Empty(RunWarnings.Of(without, plain));
        Assert.StartsWith($"{key} cannot act", Assert.Single(RunWarnings.Of(with, given)));
        Assert.All(plain.Values, figure => Assert.Equal(figure.Value ?? double.NaN, given.Values[figure.Key] ?? double.NaN, 1e-6));
    }

    [Fact]
    public void Every_need_is_tried_above_or_in_the_next_two_tests() =>
        Assert.Equal([nameof(Need.RoomInTheBrake), nameof(Need.FirmwareSlipControl)], Enum.GetNames<Need>().Except(IdleKeys.Select(row => (string)row[0])));

    [Fact]
    public void A_slip_mode_cannot_act_beside_a_users_controller()
    {
        string[] run = ["run", Write("short.yaml", ShortRun), "--summary-only", "--set", "controller.slip=threshold"];

        Assert.DoesNotContain("WARNING", ToolRun.Of(run).Exits(0).Error);
        Assert.Contains("controller.slip cannot act", ToolRun.Of([.. run, "--controller", typeof(Example.SlipTarget).Assembly.Location]).Exits(0).Error);
    }

    [Fact]
    public void A_vehicle_file_is_warned_of_for_itself_and_not_for_the_scenario()
    {
        string vehicle = Write("mine.yaml", "based_on: chme3\nbrake: { electric_force_kn: 300 }\nsand: { supply_kg: 100 }");

        Assert.Matches("^brake.electric_force_kn .* 240 kN", Assert.Single(RunWarnings.Of(ScenarioLoader.Parse(ShortRun, [$"vehicle={vehicle}"]))));
    }

    [Fact]
    public void No_built_in_has_a_warning()
    {
        Assert.All(BuiltIns.Scenarios.Names, name => Assert.Empty(RunWarnings.Of(ScenarioLoader.Load(name))));
        Assert.All(BuiltIns.Vehicles.Names, name => Assert.Empty(RunWarnings.Of(ScenarioLoader.Parse($"vehicle: {name}"))));
    }

    [Fact]
    public void A_fault_after_the_stop_is_warned_of_in_the_terminal_the_summary_and_the_report()
    {
        string file = Write("stop.yaml", "vehicle: chme3\nstart_speed_kmh: 5\ndriver: [{ at_s: 0, demand: -1 }]\nfaults: [{ at_s: 30, kind: lever-broken }]");

        ToolRun run = ToolRun.Of("run", file, "--out", Out, "--json").Exits(0);

        string warning = Assert.Single(run.Json.GetProperty("warnings").EnumerateArray()).GetString();
        Assert.StartsWith("faults.0.at_s cannot act", warning);
        Assert.Contains($"WARNING: {warning}", run.Error);
        Assert.Contains(WebUtility.HtmlEncode(warning), File.ReadAllText(In("out", "report.html")));
        Assert.Contains(warning, ToolRun.Of("compare", Out, Out, "--out", In("compared")).Exits(0).Error);
    }

    [Theory]
    [InlineData("e10", "sensors.pulses_per_wheel_rev", "99", "1100")]
    [InlineData("e10", "controller.step_ms", "50", "20")]
    [InlineData("chme3", "sensors.pulses_per_motor_rev", "10", "16")]
    [InlineData("chme3", "vehicle_overrides.brake.build_up_s", "8", "5")]
    [InlineData("chme3", "vehicle_overrides.rotating_mass_kg", "200", "500")]
    [InlineData("chme3", "rail.peak_adhesion", "0.02", "0.03")]
    [InlineData("chme3", "track.grade_permille", "110", "100")]
    [InlineData("dr1a", "track.grade_permille", "-45", "40")]
    public void A_set_up_outside_the_envelope_is_told_the_value_that_would_do(string vehicle, string key, string outside, string inside)
    {
        IReadOnlyList<string> WarningsAt(string value) => RunWarnings.Of(ScenarioLoader.Parse($"vehicle: {vehicle}", [$"{key}={value}"]));

        Assert.Matches($"outside the envelope.*; {inside} .*would do", Assert.Single(WarningsAt(outside)));
        Assert.Empty(WarningsAt(inside));
    }

    [Fact]
    public void A_brake_that_vents_too_slowly_for_a_drop_in_adhesion_is_told_the_release_time_that_it_needs()
    {
        const string Drop = """
            vehicle: chme3
            vehicle_overrides: { brake: { electric_force_kn: 0, build_up_s: 5 } }
            rail: { patches: [{ from_m: 20, to_m: 200, peak_adhesion: 0.03 }] }
            driver: [{ at_s: 0, demand: -1 }]
            """;
        IReadOnlyList<string> WarningsWith(params string[] sets) => RunWarnings.Of(ScenarioLoader.Parse(Drop, sets));

        string warning = Assert.Single(WarningsWith());

        Assert.StartsWith("No controller can keep", warning);
        Assert.Empty(WarningsWith($"vehicle_overrides.brake.release_s={warning.Split(' ')[^3]}"));
        Assert.Empty(WarningsWith("rail.patches.0.peak_adhesion=0.12"));
        Assert.Empty(WarningsWith("driver.0.demand=-0.2"));
    }

    [Fact]
    public void Wagon_brakes_that_release_too_slowly_for_a_start_are_warned_of()
    {
        const string Start = "vehicle: chme3\ntrain: { trailing_mass_t: 1000, brake_mps2: 0.6 }\ndriver: [{ at_s: 0, demand: -1 }, { at_s: 5, demand: 1 }]";

        Assert.Contains("'start'", Assert.Single(RunWarnings.Of(ScenarioLoader.Parse(Start, ["train.brake_release_s=50"]))));
        Assert.Empty(RunWarnings.Of(ScenarioLoader.Parse(Start, ["train.brake_release_s=5"])));
    }

    [Theory]
    [InlineData("track.grade_permille=0:2:10", "write 0:10:2")]
    [InlineData("track.grade_permille=0:10:4", "leave out the end, 10")]
    [InlineData("bus.loss=0,0.5", "bus cannot act")]
    public void A_sweep_warns_of_a_range_that_misses_its_end_and_of_a_key_that_cannot_act(string grid, string words)
    {
        ToolRun run = ToolRun.Of("sweep", Write("short.yaml", ShortRun), "--grid", grid, "--out", Out, "--json").Exits(0);

        JsonElement warning = Assert.Single(run.Json.GetProperty("warnings").EnumerateArray());
        Assert.All([warning.GetString(), run.Error, File.ReadAllText(In("out", "sweep.html"))], text => Assert.Contains(words, text));
    }
}
