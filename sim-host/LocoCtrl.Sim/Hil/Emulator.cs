using LocoCtrl.Firmware;
using LocoCtrl.Hal;

namespace LocoCtrl.Sim.Hil;

/// <summary>The firmware's own link loop on this PC, with a line of log for each thing that happens to it.</summary>
internal sealed class Emulator
{
    private readonly PinsInMemory _pins = new();
    private readonly IClock _clock;
    private readonly TextWriter _log;
    private readonly LinkLoop _loop;
    private long _stepsBeforeSession;
    private int _lastStepUs;

    public Emulator(IByteLink link, IClock clock, TextWriter log, SlipControlFactory? slipControl = null)
    {
        _clock = clock;
        _log = log;
        _loop = new LinkLoop(_pins, clock, link, slipControl);
    }

    private int GreatestDuty => _pins.Output.DriveDuty.Max();

    public void Poll()
    {
        (bool wasRunning, int losses, long steps, int duty) = (_loop.Running, _loop.LinkLosses, _pins.Heartbeats, GreatestDuty);
        int startUs = _clock.NowUs();
        _loop.Poll();
        if (_loop.LinkLosses != losses)
        {
            string drive = $"drive duty went from {duty * 100.0 / Signals.DutyFull:0} % to zero";
            _log.WriteLine($"Link silent: outputs safe {(startUs - _lastStepUs) / Si.Kilo:0} ms after the last step; {drive}.");
        }

        if (_pins.Heartbeats != steps)
        {
            _lastStepUs = startUs;
        }

        if (_loop.Running != wasRunning)
        {
            _log.WriteLine(wasRunning ? $"Session ended after {steps - _stepsBeforeSession} steps." : "Session started: parameters accepted.");
            _stepsBeforeSession = steps;
        }
    }
}
