using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Plant;

public class TrainPlantTests
{
    private const double G = 9.80665;

    public static TheoryData<string> Runs =>
    [
        "vehicle: chme3\ntrain: { trailing_mass_t: 3000 }\ntrack: { grade_permille: 3 }\nrail: { condition: wet, peak_adhesion: 0.2 }\nduration_s: 40",
        "vehicle: chme3\ntrain: { trailing_mass_t: 800 }\nrail: { condition: leaves }\ncontroller: { slip: off }\nduration_s: 20",
        "vehicle: chme3\nrail: { condition: wet, peak_adhesion: 0.1 }\nstart_speed_kmh: 90\ncontroller: { slip: creep-pi }\ndriver: [{ at_s: 0, demand: -1 }]",
        "vehicle: e10\ntrain: { trailing_mass_t: 30 }\ntrack: { grade_permille: -10 }\nstart_speed_kmh: 15\ncontroller: { slip: off }\ndriver: [{ at_s: 0, demand: -1 }]",
        "vehicle: bobo\ndirection: reverse\ntrack: { grade_permille: 25 }\nduration_s: 15",
    ];

    [Theory]
    [MemberData(nameof(Runs))]
    public void Halving_the_step_moves_results_by_under_half_a_percent(string yaml)
    {
        var usual = new ClosedLoopRun(yaml);
        var fine = new ClosedLoopRun(yaml, "plant.step_ms=0.5");

        Assert.All([SummaryKeys.Distance, SummaryKeys.MaxSpeed, SummaryKeys.AdhesionUtilisation], key => Assert.Equal(1, usual[key] / fine[key], 0.005));
    }

    [Theory]
    [MemberData(nameof(Runs))]
    public void Weight_momentum_and_energy_are_kept_and_no_force_passes_its_peak(string yaml)
    {
        var run = new ClosedLoopRun(yaml);
        Train train = run.Simulator.Train;

        Assert.All(run.Rows, row => Assert.Equal(run.Simulator.Scenario.Units[0].MassT * 1000 * G, run.PerAxle(row, "load_n").Sum(), 0.01));
        Assert.All(run.Rows, row => Assert.All(run.PerAxle(row, "rail_force_n").Zip(run.PerAxle(row, "peak_force_n")), pair => Assert.True(Math.Abs(pair.First) < 1.01 * pair.Second)));
        Assert.InRange(run[SummaryKeys.EnergyBalanceError], 0, 0.005);

        // Newton's law from the trace alone.
        ScenarioSpec spec = run.Simulator.Scenario.Spec;
        double bodyKg = train.MassKg + (spec.Train.TrailingMassT * 1000 * (spec.Train.RotatingMassFactor - 1));
        double gradeN = train.MassKg * G * spec.Track.GradePermille / 1000;
        double impulseNs = 0.02 * run["speed_mps"].Zip(run["rail_force_n"], (speedMps, forceN) =>
            speedMps == 0 ? 0 : forceN - gradeN - (Math.Sign(speedMps) * train.Resistance.AtN(Math.Abs(speedMps)))).Sum();
        Assert.Equal(1, impulseNs / (bodyKg * (run["speed_mps"][^1] - run["speed_mps"][0])), 0.015);
    }

    [Fact]
    public void The_energy_balance_notices_a_missing_loss()
    {
        Train train = new ClosedLoopRun("vehicle: chme3\ntrain: { trailing_mass_t: 800 }\nrail: { condition: leaves }\nduration_s: 10").Simulator.Train;

        train.Ledger.CreepJ = 0;

        Assert.True(train.EnergyBalanceError > 0.05);
    }

    [Fact]
    public void A_free_train_rolls_back_as_the_grade_and_its_inertia_say()
    {
        var run = new ClosedLoopRun("""
            vehicle: chme3
            vehicle_overrides: { resistance: { base_n_per_kn: 2, per_kmh: 0, per_kmh2: 0, starting_n_per_kn: 0 } }
            track: { grade_permille: 20 }
            controller: { hold: false }
            driver: [{ at_s: 0, demand: 0 }]
            duration_s: 10
            """);

        Assert.Equal(-10 * G * 0.018 * 123.04 / (123.04 + 9), run["speed_mps"][^1], 0.002);
    }

    [Theory]
    [InlineData(1.5, false)]
    [InlineData(2.5, true)]
    public void Starting_resistance_holds_a_train_on_a_slight_grade(double gradePermille, bool rolls)
    {
        // 0.85 N/kN running and 1.04 starting for the wagons, and a little more for the locomotive.
        var run = new ClosedLoopRun("vehicle: chme3\ntrain: { trailing_mass_t: 2000 }\ncontroller: { hold: false }\ndriver: [{ at_s: 0, demand: 0 }]", $"track.grade_permille={gradePermille}");

        Assert.Equal(rolls, run[SummaryKeys.Distance] < 0);
    }

