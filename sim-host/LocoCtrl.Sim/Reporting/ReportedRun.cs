using System.Text;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Live;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Reporting.Traces;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Reporting;

/// <summary>Runs a scenario for its report and its other files.</summary>
/// <param name="rig">Default: the firmware, in this process.</param>
internal sealed class ReportedRun(Scenario scenario, Rig? rig, IProgress<double>? progress, CancellationToken cancel)
{
    private const string RecordingName = "inputs.rec";
    private const string PartialFolder = "partial";

    private readonly ScenarioRun _run = new(scenario, rig, progress, cancel);

    public TraceRequest Request { get; init; } = TraceRequest.Usual;

    /// <summary>Lets a person watch and drive a run that is saved.</summary>
    public LiveRun? Live { get; init; }

    /// <summary>Writes nothing.</summary>
    public RunResult Summarise() => _run.Summarise();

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
        _run.CheckExpectations();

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
        var plots = new TraceSampler(TraceLayout.Of(table), RunReport.Plots, table);
        Live?.Attach(simulator, rig);
        (RunResult result, ComparedRun[] others) = Beside(variants, () => _run.Run(simulator, run, row =>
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
        RunReport.Of(result, others, plots).Write(report);
        files.Write(SummaryFile.Name, JsonText.Of(SummaryFile.Of(result)));

        // What was recorded before a link broke is kept, but not at the cost of a whole run.
        string target = result.LinkFailure is not null && files.HasEarlierResults ? FreeFolderIn(folder) : folder;
        files.Commit(target);
        return result with { Folder = target };
    }

    private static string FreeFolderIn(string folder) =>
        Enumerable.InfiniteSequence(1, 1).Select(number => Path.Combine(folder, $"{PartialFolder}-{number}")).First(path => !Path.Exists(path));

    /// <summary>Runs the variants on other threads meanwhile.</summary>
    private (RunResult Result, ComparedRun[] Others) Beside(IReadOnlyList<Variant> variants, Func<RunResult> run)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        Task<ComparedRun[]> others = Task.WhenAll(variants.Select(variant => Task.Run(() =>
            ComparedRun.Simulate(variant, stop.Token, variant.ChoosesSlipControl ? null : rig?.Controllers, gainsAreUsed: rig is not null))));
        try
        {
            RunResult result = run();
            ComparedRun[] done = others.GetAwaiter().GetResult();
            return (result with { Variants = [.. done.Select(other => (other.Name, other.Summary))] }, done);
        }
        finally
        {
            stop.Cancel();
        }
    }
}
