using System.Text;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Live;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Reporting.Traces;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Results;

/// <summary>Runs a scenario for its figures alone, or for its files as well.</summary>
/// <param name="rig">Default: the firmware, in this process.</param>
internal sealed class ScenarioRun(Scenario scenario, Rig? rig, IProgress<double>? progress, CancellationToken cancel)
{
    private const string RecordingName = "inputs.rec";
    private const string PartialFolder = "partial";

    public TraceRequest Request { get; init; } = TraceRequest.Usual;

    /// <summary>Lets a person watch and drive a run that is saved.</summary>
    public LiveRun? Live { get; init; }

    public RunResult Summarise()
    {
        CheckExpectations();
        var simulator = new Simulator(scenario, rig?.Controllers);
        return Run(simulator, new TracedRun(simulator, new TraceTable([], [])), takeRow: null);
    }

    public RunResult Save(string folder)
    {
        try
        {
            return SaveWhole(folder);
        }
        catch (InputException failure) when (Live is { HasActed: true })
        {
            // Such as a user's controller that throws. What a person did to bring that about is worth keeping.
            string path = Path.Combine(FreeFolderIn(folder), LiveRun.FileName);
            ResultFolder.Save(path, file => file.Write(Encoding.UTF8.GetBytes(Live.Finish(failure.Message).ToYaml())));
            throw new InputException($"{failure.Message}{Environment.NewLine}What you did is saved in {path}.", failure);
        }
    }

    private RunResult SaveWhole(string folder)
    {
        CheckExpectations();

        // A board is not kept waiting for a core, and is not set beside runs that it did not make. Nor is a person at the controls.
        IReadOnlyList<Variant> variants = Live is null && rig is (null or { SlipControl: not null }) ? Variant.Of(scenario) : [];
        using var files = new ResultFolder(folder);
        Stream report = files.Create(RunReport.FileName);
        Stream? repeat = Live is null ? null : files.Create(LiveRun.FileName);
        using var recording = new RecordingWriter(files.Create(RecordingName));
        var simulator = new Simulator(scenario, recording.Around(rig?.Controllers));
        TraceTable table = TraceColumns.Table(simulator, Request);
        var run = new TracedRun(simulator, table);
        var trace = new TraceWriter(files.Create(TraceWriter.FileName), table.Written);
        var plots = new TraceSampler(run.Layout, RunReport.Plots, table);
        Live?.Attach(simulator, rig);
        RunResult result = Beside(variants, () => Run(simulator, run, row =>
        {
            trace.Add(row);
            plots.Add(row);
            Live?.Show();
        }));

        if (Live is not null)
        {
            result = result with { Scenario = Live.Finish(result.LinkFailure) };
            repeat!.Write(Encoding.UTF8.GetBytes(result.Scenario.ToYaml()));
        }

        if (result.LinkFailure is null)
        {
            recording.Finish();
        }

        recording.Dispose();
        RunReport.Of(result, plots).Write(report);
        files.Write(SummaryFile.Name, JsonText.Of(SummaryFile.Of(result)));

        // What was recorded before a link broke is kept, but not at the cost of a whole run.
        string target = result.LinkFailure is not null && files.HasEarlierResults ? FreeFolderIn(folder) : folder;
        files.Commit(target);
        return result with { Folder = target };
    }

    private static string FreeFolderIn(string folder) =>
        Enumerable.InfiniteSequence(1, 1).Select(number => Path.Combine(folder, $"{PartialFolder}-{number}")).First(path => !Path.Exists(path));

    private void CheckExpectations() => Expectation.CheckKeys(scenario, rig?.Figures.Keys ?? []);

    /// <summary>Runs the variants on other threads meanwhile.</summary>
    private RunResult Beside(IReadOnlyList<Variant> variants, Func<RunResult> run)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        Task<ComparedRun[]> others = Task.WhenAll(variants.Select(variant => Task.Run(() =>
            ComparedRun.Simulate(variant, stop.Token, variant.ChoosesSlipControl ? null : rig?.Controllers, gainsAreUsed: rig is not null))));
        try
        {
            return run() with { Variants = others.GetAwaiter().GetResult() };
        }
        finally
        {
            stop.Cancel();
        }
    }

    private RunResult Run(Simulator simulator, TracedRun run, Action<double[]>? takeRow)
    {
        string? linkFailure = null;
        try
        {
            run.Run(takeRow, progress, cancel);
            rig?.Stop?.Invoke();
        }
        catch (LinkException failure)
        {
            linkFailure = failure.Message;
        }

        Summary summary = simulator.Summarise();
        var extras = rig?.Figures.Select(figure => KeyValuePair.Create(figure.Key, figure.Value())) ?? [];
        return new RunResult(scenario, summary with { Values = summary.Values.Concat(extras).ToDictionary() })
        {
            LinkFailure = linkFailure,
            OwnController = rig?.SlipControl,
            IsOnBoard = rig is { SlipControl: null },
            RigWarning = rig?.Warning?.Invoke(),
        };
    }
}
