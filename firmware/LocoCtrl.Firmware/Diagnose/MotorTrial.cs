using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Tells a drive's fault from its current sensor's. The motor is isolated at once, and the fault is named when the current
    /// must have died away: a reading that stays is the sensor's own. So is one that keeps to a single count at zero, on a converter whose other channels have noise.
    /// </summary>
    internal sealed class MotorTrial
    {
        private const float ZeroCounts = 0.05f * Signals.CurrentSpan;

        /// <summary>The current has gone after this many of the drive's lags.</summary>
        private const float DyingLags = 6;

        private const int NoisyChanges = 2;

        private readonly FaultLatch _latch;
        private readonly int _dyingLooks;
        private AxleSignals? _axle;
        private FaultCode _code;
        private int _looksLeft;

        // The last readings of the current and of the two tracks of the master controller, whose sum changes only by noise, and how often each has changed.
        private int _reading;
        private int _tracks;
        private int _changes;
        private int _trackChanges;

        public MotorTrial(ControllerParameters parameters, FaultLatch latch)
        {
            _latch = latch;
            _dyingLooks = 1 + parameters.StepsIn(DyingLags * LoopDelay.OfDriveS(parameters) / TaskTable.GuardSteps);
        }

        /// <param name="code">What the fault is called if the reading goes to zero.</param>
        public void Isolate(AxleSignals axle, FaultCode code)
        {
            if (code == FaultCode.CurrentSensorImplausible)
            {
                // That is its name either way.
                _latch.Raise(code, axle);
                return;
            }

            if (_axle != null)
            {
                _latch.Raise(_code, _axle);
            }

            _latch.Isolate(_axle = axle);
            _code = code;
            _looksLeft = _dyingLooks;
            _reading = _tracks = -1;
            _changes = _trackChanges = -1;
        }

        public void Update(InputFrame input)
        {
            AxleSignals? axle = _axle;
            if (axle == null)
            {
                return;
            }

            int reading = input.Currents[axle.Index] & Signals.AdcMax;
            int tracks = input.LeverA + input.LeverB;
            _changes += reading != _reading ? 1 : 0;
            _trackChanges += tracks != _tracks ? 1 : 0;
            _reading = reading;
            _tracks = tracks;

            // A reading with an offset may pass through zero while the current dies, so the first half of the time proves nothing.
            float counts = reading - axle.Calibration.ZeroCounts;
            bool zero = counts * counts < ZeroCounts * ZeroCounts && (_changes > 0 || _trackChanges < NoisyChanges);
            if (--_looksLeft == 0 || (zero && _looksLeft + _looksLeft < _dyingLooks))
            {
                _latch.Raise(zero ? _code : FaultCode.CurrentSensorImplausible, axle);
                _axle = null;
            }
        }
    }
}
