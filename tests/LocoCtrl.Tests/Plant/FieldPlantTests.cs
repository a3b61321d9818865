using System.Globalization;
using LocoCtrl.Sim.Plant.Rail;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Plant;

public class FieldPlantTests
{
    /// <summary>A wheel that slip control holds on a sharp peak is chaotic, and would take dozens of seeds to average, so the stops have none.</summary>
    public static TheoryData<string> Runs =>
    [
        "vehicle: chme3\ntrain: { trailing_mass_t: 3000 }\ntrack: { grade_permille: 3 }\nrail: { condition: wet, peak_adhesion: 0.2 }\nduration_s: 40",
        "vehicle: chme3\ntrain: { trailing_mass_t: 800 }\nrail: { condition: leaves }\ncontroller: { slip: off }\nduration_s: 15",
        "vehicle: chme3\nrail: { condition: wet, peak_adhesion: 0.1 }\nstart_speed_kmh: 50\ncontroller: { slip: off }\ndriver: [{ at_s: 0, demand: -0.4 }]",
        "vehicle: bobo\nunits: 2\ntrain: { trailing_mass_t: 1200, brake_mps2: 0.3 }\ntrack: { changes: [{ from_m: 50, grade_permille: -20 }] }\nstart_speed_kmh: 40\ndriver: [{ at_s: 0, demand: 0.5 }, { at_s: 5, demand: -1 }]",
        "vehicle: e10\ntrain: { trailing_mass_t: 30 }\ntrack: { grade_permille: -10 }\nstart_speed_kmh: 15\ncontroller: { slip: off }\ndriver: [{ at_s: 0, demand: -0.5 }]",
        "vehicle: dr1a\nduration_s: 20",
    ];

    [Theory]
    [MemberData(nameof(Runs))]
    public void Energy_balances_and_halving_the_step_moves_mean_results_by_under_one_percent(string yaml)
    {
        Summary[] Seeds(string step) => [.. Enumerable.Range(1, 4).Select(seed => Run(yaml, "plant.realism=field", step, $"seed={seed}"))];
        Summary[] usual = Seeds("plant.step_ms=1");
        Summary[] fine = Seeds("plant.step_ms=0.5");

        Assert.All([.. usual, .. fine, Run(yaml, "plant.realism=harsh")], run => Assert.InRange(run[SummaryKeys.EnergyBalanceError], 0, 0.005));
        Assert.All(
            [SummaryKeys.Distance, SummaryKeys.MaxSpeed, SummaryKeys.AdhesionUtilisation, SummaryKeys.MeanRailForce],
            key => Assert.Equal(1, usual.Average(run => run[key]) / fine.Average(run => run[key]), 0.01));
    }

    [Theory]
    [InlineData("ideal", 0.6)]
    [InlineData("field", 0.6)]
    [InlineData("ideal", 0.2)]
    public void A_train_that_stands_against_its_brakes_has_a_steady_rail_force_at_any_plant_step(string realism, double driveShare)
    {
        // 268 kN of grade, give or take 21 of resistance. The stronger drive is beyond the brakes of its own axles.
        double[] Forces(double stepMs)
        {
            var run = new OpenLoop("vehicle: chme3\ntrain: { trailing_mass_t: 970 }\ntrack: { grade_permille: 25 }\nduration_s: 100", $"plant.realism={realism}", $"plant.step_ms={stepMs}")
            {
                DriveShare = driveShare,
                BrakeShare = driveShare > 0.5 ? 0.5 : 1,
            };
            run.EachControlStep(50, _ => 0);
            double[] forcesN = run.EachMillisecond(1, () => run.Unit.RailForceN);
            Assert.Equal(0, run.Train.SpeedMps);
            return forcesN;
        }

        (double[] usual, double[] fine) = (Forces(1), Forces(0.5));

        Assert.All([.. usual, .. fine], forceN => Assert.InRange(forceN, 247e3, 289e3));
        Assert.InRange(usual.Max() - usual.Min(), 0, 100);
        Assert.Equal(1, usual.Average() / fine.Average(), 0.01);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(0.5)]
    public void A_hill_start_that_is_held_has_the_rail_force_of_the_grade(double stepMs)
    {
        var run = new ClosedLoopRun(ScenarioLoader.Load(Repository.Case("plant/standstill-force"), [$"plant.step_ms={stepMs}", "driver.1.demand=0.6", "duration_s=45"]));

        Assert.All(run["speed_mps"].Skip(run.RowAt(30)), speedMps => Assert.Equal(0, speedMps));
        Assert.All(run["rail_force_n"].Skip(run.RowAt(30)), forceN => Assert.InRange(forceN, 247e3, 289e3));
    }

