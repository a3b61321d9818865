using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running.Warnings;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Sweeps;

namespace LocoCtrl.Sim.Reporting;

/// <summary>Works out which runs `compare` sets side by side.</summary>
/// <param name="variants">Each `[NAME:]KEY=VALUE;KEY=VALUE`.</param>
/// <param name="vary">`KEY=A,B,C`.</param>
/// <param name="own">Runs in each scenario, but not in a variant that names one of the firmware's slip controllers.</param>
internal sealed class ComparisonPlan(IReadOnlyList<string> sets, IReadOnlyList<string> variants, string? vary, UserSlipControl? own = null)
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

        if (names.All(name => SavedFolder(name) is not null) && (vary is not null || variants.Count > 0 || sets.Count > 0 || own is not null))
        {
            throw new InputException("--set, --variant, --vary and --controller change scenarios, and these are saved runs.");
        }

        if (own is not null && vary is not null && SweptKey.OfList("--vary", vary).Name == Variant.SlipKey)
        {
            throw new InputException($"With --vary {Variant.SlipKey}, {own.Name} would never run. Give --variant {Variant.SlipKey}=NAME for each one to set beside it.");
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
            : isAlone ? OwnVariants(scenario)
            : [];
        others = others.Select(variant => isAlone ? variant : variant with { Name = $"{name}, {variant.Name}" });
        IEnumerable<Func<CancellationToken, ComparedRun>> runs = others.Select(variant => RunOf(variant, variant.ChoosesSlipControl ? null : own));
        return vary is null ? runs.Prepend(RunOf(new Variant(isAlone ? own?.Name ?? scenario.Name : name, scenario), own)) : runs;
    }

    /// <summary>A user's slip controller is set beside the one that it replaces, unless a variant does that already.</summary>
    private IEnumerable<Variant> OwnVariants(Scenario scenario)
    {
        IReadOnlyList<Variant> listed = Variant.Of(scenario);
        string builtIn = Running.Diagnostics.Name(scenario.Spec.Controller.Slip);
        string choice = $"{Variant.SlipKey}={builtIn}";
        return own is null || listed.Count == Variant.Most || listed.Any(variant => variant.Scenario.Source!.Sets.SequenceEqual([choice]))
            ? listed
            : listed.Prepend(ReadVariant(scenario, $"{builtIn}:{choice}"));
    }

    private Func<CancellationToken, ComparedRun> RunOf(Variant variant, UserSlipControl? control)
    {
        control?.Check(variant.Scenario);
        return cancel =>
        {
            ComparedRun run = ComparedRun.Simulate(variant, cancel, control?.Rig.Controllers);
            return own is null ? run : run with { Warnings = RunWarnings.Of(variant.Scenario, run.Summary, control?.Name, gainsAreUsed: true) };
        };
    }

    private static IEnumerable<Variant> Varied(Scenario scenario, SweptKey key) =>
        key.Listed.Select(value => new Variant($"{key.Typed.Steps[^1]}={value}", ScenarioLoader.Change(scenario, [key.With(value)])));
}
