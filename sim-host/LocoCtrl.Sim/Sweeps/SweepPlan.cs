using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Warnings;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Sweeps;

/// <summary>
/// The cases of a sweep, numbered from 1: every point of the grid, with the last key changing fastest, and at each point every sample.
/// A sample has the same draws at every point, so that differences between points are not chance.
/// </summary>
internal sealed class SweepPlan
{
    public const int MostCases = 100_000;

    private const int DefaultSamples = 100;
    private const string SeedKey = "seed";

    // Variants belong to one run's report, and paths in them would not hold where a worst case is saved.
    private static readonly Assignment[] NoVariants = [Assignment.Parse("variants=[]")];

    private readonly IReadOnlyList<SweptKey> _grid;
    private readonly IReadOnlyList<SweptKey> _random;
    private readonly int _samples;
    private readonly int _seed;

    /// <param name="samples">Default: none for a plain grid.</param>
    public SweepPlan(Scenario scenario, IReadOnlyList<SweptKey> grid, IReadOnlyList<SweptKey> random, int? samples, int seed, UserSlipControl? own = null)
    {
        bool isRandom = samples is not null || random.Count > 0;
        bool seedIsChosen = grid.Concat(random).Any(key => key.Name == SeedKey) || scenario.Source!.Sets.Any(set => Assignment.Parse(set).IsUnder(SeedKey));
        Scenario = scenario;
        Own = own;
        _grid = grid;
        _random = isRandom && !seedIsChosen ? [.. random, SweptKey.OfRandom($"{SeedKey}=uniform:0:{int.MaxValue}")] : random;
        _samples = isRandom ? samples ?? DefaultSamples : 1;
        _seed = seed;
        Keys = [.. _grid, .. _random];
        Count = CheckedCount();
    }

    public Scenario Scenario { get; }

    /// <summary>It runs in every case, in place of the firmware's slip control.</summary>
    public UserSlipControl? Own { get; }

    public IReadOnlyList<SweptKey> Keys { get; }

    public int GridKeyCount => _grid.Count;

    public int Count { get; }

    /// <summary>What was asked, in words that leave nothing out.</summary>
    public string Description => string.Join("; ", (string[])
    [
        .. Own is null ? [] : new[] { $"slip controller {Own.Name}" },
        .. Scenario.Source!.Sets,
        .. _grid.Select(key => $"grid {key.Typed}"),
        .. _random.Select(key => $"random {key.Typed}"),
        .. _random.Count > 0 ? [$"{_samples} samples from seed {_seed}"] : Array.Empty<string>(),
    ]);

    /// <summary>Of the ranges, and those that both the first and the last case have. One that only some cases have is part of what is swept.</summary>
    public IReadOnlyList<string> Warnings => [.. Keys.Select(key => key.Warning).OfType<string>(), .. WarningsOf(1).Intersect(WarningsOf(Count))];

    /// <summary>A value for each of <see cref="Keys"/>.</summary>
    public IReadOnlyList<string> ValuesOf(int number)
    {
        (int point, int sample) = Math.DivRem(number - 1, _samples);
        string[] values = new string[_grid.Count];
        for (int i = values.Length - 1; i >= 0; i--)
        {
            (point, int index) = Math.DivRem(point, _grid[i].Listed.Count);
            values[i] = _grid[i].Listed[index];
        }

        return [.. values, .. _random.Select(key => key.Draw(new Draws(_seed, sample, key.Name)))];
    }

    public Scenario Load(int number) => InCase(number, () =>
    {
        Scenario scenario = ScenarioLoader.Change(Scenario, [.. NoVariants, .. Keys.Zip(ValuesOf(number), (key, value) => key.With(value))]);
        Expectation.CheckKeys(scenario, []);
        return scenario;
    });

    /// <summary>Refuses a case that could not start. Some keys are checked only as the train is built.</summary>
    public void Check(int number)
    {
        Scenario scenario = Load(number);
        InCase(number, () => new Simulator(scenario, Own?.Rig.Controllers));
    }

    public CaseResult Run(int number, CancellationToken cancel)
    {
        Scenario scenario = Load(number);
        RunResult result = InCase(number, new ScenarioRun(scenario, Own?.Rig, progress: null, cancel).Summarise);
        return new CaseResult(
            number,
            ValuesOf(number),
            [.. result.Summary.Values.Values.Select(value => value is { } figure && double.IsFinite(figure) ? value : null)],
            result.Summary.End!.Failed,
            string.Join(' ', result.Failures));
    }

    private IReadOnlyList<string> WarningsOf(int number) => RunWarnings.Of(Load(number), ownController: Own?.Name);

    private T InCase<T>(int number, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InputException refusal)
        {
            string values = string.Join(", ", Keys.Zip(ValuesOf(number), (key, value) => $"{key.Name}={Wording.Printable(value)}"));
            throw new InputException($"{refusal.Message} This is case {number}: {values}.", refusal);
        }
    }

    private int CheckedCount()
    {
        if (Keys.Count == 0)
        {
            throw new InputException("There is nothing to sweep. Give --grid KEY=A,B,C, --random KEY=uniform:LOW:HIGH or --samples N.");
        }

        if (Keys.GroupBy(key => key.Name).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw twice.Last().Typed.Origin.Error("this key is swept twice.");
        }

        double count = _grid.Aggregate((double)_samples, (product, key) => product * key.Listed.Count);
        return count <= MostCases ? (int)count : throw new InputException($"This sweep has {Wording.Number(count)} cases; the limit is {MostCases}.");
    }
}