    [Theory]
    [InlineData("plant/long-train-short-ramp", "plant.realism=ideal")]
    [InlineData("plant/long-train-short-ramp", "plant.realism=field")]
    [InlineData("plant/utilisation-over-one", "plant.realism=ideal")]
    [InlineData("plant/utilisation-over-one", "plant.realism=field")]
    [InlineData("plant/utilisation-over-one", "driver=[{ at_s: 0, demand: 1 }, { at_s: 3, demand: 0.05 }]", "duration_s=7")]
    [InlineData("plant/utilisation-over-one", "driver=[{ at_s: 0, demand: -0.5 }]", "start_speed_kmh=30", "plant.brake_force_factor=1.4", "vehicle_overrides.brake.electric_force_kn=0")]
    public void A_case_meets_its_expectations(string name, params string[] sets) => Repository.AssertMeetsExpectations(name, sets);

    [SkippableFact]
    public void The_eurosprinter_rail_fits_the_measured_points()
    {
        double[][] points = [.. File.ReadLines(Repository.ReferenceData("eurosprinter/measured_points.csv")).Skip(1)
            .Select(line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];
        double RmsError(RailCondition rail) =>
            Math.Sqrt(points.Average(point => Math.Pow(CreepCurve.Of(rail).Coefficient(point[0] / 100 * 10, 10, 106.7e3, out _) - point[1], 2)));

        Assert.InRange(RmsError(RailCondition.Eurosprinter), 0, 0.025);
        Assert.InRange(RmsError(RailCondition.Dry), 0.09, 0.11);
    }

    [Fact]
    public void Slip_energy_is_rail_force_times_slip_speed_and_the_reference_error_is_the_traces()
    {
        var run = new ClosedLoopRun("vehicle: chme3\ntrain: { trailing_mass_t: 500 }\nrail: { condition: leaves }\nduration_s: 20");

        double fromTraceJ = 0.02 * run.Rows.Sum(row => run.PerAxle(row, "rail_force_n").Zip(run.PerAxle(row, "speed_mps"), (forceN, wheelMps) => forceN * (wheelMps - run["speed_mps"][row])).Sum());

        Assert.Equal(1, 1000 * run[SummaryKeys.SlipEnergy] / fromTraceJ, 0.01);
        Assert.Equal(run.Rows.Max(row => Math.Abs(run["reference_speed_mps"][row] - run["speed_mps"][row])), run[SummaryKeys.MaxReferenceError], 1e-6);
    }

    [Fact]
    public void A_step_on_the_field_plant_allocates_nothing()
    {
        var run = new Simulator(ScenarioLoader.Load("chme3-leaf-fall", ["plant.realism=field", "start_speed_kmh=30", "track.changes=[{ from_m: 100, grade_permille: 2 }]"]));
        run.Step();
        long before = GC.GetAllocatedBytesForCurrentThread();

        while (run.TimeS < 45)
        {
            run.Step();
        }

        // The runtime itself may allocate a little once, when it compiles a method again.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2250);
    }

    private static Summary Run(string yaml, params string[] sets) => new Simulator(ScenarioLoader.Parse(yaml, sets)).Run();
}
