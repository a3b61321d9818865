using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Wiring;

/// <summary>
/// Carries each unit's word to all the others, late and sometimes not at all. A word is lost for each listener apart,
/// who then keeps the one before. A damaged word counts as lost: the bus's own checksum is taken to find it.
/// </summary>
internal sealed class TrainBus
{
    private readonly UnitWiring[] _units;
    private readonly Noise _noise;
    private readonly double _loss;

    /// <summary>The words under way, a row for each step of the delay. Null was never sent.</summary>
    private readonly int?[][] _underWay;
    private int _row;

    public TrainBus(UnitWiring[] units, ScenarioSpec scenario)
    {
        _units = units;
        _noise = new Noise(scenario.Seed, Hal.Signals.MaxUnits);
        _loss = scenario.Bus.Loss;
        int delaySteps = (int)Math.Ceiling(scenario.Bus.DelayMs / scenario.Controller.StepMs);
        _underWay = [.. Enumerable.Range(0, delaySteps + 1).Select(_ => new int?[units.Length])];
    }

    /// <summary>Call it at the start of each step. Like every output, a word leaves one step after it was worked out.</summary>
    public void Carry()
    {
        if (_units.Length == 1)
        {
            return;
        }

        int?[] sent = _underWay[_row];
        for (int i = 0; i < _units.Length; i++)
        {
            sent[i] = _units[i].Faults.Acts(FaultKind.BusLost) ? null : _units[i].Output.BusWord;
        }

        _row = (_row + 1) % _underWay.Length;
        int?[] arriving = _underWay[_row];
        for (int listener = 0; listener < _units.Length; listener++)
        {
            UnitWiring unit = _units[listener];
            for (int speaker = 0; speaker < arriving.Length && !unit.Faults.Acts(FaultKind.BusLost); speaker++)
            {
                if (speaker != listener && arriving[speaker] is int word && _noise.Uniform() >= _loss)
                {
                    unit.Input.Bus[speaker] = word;
                }
            }
        }
    }
}
