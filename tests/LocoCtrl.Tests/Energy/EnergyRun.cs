using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Plant.Power;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Energy;

/// <summary>A finished run, with what its lead unit did in each step.</summary>
internal sealed class EnergyRun
{
    /// <summary>One motor car with its share of the trailers: the same motion as the whole train, in half the time.</summary>
    public const string HalfTrain = "vehicle: dr1a\nunits: 1\ntrain: { trailing_mass_t: 109 }\n";

    public EnergyRun(string yaml, params string[] sets)
    {
        Simulator = new Simulator(ScenarioLoader.Parse(yaml, sets));
        Summary = Simulator.Run(() =>
        {
            OutputFrame output = Simulator.Units[0].Output;
            PowerSupply supply = Simulator.Units[0].Unit.Supply;
            Steps.Add(new Step(
                Simulator.TimeS, Simulator.Train.PositionM, (EnergyMode)output.EnergyMode, output.Digital, output.AssistDuty, supply.Engine?.Notch ?? 0, supply.LastW));
        });
    }

    public Simulator Simulator { get; }

    public Summary Summary { get; }

    public List<Step> Steps { get; } = [];

    public string[] Faults => [.. Summary.Faults.Select(fault => fault.Code)];

    public double this[SummaryKey key] => Summary[key];

    /// <summary>How long an output bit stayed as it was, for each time that it was switched to that and back.</summary>
    public IEnumerable<double> SpellsS(int bit, bool high)
    {
        Step[] switches = [.. Steps.Zip(Steps.Skip(1)).Where(pair => pair.First.Has(bit) != pair.Second.Has(bit)).Select(pair => pair.Second)];
        return switches.Zip(switches.Skip(1)).Where(pair => pair.First.Has(bit) == high).Select(pair => pair.Second.TimeS - pair.First.TimeS);
    }

    internal sealed record Step(double TimeS, double PositionM, EnergyMode Mode, int Digital, int AssistDuty, int Notch, PowerFlows Watts)
    {
        public bool Has(int bit) => (Digital & bit) != 0;
    }
}
