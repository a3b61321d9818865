using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Looks at one motor's current in every step, since a converter that has run away cannot wait for a turn.</summary>
    internal sealed class CurrentWatch
    {
        private const int TripCounts = Signals.CurrentSpan * 11 / 10;
        private const int BrokenCounts = Signals.AdcMid - Signals.AdcMargin;

        private readonly FaultLatch _faults;
        private Axle _axle;
        private int _suspectedAtStep;

        public CurrentWatch(UnitState state, FaultLatch faults)
        {
            _faults = faults;
            _axle = state.FirstAxle;
        }

        public void Check(InputFrame input, int step)
        {
            Axle axle = _axle;
            int reading = input.Currents[axle.Index] & Signals.AdcMax;
            if ((uint)(reading + (TripCounts - Signals.AdcMid)) <= 2 * TripCounts || axle.DriveIsolated || axle.Motor == 0)
            {
                _axle = axle.After;
            }
            else if (step - _suspectedAtStep != 1)
            {
                // One reading may be a spike, so the same motor is looked at again.
                _suspectedAtStep = step;
            }
            else
            {
                bool broken = (uint)(reading + (BrokenCounts - Signals.AdcMid)) > 2 * BrokenCounts;
                _faults.Raise(broken ? FaultCode.CurrentSensorOutOfRange : FaultCode.MotorOvercurrent, axle);
            }
        }
    }
}
