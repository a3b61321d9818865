using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Envelope;
using LocoCtrl.Sim.Studies.Falsification;
using LocoCtrl.Sim.Sweeps;
using LocoCtrl.Sim.Wiring;
using LocoCtrl.Tests.Commands;

namespace LocoCtrl.Tests.Safety;

public sealed class FalsifyTests : CommandTest
{
    /// <summary>Cases that take little time, and have no fault to cut the judging short.</summary>
    private static readonly string[] Brief = ["duration_s=5", "faults=[]", "plant.realism=ideal"];

    [Fact]
    public void Drawn_cases_stay_inside_the_envelope_and_reach_its_corners()
    {
        var subject = new Subject([]);
        Scenario[] cases = [.. Enumerable.Range(1, 400).Select(seed => subject.Load(Campaign.Yaml(subject, seed)))];

        Assert.All(cases, scenario => Assert.Empty(SafetyEnvelope.Departures(scenario)));
        Assert.Equal(BuiltIns.Vehicles.Names, cases.Select(scenario => scenario.Spec.Vehicle).Distinct().Order(StringComparer.Ordinal));
        Assert.All(Enum.GetValues<FaultKind>()[..^5], kind => Assert.Contains(cases, scenario => scenario.Spec.Faults.Any(fault => fault.Kind == kind)));
        Assert.All(
            (Predicate<ScenarioSpec>[])
            [
                spec => spec is { Direction: Direction.Reverse, Plant.Realism: Realism.Field, Units: > 1 },
                spec => spec is { Plant.Realism: Realism.Ideal, Rail.Patches.Count: 2, Controller.StepMs: 50 },
                spec => spec is { Track.GradePermille: > 30, Train.TrailingMassT: > 0, StartSpeedKmh: 0 },
                spec => Math.Abs(spec.Track.GradePermille) > 80,
                spec => spec.Rail.PeakAdhesion < 0.032,
                spec => spec.Driver.Steps.Count > 3 && spec.Driver.Steps.Any(step => step.Emergency),
            ],
            corner => Assert.Contains(cases.Select(scenario => scenario.Spec), corner));
    }

    [Fact]
    public void Every_case_takes_as_many_numbers_as_any_other_so_that_a_search_can_change_one_choice()
    {
        int Taken(int seed)
        {
            var random = new Random(seed);
            int taken = 0;
            DrawnCase.Yaml(new Dice(() => taken++ >= 0 ? random.NextDouble() : 0), [], 0.3);
            return taken;
        }

        Assert.Single(Enumerable.Range(1, 100).Select(Taken).Distinct());
    }

    [Fact]
    public void Steering_finds_a_corner_that_as_many_fresh_cases_would_not()
    {
        // One case in 5!/0.6^5, about 1,500, lies in the corner; a climb has 320 at most.
        static double Margin(Dice dice) => Enumerable.Range(0, 40).Select(_ => dice.Between(0, 1)).ToArray()[..5].Sum() - 0.6;

        int found = Enumerable.Range(1, 20).Count(seed =>
        {
            double last = 0;
            new Climb(seed).Run(dice => last = Margin(dice), () => false);
            return last < 0;
        });

        Assert.InRange(found, 16, 20);
    }

    [Fact]
    public void A_find_is_shrunk_to_a_short_file_that_still_breaks_the_rule()
    {
        var subject = new Subject(Brief, Meddler.That((_, output) => Meddler.Drive(output, 0, 0)));
        var campaign = new Campaign(subject, seed: 1, Shard.Whole, threads: 1, default);

        campaign.DrawFresh(12, null);
        campaign.Shrink(1, null);

        Find find = campaign.Findings("", 1).Finds.First(each => each.Rule == Rule.Brake);
        Scenario shrunk = ScenarioLoader.Parse(find.Yaml);
        Assert.False(find.Unavoidable);
        Assert.NotNull(subject.Try(shrunk, null, default).Breaks(Rule.Brake));
        Assert.Empty(shrunk.Spec.Rail.Patches);
        Assert.Single(shrunk.Spec.Driver.Steps);
        Assert.Equal(0, shrunk.Spec.Expect[SummaryKeys.ViolationCount.Name].Max);
    }

