using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Results;

/// <summary>Runs a scenario for its figures.</summary>
/// <param name="rig">Default: the firmware, in this process.</param>
internal sealed class ScenarioRun(Scenario scenario, Rig? rig, IProgress<double>? progress, CancellationToken cancel)
{
    public RunResult Summarise()
    {
        CheckExpectations();
        var simulator = new Simulator(scenario, rig?.Controllers);
        return Run(simulator, new TracedRun(simulator, new TraceTable([], [])), takeRow: null);
    }

    public void CheckExpectations() => Expectation.CheckKeys(scenario, rig?.Figures.Keys ?? []);

    public RunResult Run(Simulator simulator, TracedRun run, Action<double[]>? takeRow)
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
