using LocoCtrl.Hal;
using LocoCtrl.Sim.Recording;

namespace LocoCtrl.Sim.Fmi.Models;

/// <summary>Gives the firmware the raw frames that an importer sets. A frame is new when its `time_us` is.</summary>
internal sealed class RawFace(FramePort port)
{
    private readonly InputFrame _last = new();
    private readonly InputFrame _between = new();
    private readonly double[] _pulsesPerStep = new double[Signals.MaxAxles];
    private bool _isWaiting;

    public bool HasBegun { get; private set; }

    /// <param name="due">How many control steps have begun since the communication point before.</param>
    public void Feed(int due, Action<InputFrame> step)
    {
        // A frame that is late is waited for, and one that never comes is a missed step, as the firmware will see from the next.
        _isWaiting |= due > 0;
        InputFrame now = port.Input;
        if (!_isWaiting || now.TimeUs == _last.TimeUs)
        {
            return;
        }

        if (HasBegun)
        {
            Bridge(now, Math.Max(due, 1), step);
        }

        step(now);
        FrameSignals.Copy(now, _last);
        (_isWaiting, HasBegun) = (false, true);
    }

    /// <summary>Makes up the frames that a long communication step has passed over, which the firmware would take for a failing clock.</summary>
    private void Bridge(InputFrame now, int steps, Action<InputFrame> step)
    {
        for (int axle = 0; axle < port.Axles; axle++)
        {
            // A 16-bit counter may have wrapped several times, so the count is taken that is nearest to the speed before.
            long expected = (long)(_pulsesPerStep[axle] * steps);
            _pulsesPerStep[axle] = (double)(expected + (short)(now.Pulses[axle] - _last.Pulses[axle] - expected)) / steps;
        }

        FrameSignals.Copy(now, _between);
        for (int i = 1; i < steps; i++)
        {
            double share = (double)i / steps;
            _between.TimeUs = _last.TimeUs + (int)(long)Math.Round((uint)(now.TimeUs - _last.TimeUs) * share);
            for (int axle = 0; axle < port.Axles; axle++)
            {
                _between.Pulses[axle] = (int)((_last.Pulses[axle] + (long)Math.Round(_pulsesPerStep[axle] * i)) & ushort.MaxValue);
                _between.Currents[axle] = (int)Math.Round(double.Lerp(_last.Currents[axle], now.Currents[axle], share));
            }

            step(_between);
        }
    }
}