    [Fact]
    public void A_braked_train_stands_on_a_grade_without_creeping()
    {
        var run = new ClosedLoopRun("vehicle: chme3\ntrain: { trailing_mass_t: 400 }\ntrack: { grade_permille: -30 }\nrail: { condition: wet }\ndriver: [{ at_s: 0, demand: -1 }]");

        Assert.InRange(run[SummaryKeys.Distance], 0, 0.02);
        Assert.Equal(run.At(2, "position_m"), run.At(60, "position_m"));
    }

    [Theory]
    [InlineData("forward", 240, new[] { 0.907, 0.907, 1.142, 0.858, 1.093, 1.093 })]
    [InlineData("reverse", 240, new[] { 1.093, 1.093, 0.858, 1.142, 0.907, 0.907 })]
    [InlineData("forward", -240, new[] { 1.093, 1.093, 0.858, 1.142, 0.907, 0.907 })]
    public void Equal_forces_shift_the_loads_as_the_study_prints(string direction, double forceKn, double[] overStatic)
    {
        var run = new ClosedLoopRun(
            "vehicle: chme3\ntrain: { trailing_mass_t: 8000 }\nstart_speed_kmh: 5\ncontroller: { allocation: all }\nduration_s: 5",
            $"direction={direction}",
            $"driver=[{{ at_s: 0, force_kn: {forceKn} }}]");

        Assert.All(run.Axles, axle => Assert.Equal(overStatic[axle - 1], run.Mean($"axle{axle}_load_n", 4, 5) / 201_100, 0.002));
    }

    [Fact]
    public void Outputs_act_one_step_late()
    {
        var run = new ClosedLoopRun("vehicle: chme3\nduration_s: 1");

        int commanded = run.Rows.First(row => run["axle1_command_n"][row] > 0);

        Assert.Equal(0, run["axle1_rail_force_n"][commanded + 1]);
        Assert.True(run["axle1_rail_force_n"][commanded + 2] > 0);
    }

    [Fact]
    public void Axles_on_one_motor_turn_together_on_unequal_rail()
    {
        var run = new ClosedLoopRun(ScenarioLoader.Load("e10-muddy-stop", ["duration_s=15"]));

        Assert.Equal(run["axle1_speed_mps"], run["axle2_speed_mps"]);
        Assert.NotEqual(run["axle2_speed_mps"], run["axle3_speed_mps"]);
        Assert.Contains(run.Rows, row => run["axle2_rail_force_n"][row] / run["axle1_rail_force_n"][row] < 0.75);
    }

    [Fact]
    public void Sand_arrives_late_helps_and_runs_out()
    {
        var run = new ClosedLoopRun("""
            vehicle: chme3
            vehicle_overrides: { sand: { supply_kg: 0.3, flow_kg_per_s: 0.05, delay_s: 1 } }
            train: { trailing_mass_t: 3000 }
            rail: { condition: leaves, peak_adhesion: 0.1 }
            controller: { sanding: true }
            duration_s: 14
            """);

        int limited = run.Rows.First(row => run.PerAxle(row, "cut_reason").Contains(4));
        int[] sanded = [.. run.Rows.Where(row => run["axle1_peak_force_n"][row] > 0.2 * run["axle1_load_n"][row])];

        Assert.InRange((sanded[0] - limited) * 0.02, 1.3, 1.5);
        Assert.InRange(sanded.Length * 0.02, 5.8, 6.2);
        Assert.Equal(0.3, run[SummaryKeys.SandUsed]);
    }

    [Fact]
    public void A_seed_gives_the_same_run_and_another_seed_does_not()
    {
        const string Yaml = "vehicle: chme3\nrail: { condition: leaves }\nduration_s: 4";

        Assert.Equal(new ClosedLoopRun(Yaml)["axle2_command_n"], new ClosedLoopRun(Yaml)["axle2_command_n"]);
        Assert.NotEqual(new ClosedLoopRun(Yaml)["axle2_command_n"], new ClosedLoopRun(Yaml, "seed=2")["axle2_command_n"]);
    }

    [Fact]
    public void A_step_of_the_whole_loop_allocates_nothing()
    {
        var run = new Simulator(ScenarioLoader.Load("chme3-leaf-fall"));
        run.Step();
        long before = GC.GetAllocatedBytesForCurrentThread();

        while (run.TimeS < 45)
        {
            run.Step();
        }

        // The runtime itself may allocate a little once, when it compiles a method again.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2250);
    }
}
