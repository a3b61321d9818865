using LocoCtrl.Sim.Reporting.Traces;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Warnings;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Reporting;

/// <summary>One of the runs that are set side by side.</summary>
/// <param name="Remark">What sets it apart from the others.</param>
/// <param name="Trace">Has the plots of <see cref="Plots"/>.</param>
internal sealed record ComparedRun(string Name, string Remark, Summary Summary, TraceSampler Trace)
{
    public static IEnumerable<TracePlot> Plots => [.. TracePlots.OfComparison, TracePlots.SpeedAlongLine, TracePlots.LimitAlongLine];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <param name="controllers">Default: the firmware as it is.</param>
    /// <param name="gainsAreUsed">It is set beside a run with a user's slip controller, whose gains it inherits.</param>
    public static ComparedRun Simulate(Variant variant, CancellationToken cancel, ControllerFactory? controllers = null, bool gainsAreUsed = false)
    {
        var run = new TracedRun(new Simulator(variant.Scenario, controllers));
        var trace = new TraceSampler(TraceLayout.Of(run.Table), Plots);
        Summary summary = run.Run(trace.Add, progress: null, cancel);
        return new ComparedRun(variant.Name, string.Join(", ", variant.Scenario.Source!.Sets), summary, trace)
        {
            Warnings = RunWarnings.Of(variant.Scenario, summary, gainsAreUsed: gainsAreUsed || controllers is not null),
        };
    }

    /// <summary>Reads the folder that `run` wrote.</summary>
    public static ComparedRun Read(string folder, CancellationToken cancel)
    {
        (string description, Summary summary, IReadOnlyList<string> warnings) = SummaryFile.Read(Path.Combine(folder, SummaryFile.Name));
        using var reader = new TraceReader(Path.Combine(folder, TraceWriter.FileName));
        var trace = new TraceSampler(new TraceLayout(reader.Names, []), Plots);
        reader.ReadRows(trace.Add, cancel);
        return new ComparedRun(Path.TrimEndingDirectorySeparator(folder), description, summary, trace) { Warnings = warnings };
    }
}
