namespace LocoCtrl.Firmware
{
    /// <summary>Measures each step against the nominal one, so that a late read of the counters is not taken for a faster wheel.</summary>
    internal sealed class StepClock
    {
        /// <summary>A gap of more steps than this leaves the filters with nothing to build on.</summary>
        private const int LongestGapSteps = 4;

        // A late step now and then is forgiven; a few, each within a second of the last, are reported.
        private const int LateRunToReport = 3;
        private const int ForgetUs = 1000000;

        private readonly Clock _clock;
        private readonly FaultLatch _faults;
        private readonly float _stepUs;
        private readonly int _shortestUs;
        private readonly int _lateUs;
        private int _lastUs;
        private int _lateAtUs;
        private int _lateRun;

        public StepClock(ControllerParameters parameters, Clock clock, FaultLatch faults)
        {
            _clock = clock;
            _faults = faults;
            _stepUs = parameters.StepUs;
            _shortestUs = parameters.StepUs / 16;
            _lateUs = parameters.StepUs * 5 / 4;
        }

        /// <summary>Returns false in the first step, and after a gap that the filters cannot bridge.</summary>
        public bool Tick(int timeUs, bool first)
        {
            int elapsedUs = timeUs - _lastUs;
            _lastUs = timeUs;
            _clock.Step++;
            if (first)
            {
                return false;
            }

            if (elapsedUs < _shortestUs || (elapsedUs > _lateUs && !Forgive(elapsedUs)))
            {
                _clock.GapS = (uint)elapsedUs * 1e-6f;
                _faults.Raise(FaultCode.StepLate);
                return false;
            }

            float steps = elapsedUs / _stepUs;
            _clock.PairSteps = _clock.ElapsedSteps + steps;
            _clock.ElapsedSteps = steps;
            return true;
        }

        private bool Forgive(int elapsedUs)
        {
            _lateRun = (uint)(_lastUs - _lateAtUs) < ForgetUs ? _lateRun + 1 : 1;
            _lateAtUs = _lastUs;
            if (_lateRun == LateRunToReport)
            {
                _lateRun = 0;
                _faults.Raise(FaultCode.StepLate);
            }

            return elapsedUs <= _stepUs * LongestGapSteps;
        }
    }
}
