using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Falsification;

/// <summary>What a campaign tries to falsify.</summary>
/// <param name="Sets">Each `KEY=VALUE` that is laid over every case.</param>
/// <param name="Controllers">Null for the firmware as it is.</param>
internal sealed record Subject(IReadOnlyList<string> Sets, ControllerFactory? Controllers = null)
{
    public Scenario Load(string yaml) => ScenarioLoader.Parse(yaml, Sets, "drawn case");

    public Trial Try(Scenario scenario, Rule? until, CancellationToken cancel) => Trial.Of(new Simulator(scenario, Controllers), until, cancel);
}
