using LocoCtrl.Hal;

namespace LocoCtrl.Sim.Fmi.Models;

/// <summary>The driver's desk of the SI face, which all units of the train read.</summary>
internal sealed class SiDesk
{
    private double _lever;
    private int _switches;

    /// <summary>The brake that is asked for, from 0 to 1.</summary>
    public double BrakeShare => (_switches & InputBits.EmergencyBrake) != 0 ? 1 : Math.Clamp(-_lever, 0, 1);

    public IEnumerable<FmuVariable> Variables() =>
    [
        new(SiSignal.Lever.Name, FmiType.Real, SiSignal.Lever.Help, () => _lever, value => _lever = value),
        Switch(SiSignal.EmergencyBrake, InputBits.EmergencyBrake),
        Switch(SiSignal.FaultReset, InputBits.FaultReset),
        Switch(SiSignal.StopAhead, InputBits.StopAhead),
        Switch(SiSignal.Reverse, InputBits.Reverse),
    ];

    public void Write(InputFrame frame)
    {
        int travel = Math.Sign(_lever) * (int)Math.Round(double.Lerp(Signals.LeverDeadband, Signals.LeverSpan, Math.Min(Math.Abs(_lever), 1)));
        (frame.LeverA, frame.LeverB, frame.Digital) = (Signals.AdcMid + travel, Signals.AdcMid - travel, _switches);
    }

    private FmuVariable Switch(SiSignal signal, int bit) =>
        FmuVariable.Flag(signal.Name, signal.Help, () => (_switches & bit) != 0, isOn => _switches = isOn ? _switches | bit : _switches & ~bit);
}