    [Theory]
    [InlineData(0.1, false)]
    [InlineData(1, true)]
    public void A_lock_is_unavoidable_where_the_informed_regulator_locks_too(double informedBrake, bool unavoidable)
    {
        static ControllerFactory Braking(double share) => Meddler.That((_, output) => Meddler.Drive(output, 0, share));
        string file = Write("slide.yaml", "vehicle: chme3\nrail: { peak_adhesion: 0.05 }\nstart_speed_kmh: 10\ndriver: [{ at_s: 0, demand: -1 }]\nduration_s: 2");
        var campaign = new Campaign(new Subject([], Braking(1), scenario => new Simulator(scenario, Braking(informedBrake))), seed: 1, Shard.Whole, threads: 1, default);

        campaign.Retry([("slide", file)], null);

        Findings findings = campaign.Findings("", 1);
        Assert.Equal((unavoidable ? 0 : 1, unavoidable ? 1 : 0), (findings.Count(), findings.Count(unavoidable: true)));
        Assert.StartsWith(unavoidable ? "unavoidable-lock" : "lock", findings.Finds[0].FileName());
    }

    [Fact]
    public void A_controller_that_never_gives_force_is_falsified_alike_by_any_threads_and_shards()
    {
        string[] campaign = ["falsify", "--cases", "16", "--seed", "3", "--keep", "0", "--controller", UnrulyController.ThatGivesNoForce(Folder), "--json", .. Brief.SelectMany(set => new[] { "--set", set })];

        ToolRun whole = ToolRun.Of([.. campaign, "--threads", "1", "--out", Out]).Exits(1);
        ToolRun.Of([.. campaign, "--shard", "1/2", "--out", In("shards")]).Exits(0);
        Assert.Contains("missing: 2", ToolRun.Of("merge", In("shards"), "--out", In("merged")).Exits(2).Error);
        ToolRun.Of([.. campaign, "--shard", "2/2", "--out", In("shards")]).Exits(0);
        ToolRun merged = ToolRun.Of("merge", In("shards"), "--out", In("merged"), "--json").Exits(1);

        Assert.All([whole, merged], run => Assert.Equal(16, run.Json.GetProperty("cases").GetInt32()));
        string[] finds = File.ReadAllLines(In("out", FindingsFiles.ListName));
        Assert.Equal(finds.Order(), File.ReadAllLines(In("merged", FindingsFiles.ListName)).Order());
        Assert.Equal(finds.Count(line => line.Contains(",false,")), whole.Json.GetProperty("violation_count").GetInt32());

        string shown = Write("shown.yaml", ToolRun.Of("falsify", "--show", finds[1].Split(',')[0]["seed-".Length..]).Exits(0).Out);
        ToolRun again = ToolRun.Of([.. campaign[..1], .. campaign[5..], "--retry", shown, "--out", In("again")]);
        Assert.Contains($",{finds[1].Split(',', 2)[1]}", File.ReadAllText(In("again", FindingsFiles.ListName)));
        Assert.Equal(1, again.Json.GetProperty("cases").GetInt32());
    }

    [Fact]
    public void A_campaign_that_finds_nothing_exits_0_and_one_that_would_try_nothing_is_refused()
    {
        ToolRun run = ToolRun.Of("falsify", "--cases", "2", "--minutes", "0.01", "--set", "duration_s=0.1", "--set", "faults=[]", "--out", Out, "--json").Exits(0);

        Assert.Equal(0, run.Json.GetProperty("violation_count").GetInt32());
        Assert.Equal(2 + run.Json.GetProperty("steered_cases").GetInt32(), run.Json.GetProperty("cases").GetInt32());
        Assert.Contains("try nothing", ToolRun.Of("falsify", "--cases", "0", "--out", Out).Exits(2).Error);
    }

    [Fact]
    public void A_users_vehicle_is_drawn_as_it_is()
    {
        var subject = new Subject([$"vehicle={Path.Combine(Repository.Root, "examples", "my-shunter.yaml")}"]);

        Assert.All(Enumerable.Range(1, 40), seed => Assert.Equal(80, subject.Load(Campaign.Yaml(subject, seed)).Units[0].MassT));
    }
}
