using System.CommandLine;
using System.Diagnostics;
using LocoCtrl.Cli.Live;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Live;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Cli.Shell;

/// <summary>The options of a command that runs a scenario, and what it does with them.</summary>
internal sealed class RunOptions
{
    private readonly Option<string[]> _set = CommonOptions.Set();
    private readonly Option<string?> _out = CommonOptions.Out("out/NAME");
    private readonly Option<bool> _summaryOnly = new("--summary-only") { Description = "Print the summary, and write no results." };
    private readonly Option<string?> _junit = new("--junit") { Description = "Write the outcome as JUnit XML too.", HelpName = "FILE" };
    private readonly Option<bool> _signals = new("--signals") { Description = "Add all that the controllers measured and decided to the trace and the report." };
    private readonly Option<string[]> _plots = Plot();

    public LiveOptions Live { get; } = new("Run in real time, and serve a page on this PC to watch it, drive it, change the rail and inject faults.");

    public static Option<string[]> Plot() => new("--plot")
    {
        Description = "Add a plot of these columns of the trace, as in axleN_slip_limit_n,axleN_wanted_n. May be repeated.",
        HelpName = "COLUMNS",
    };

    public Command AddTo(Command command)
    {
        foreach (Option option in (Option[])[_set, _out, CommonOptions.Json(), _summaryOnly, _junit, _signals, _plots, Live.Live, Live.Port])
        {
            command.Add(option);
        }

        return command;
    }

    public Scenario Load(Invocation call, string nameOrPath) => ScenarioLoader.Load(nameOrPath, call.Get(_set));

    /// <summary>Runs the scenario, writes its files and prints its summary.</summary>
    /// <param name="rig">Default: the firmware, in this process.</param>
    /// <param name="keepsResults">The rig takes Ctrl-C as a lost link, which keeps the results so far.</param>
    public ExitCode Run(Invocation call, Scenario scenario, Rig? rig = null, bool keepsResults = false)
    {
        LiveRun? live = Live.IsOn(call) ? new LiveRun(scenario, call.Cancel) : null;
        using LivePage? page = live is null ? null : Live.Serve(call, live.Feed, live, $"The run starts when that is opened, or in {LiveRun.WaitForPage.TotalSeconds} s.");
        CancellationToken cancel = keepsResults || live is not null ? CancellationToken.None : call.Cancel;
        long start = Stopwatch.GetTimestamp();
        RunResult result;
        using (ProgressLine progress = call.Progress(scenario.Name))
        {
            var run = new ReportedRun(scenario, rig, live is null ? progress : null, cancel) { Request = Request(call), Live = live };
            result = Run(call, run, Folder(call, scenario.Name));
        }

        SummaryText.Write(call.Text, result);
        if (live is not null)
        {
            string own = result.OwnController is null ? "" : ", with the same --controller";
            call.Text.WriteLine($"To repeat it: lococtrl run {Path.Combine(result.Folder!, LiveRun.FileName)}{own}");
        }

        call.Warn(result.Warnings);
        foreach (string failure in result.Failures)
        {
            call.Error.WriteLine($"FAILED: {failure}");
        }

        WriteJUnit(call, scenario.Name, [new BatchEntry(scenario.Name, Stopwatch.GetElapsedTime(start), result)]);
        call.WriteJson(SummaryFile.Of(result));
        return call.Cancel.IsCancellationRequested && (result.LinkFailure is not null || live is not null) ? ExitCode.Interrupted
            : result.LinkFailure is not null ? ExitCode.LinkFailure
            : result.Failures.Count > 0 ? ExitCode.Failed
            : ExitCode.Done;
    }

    public RunResult Run(Invocation call, ReportedRun run, string folder) => call.Get(_summaryOnly) ? run.Summarise() : run.Save(folder);

    public string Folder(Invocation call, string name) => CommonOptions.Folder(call.Get(_out), name);

    public TraceRequest Request(Invocation call) => new(call.Get(_signals), call.Get(_plots));

    public bool NeedsSignals(Invocation call) => !Request(call).IsUsual || Live.IsOn(call);

    /// <summary>Refuses, before any work, what would be refused after it or could have no effect.</summary>
    public void Check(Invocation call)
    {
        if (call.Get(_summaryOnly) && NeedsSignals(call))
        {
            throw new InputException("--summary-only writes no results, so it cannot go with --signals, --plot or --live.");
        }

        if (call.Get(_junit) is { } path)
        {
            ResultFolder.CheckSave(path);
        }
    }

    public void WriteJUnit(Invocation call, string suite, IReadOnlyList<BatchEntry> entries)
    {
        if (call.Get(_junit) is { } path)
        {
            ResultFolder.Save(path, file => JUnitFile.Write(file, suite, entries));
        }
    }
}
