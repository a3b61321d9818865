using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Plant.Bodies;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Plant;

public class CouplerTests
{
    private const double WagonKg = 80e3;
    private const double StiffnessNPerM = 10e6;
    private const string FreeWagons = "train: { rotating_mass_factor: 1, resistance: { base_n_per_kn: 0, starting_n_per_kn: 0 } }";

    [Theory]
    [InlineData("field", 0.025, 0.3)]
    [InlineData("harsh", 0.050, 0.15)]
    public void One_wagon_is_snatched_as_a_damped_oscillator_once_its_slack_has_run_out(string realism, double slackM, double damping)
    {
        const double PullMps = 0.1;
        double[] forcesN = Pull(PullMps, 0.6, "train.trailing_mass_t=80", $"plant.realism={realism}");
        int contact = forcesN.TakeWhile(forceN => forceN == 0).Count();

        Assert.Equal(0.5 * slackM / PullMps, contact / 1000.0, 0.0015);
        Assert.All([20, 80, 150, 200], ms =>
        {
            double natural = Math.Sqrt(StiffnessNPerM / WagonKg);
            double damped = natural * Math.Sqrt(1 - (damping * damping));
            double stretchM = PullMps / damped * Math.Exp(-damping * natural * ms / 1000) * Math.Sin(damped * ms / 1000);
            double partingMps = (PullMps * Math.Exp(-damping * natural * ms / 1000) * Math.Cos(damped * ms / 1000)) - (damping * natural * stretchM);
            Assert.Equal((StiffnessNPerM * stretchM) + (2 * damping * natural * WagonKg * partingMps), forcesN[contact + ms], 1000.0);
        });
    }

    [Theory]
    [InlineData(60)]
    [InlineData(20)]
    public void A_long_train_takes_a_pull_as_a_wave_with_the_impedance_and_speed_of_a_rod(int masses)
    {
        double[] forcesN = Pull(0.1, 13, "train.trailing_mass_t=4800", "plant.coupler_slack_mm=0", "plant.realism=field", $"plant.wagon_masses={masses}");

        Assert.Equal(1, forcesN[3000..8000].Average() / (0.1 * Math.Sqrt(StiffnessNPerM * WagonKg)), 0.01);

        // The wave comes back from the free end, and turns the pull into a push.
        Assert.Equal(1, (3000 + forcesN.Skip(3000).TakeWhile(forceN => forceN > 0).Count()) / (2000 * 60.5 * Math.Sqrt(WagonKg / StiffnessNPerM)), 0.025);
    }

    [Theory]
    [InlineData("plant.realism=ideal", 0.99, 1.01)]
    [InlineData("plant.coupler_slack_mm=25", 1.5, 4)]
    public void In_steady_acceleration_the_drawbar_carries_the_wagons_share_of_the_force(string plant, double leastSurge, double greatestSurge)
    {
        var run = new OpenLoop($"{OpenLoop.Frictionless}\n{FreeWagons}", "train.trailing_mass_t=800", plant) { DriveShare = 0.1 };
        run.EachMillisecond(60, () => 0);

        double expectedN = 0.1 * 362e3 * 1.3 * 800 / (800 + 123.04 + 9);

        Assert.Equal(1, run.EachMillisecond(10, () => run.Train.DrawbarN).Average() / expectedN, 0.01);
        Assert.InRange(run.Train.GreatestCouplerN / expectedN, leastSurge, greatestSurge);
    }

    [Theory]
    [InlineData("driver=[{ at_s: 0, demand: 0.8 }]")]
    [InlineData("driver=[{ at_s: 0, demand: 0.8 }, { at_s: 40, demand: -0.8 }]")]
    public void Lumping_a_long_train_changes_little(string driver)
    {
        const string Yaml = "vehicle: chme3\nunits: 2\ntrain: { trailing_mass_t: 9600 }\nstart_speed_kmh: 5\nplant: { realism: field }\nduration_s: 70";
        Summary lumped = new Simulator(ScenarioLoader.Parse(Yaml, [driver])).Run();
        Summary whole = new Simulator(ScenarioLoader.Parse(Yaml, [driver, "plant.wagon_masses=120"])).Run();

        Assert.Equal(1, lumped[SummaryKeys.Distance] / whole[SummaryKeys.Distance], 0.01);
        Assert.Equal(1, lumped[SummaryKeys.MaxCouplerForce] / whole[SummaryKeys.MaxCouplerForce], 0.1);
    }

    [Theory]
    [InlineData("plant.realism=ideal", 100.0 / 917.2)]
    [InlineData("plant.coupler_slack_mm=25", 100.0 / 917.2)]
    [InlineData("plant.point_mass=true", 1)]
    public void Each_part_of_the_train_is_on_the_grade_where_it_stands(string plant, double shareOnRamp)
    {
        // The wagons weigh what the locomotive does for each metre, so the train climbs as a uniform rope would.
        var run = new OpenLoop(
            $"{OpenLoop.Frictionless}\n{FreeWagons}\ntrack: {{ changes: [{{ from_m: 20, grade_permille: 25 }}, {{ from_m: 120, grade_permille: 0 }}] }}",
            "train.trailing_mass_t=6438", "train.length_m=900", "start_speed_kmh=72", plant);

        double[] speedsMps = run.EachControlStep(30, _ => run.Train.MeanSpeedMps);
        (int from, int to) = shareOnRamp < 1 ? (500, 1400) : (100, 250);

        Assert.Equal(1, (speedsMps[from] - speedsMps[to]) / (0.02 * (to - from)) / (9.80665 * 0.025 * shareOnRamp), 0.005);
    }

    /// <summary>The drawbar force in each millisecond, behind a unit that moves off at a steady speed.</summary>
    private static double[] Pull(double speedMps, double forS, params string[] sets)
    {
        Scenario scenario = ScenarioLoader.Parse($"vehicle: chme3\n{FreeWagons}", sets);
        var chain = new WagonChain(scenario.Spec, 0, 123e3, new LineProfile(scenario.Line));
        return [.. Enumerable.Range(0, (int)(1000 * forS)).Select(_ =>
        {
            chain.Pull(speedMps);
            chain.Move(0);
            return chain.DrawbarN;
        })];
    }
}
