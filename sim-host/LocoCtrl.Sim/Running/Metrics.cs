using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Running.Safety;

namespace LocoCtrl.Sim.Running;

/// <summary>The meters that watch a run. They read plant truth once in each control step.</summary>
internal sealed class Metrics(Simulator simulator)
{
    public Simulator Simulator { get; } = simulator;

    public Train Train => Simulator.Train;

    public MotionMeter Motion { get; } = new(simulator.Train, simulator.Limits, simulator.StepS);

    public AdhesionMeter Adhesion { get; } = new(simulator.Train, simulator.StepS);

    public ReferenceMeter Reference { get; } = new();

    public StagingMeter Staging { get; } = new(simulator.Train.Units.Length, simulator.StepS);

    public SupplyMeter Supply { get; } = new(simulator.Train, simulator.Scenario.Spec.Supply.VoltageV);

    public FaultLog Faults { get; } = new(simulator.Train.Units.Length);

    public SafetyWatch Safety { get; } = new(simulator);

    public void Observe()
    {
        Motion.Observe(Simulator.Driver);
        Adhesion.Observe(Simulator.Driver);
        Reference.Observe(Simulator.Units);
        Staging.Observe(Simulator.Units);
        Supply.Observe();
        Faults.Observe(Simulator.Units, Simulator.TimeS);
        Safety.Observe(Faults.Reported);
    }

    public Summary Summarise() =>
        new(SummaryKeys.All.ToDictionary(key => key.Name, key => key.Read(this)), [.. Faults.Reported], Simulator.End) { Violations = [.. Safety.Violations] };
}
