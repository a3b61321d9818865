namespace LocoCtrl.Firmware
{
    /// <summary>Measures each step against the nominal one, so that a late read of the counters is not taken for a faster wheel.</summary>
    internal sealed class StepClock
    {
        /// <summary>A gap of more steps than this leaves the filters with nothing to build on.</summary>
        private const int LongestGapSteps = 4;

        // One late step is forgiven within a second or so; a few close together are reported.
        private const int LatePenalty = 50;
        private const int LateAllowance = 120;

        /// <summary>The nominal step over the last one; 0 where the clock gave no usable interval.</summary>
        public float Scale;

        private readonly FaultLatch _faults;
        private readonly int _stepUs;
        private int _lastUs;
        private int _lateness;

        public StepClock(ControllerParameters parameters, FaultLatch faults)
        {
            _faults = faults;
            _stepUs = parameters.StepUs;
        }

        public void Start(int timeUs) => _lastUs = timeUs;

        /// <summary>Returns false after a gap that the filters cannot bridge.</summary>
        public bool Tick(int timeUs)
        {
            int elapsedUs = timeUs - _lastUs;
            int stepUs = _stepUs;
            _lastUs = timeUs;
            if (elapsedUs < stepUs / 16 || elapsedUs > stepUs * LongestGapSteps)
            {
                _faults.Raise(FaultCode.StepLate);
                Scale = 0;
                return false;
            }

            Scale = (float)stepUs / elapsedUs;
            if (elapsedUs > stepUs + (stepUs / 4))
            {
                _lateness += LatePenalty;
                if (_lateness > LateAllowance)
                {
                    _lateness = LateAllowance;
                    _faults.Raise(FaultCode.StepLate);
                }
            }
            else if (_lateness > 0)
            {
                _lateness--;
            }

            return true;
        }
    }
}
