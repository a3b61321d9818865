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

        private readonly UnitState _state;
        private readonly FaultLatch _faults;
        private readonly float _stepUs;
        private readonly int _shortestUs;
        private readonly int _lateUs;
        private int _lastUs;
        private int _lateAtUs;
        private int _lateRun;

        public StepClock(ControllerParameters parameters, UnitState state, FaultLatch faults)
        {
            _state = state;
            _faults = faults;
            _stepUs = parameters.StepUs;
            _shortestUs = parameters.StepUs / 16;
            _lateUs = parameters.StepUs * 5 / 4;
        }

        public void Start(int timeUs) => _lastUs = timeUs;

        /// <summary>Returns false after a gap that the filters cannot bridge.</summary>
        public bool Tick(int timeUs)
        {
            int elapsedUs = timeUs - _lastUs;
            _lastUs = timeUs;
            if (elapsedUs < _shortestUs || (elapsedUs > _lateUs && !Forgive(elapsedUs)))
            {
                _faults.Raise(FaultCode.StepLate);
                return false;
            }

            _state.ElapsedSteps = elapsedUs / _stepUs;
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
