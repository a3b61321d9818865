using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Recording;

namespace LocoCtrl.Sim.Fmi.Models;

/// <summary>One traction unit's two frames as an importer sees them. Both FMUs take their names from here, and so they join name to name.</summary>
/// <param name="unit">Counted from 0 at the lead.</param>
/// <param name="firstAxle">How many axles the units ahead of it have.</param>
internal sealed class FramePort(int unit, int units, int firstAxle, int axles)
{
    private readonly int[] _row = new int[FrameSignals.All.Count];

    public int Axles => axles;

    /// <summary>Until it is written, a unit at rest with its master controller in neutral.</summary>
    public InputFrame Input { get; } = AtRest();

    /// <summary>As in any run, the brake starts in the controller's charge, and released.</summary>
    public OutputFrame Output { get; } = new() { Digital = OutputBits.BrakeByWire };

    /// <summary>Axles are numbered along the whole train, as in the trace.</summary>
    public string AxleName(int axle, string signal) => $"axle{firstAxle + axle + 1}_{signal}";

    public string UnitName(string signal) => unit == 0 ? signal : $"unit{unit + 1}_{signal}";

    /// <param name="isController">The controller takes the input frame and gives the output frame, and the plant does the opposite.</param>
    public IEnumerable<FmuVariable> Variables(bool isController) =>
        from entry in FrameSignals.All.Index()
        let signal = entry.Item
        where !(signal.Axle >= axles) && !(signal.Speaker >= (units > 1 ? units : 0))
        select new FmuVariable(
            signal.Axle is int axle ? AxleName(axle, signal.Stem) : UnitName(signal.Name),
            FmiType.Integer,
            signal.Help,
            () => Read(entry.Index),
            (entry.Index < FrameSignals.InputCount) == isController ? value => Write(entry.Index, (int)value) : null)
        {
            // The firmware reads 12 bits, and would take a larger number for a small one.
            Range = signal.IsAdc ? new NumberRange(0, Signals.AdcMax) : NumberRange.Any,
        };

    private static InputFrame AtRest()
    {
        var frame = new InputFrame { LeverA = Signals.AdcMid, LeverB = Signals.AdcMid };
        Array.Fill(frame.Currents, Signals.AdcMid);
        return frame;
    }

    private int Read(int index)
    {
        FrameSignals.Flatten(Input, Output, _row);
        return _row[index];
    }

    private void Write(int index, int value)
    {
        FrameSignals.Flatten(Input, Output, _row);
        _row[index] = value;
        FrameSignals.Restore(_row, Input, Output);
    }
}
