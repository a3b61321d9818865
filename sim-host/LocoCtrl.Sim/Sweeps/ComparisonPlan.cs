using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Sweeps;

/// <summary>Works out which runs `compare` sets side by side.</summary>
/// <param name="variants">Each `[NAME:]KEY=VALUE;KEY=VALUE`.</param>
/// <param name="vary">`KEY=A,B,C`.</param>
internal sealed class ComparisonPlan(IReadOnlyList<string> sets, IReadOnlyList<string> variants, string? vary)
{
    private const int MostRuns = Variant.Most + 1;

    public string? Warning => vary is null ? null : SweptKey.OfList("--vary", vary).Warning;

    /// <summary>The runs are a lone scenario and its own variants, which it is measured against as in its report.</summary>
    public bool FirstIsSubject(IReadOnlyList<string> names) => names.Count == 1 && vary is null && variants.Count == 0;

    /// <summary>For each run, the work that makes or reads it. Every scenario has been loaded by then.</summary>
    public IReadOnlyList<Func<CancellationToken, ComparedRun>> Runs(IReadOnlyList<string> names)
    {
        if (vary is not null && variants.Count > 0)
        {
            throw new InputException("Give --vary or --variant, not both.");
        }

        if (names.All(name => SavedFolder(name) is not null) && (vary is not null || variants.Count > 0 || sets.Count > 0))
        {
            throw new InputException("--set, --variant and --vary change scenarios, and these are saved runs.");
        }

        Func<CancellationToken, ComparedRun>[] runs = [.. names.SelectMany(name => RunsOf(name, isAlone: names.Count == 1)).Take(MostRuns + 1)];
        return runs.Length switch
        {
            < 2 => throw new InputException("There is only one run. Name another, or give --variant KEY=VALUE or --vary KEY=A,B."),
            > MostRuns => throw new InputException($"A comparison holds at most {MostRuns} runs. For more, use `sweep`."),
            _ => runs,
        };
    }

    /// <summary>A saved run is named by its folder, or by its summary or trace.</summary>
    private static string? SavedFolder(string name) =>
        BuiltIns.Scenarios.Find(name) is not null ? null
        : Directory.Exists(name) ? name
        : Path.GetFileName(name) is SummaryFile.Name or TraceWriter.FileName ? Path.GetRelativePath(".", Path.GetDirectoryName(Path.GetFullPath(name))!)
        : null;

    private static Variant ReadVariant(Scenario scenario, string text)
    {
        var origin = new Origin($"--variant {Wording.Printable(text)}");
        int colon = text.Split('=')[0].LastIndexOf(':');
        string changes = text[(colon + 1)..].Trim().TrimEnd(';');
        Scenario changed = ScenarioLoader.Change(scenario, [.. ValueList.Split(changes, ';').Select(set => Assignment.Parse(set, origin))]);
        return new Variant(colon > 0 ? text[..colon].Trim() : changes, changed);
    }

    private IEnumerable<Func<CancellationToken, ComparedRun>> RunsOf(string name, bool isAlone)
    {
        if (SavedFolder(name) is { } folder)
        {
            return [cancel => ComparedRun.Read(folder, cancel)];
        }

        Scenario scenario = ScenarioLoader.Load(name, sets);
        IEnumerable<Variant> others = vary is not null ? Varied(scenario, SweptKey.OfList("--vary", vary))
            : variants.Count > 0 ? variants.Select(text => ReadVariant(scenario, text))
            : isAlone ? Variant.Of(scenario)
            : [];
        others = others.Select(variant => isAlone ? variant : variant with { Name = $"{name}, {variant.Name}" });
        return (vary is null ? others.Prepend(new Variant(isAlone ? scenario.Name : name, scenario)) : others)
            .Select<Variant, Func<CancellationToken, ComparedRun>>(variant => cancel => ComparedRun.Simulate(variant, cancel));
    }

    private static IEnumerable<Variant> Varied(Scenario scenario, SweptKey key) =>
        key.Listed.Select(value => new Variant($"{key.Typed.Steps[^1]}={value}", ScenarioLoader.Change(scenario, [key.With(value)])));
}
