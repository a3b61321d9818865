using System.Diagnostics;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Envelope;
using LocoCtrl.Sim.Sweeps;

namespace LocoCtrl.Sim.Studies.Falsification;

/// <summary>Looks for cases that break a rule. Each case and each climb follows from the seed and its own number, whatever the threads and shards.</summary>
internal sealed class Campaign(Subject subject, int seed, Shard shard, int? threads, CancellationToken cancel)
{
    private const double FaultShare = 0.3;

    private static readonly Rule[] Rules = Enum.GetValues<Rule>();

    private readonly Lock _lock = new();
    private readonly double[] _least = [.. Rules.Select(_ => 1.0)];
    private readonly List<Caught> _caught = [];
    private int _fresh;
    private int _steered;
    private long _simulatedMs;

    public bool HasFinds => _caught.Count > 0;

    /// <summary>The case that a find's `seed-N` names.</summary>
    public static string Yaml(Subject subject, int caseSeed) => DrawnCase.Yaml(Dice.Seeded(caseSeed), subject.Sets, FaultShare);

    public void DrawFresh(int cases, IProgress<double>? progress) => Cores.ForEach(
        [.. shard.CasesOf(cases)],
        number =>
        {
            int caseSeed = SeedOf(number, part: 1);
            Judge($"seed-{caseSeed}", (0, number), Yaml(subject, caseSeed));
            Interlocked.Increment(ref _fresh);
        },
        progress,
        cancel,
        threads);

    /// <summary>Judges scenario files, such as the finds of an earlier campaign.</summary>
    public void Retry(IReadOnlyList<(string Name, string Path)> files, IProgress<double>? progress) => Cores.ForEach(
        [.. shard.CasesOf(files.Count)],
        number =>
        {
            Judge(Path.GetFileName(files[number - 1].Name), (0, number), ScenarioLoader.Load(files[number - 1].Path).ToYaml());
            Interlocked.Increment(ref _fresh);
        },
        progress,
        cancel,
        threads);

    /// <summary>Climbs towards each rule in turn until the time is up.</summary>
    public void Steer(TimeSpan time, IProgress<double>? progress)
    {
        long start = Stopwatch.GetTimestamp();
        int started = 0;
        bool failed = false;
        Cores.ForEach(new int[threads ?? Environment.ProcessorCount], _ => Work(), progress: null, cancel, threads);

        void Work()
        {
            try
            {
                while (!TimeIsUp())
                {
                    int turn = Interlocked.Increment(ref started) - 1;
                    Climb((turn * shard.Count) + shard.Number, Rules[(turn + shard.Number - 1) % Rules.Length], TimeIsUp);
                }
            }
            catch
            {
                failed = true;
                throw;
            }
        }

        bool TimeIsUp()
        {
            double share = time > TimeSpan.Zero ? Stopwatch.GetElapsedTime(start) / time : 1;
            progress?.Report(Math.Min(1, share));
            return share >= 1 || failed;
        }
    }

    public void Shrink(int keptPerRule, IProgress<double>? progress) => Cores.ForEach([.. Kept(keptPerRule)], Shrink, progress, cancel, threads);

    /// <summary>What there is so far. A find that is kept and has not been shrunk yet has its file as it was drawn.</summary>
    public Findings Findings(string fingerprint, int keptPerRule)
    {
        HashSet<Caught> kept = [.. Kept(keptPerRule)];
        IEnumerable<Find> finds = InOrder().Select(each => kept.Contains(each) ? each.Find with { Yaml = each.Shrunk ?? subject.Load(each.Yaml).ToYaml() } : each.Find);
        return new(fingerprint, shard, seed, _fresh, _steered, _simulatedMs / Si.Kilo, [.. _least], [.. finds]);
    }

    private IEnumerable<Caught> InOrder() => _caught.OrderBy(each => each.Order).ThenBy(each => each.Find.Rule);

    private IEnumerable<Caught> Kept(int perRule) => InOrder().GroupBy(each => (each.Find.Rule, each.Find.Unavoidable)).SelectMany(group => group.Take(perRule));

    /// <summary>A hash, so that campaigns with neighbouring seeds share no cases.</summary>
    private int SeedOf(int number, int part) => (int)(new Scatter(seed, Chance.DrawnCase, part).Bits(number) >> 33);

    private void Climb(int number, Rule rule, Func<bool> timeIsUp)
    {
        int step = 0;
        HashSet<(Rule, bool)> found = [];
        new Climb(SeedOf(number, part: 2)).Run(
            dice =>
            {
                step++;
                Trial trial = Judge($"climb-{number}-{step}", (number, step), DrawnCase.Yaml(dice, subject.Sets, rule > Rule.FalseFault ? 1 : 0), found);
                Interlocked.Increment(ref _steered);
                return trial.Margins[(int)rule];
            },
            timeIsUp);
    }

    /// <param name="found">What this climb has found already. Its cases are near copies, and count once.</param>
    private Trial Judge(string name, (int, int) order, string yaml, HashSet<(Rule, bool)>? found = null)
    {
        Scenario scenario = subject.Load(yaml);
        Trial trial = subject.Try(scenario, until: null, cancel);
        Caught[] caught = [.. trial.Violations
            .Select(violation => new Find(name, violation.Rule, violation.AtS, violation.Detail, subject.IsUnavoidable(scenario, trial, violation.Rule, cancel)))
            .Where(find => found?.Add((find.Rule, find.Unavoidable)) ?? true)
            .Select(find => new Caught(order, yaml, find))];
        lock (_lock)
        {
            _caught.AddRange(caught);
            _simulatedMs += (long)Math.Round(trial.DurationS * Si.Kilo);
            for (int i = 0; i < _least.Length; i++)
            {
                _least[i] = trial.Margins[i] < 0 ? _least[i] : Math.Min(_least[i], trial.Margins[i]);
            }
        }

        return trial;
    }

    private void Shrink(Caught caught)
    {
        Find find = caught.Find;
        var shrinker = new Shrinker(subject, scenario =>
        {
            Trial trial = subject.Try(scenario, find.Rule, cancel);
            return trial.Breaks(find.Rule) is { } still && subject.IsUnavoidable(scenario, trial, find.Rule, cancel) == find.Unavoidable ? still : null;
        });
        (Scenario shrunk, Violation violation) = shrinker.Shrink(caught.Yaml, new Violation(find.Rule, find.AtS, find.Detail));
        caught.Shrunk = $"# {violation}\n{shrunk.ToYaml()}";
    }

    private sealed class Caught((int, int) order, string yaml, Find find)
    {
        public (int, int) Order => order;

        public string Yaml => yaml;

        public Find Find => find;

        public string? Shrunk { get; set; }
    }
}
