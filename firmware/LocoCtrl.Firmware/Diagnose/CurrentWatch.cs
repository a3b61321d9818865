using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Looks at one motor's current in every step, since a converter that has run away cannot wait for a round.</summary>
    internal sealed class CurrentWatch
    {
        private const int TripCounts = Signals.CurrentSpan * 11 / 10;
        private const int BrokenCounts = Signals.AdcMid - Signals.AdcMargin;

        private readonly AxleSignals _first;
        private readonly FaultLatch _latch;
        private readonly MotorTrial _trial;
        private readonly Faults _faults;
        private AxleSignals _axle;
        private bool _suspected;

        public CurrentWatch(AxleSignals first, FaultLatch latch, MotorTrial trial, Faults faults)
        {
            _axle = _first = first;
            _latch = latch;
            _trial = trial;
            _faults = faults;
        }

        public void Check(InputFrame input)
        {
            AxleSignals axle = _axle;
            int reading = input.Currents[axle.Index] & Signals.AdcMax;
            if ((uint)(reading + (TripCounts - Signals.AdcMid)) <= 2 * TripCounts || (_faults.HealthyMotors & axle.Bit) == 0)
            {
                _axle = axle.Next ?? _first;
                _suspected = false;
            }
            else if (!_suspected)
            {
                // One reading may be a spike, so the same motor is looked at again.
                _suspected = true;
            }
            else if ((uint)(reading + (BrokenCounts - Signals.AdcMid)) > 2 * BrokenCounts)
            {
                _latch.Raise(FaultCode.CurrentSensorOutOfRange, axle);
            }
            else
            {
                _trial.Isolate(axle, FaultCode.MotorOvercurrent);
            }
        }
    }
}
