namespace LocoCtrl.Firmware
{
    /// <summary>Latches the faults that the checks raise, carries out the reaction to each, and undoes them all on a reset.</summary>
    internal sealed class FaultLatch
    {
        private readonly Faults _faults;
        private readonly int _motors;
        private readonly int _axleCount;
        private int _brakesOff;

        public FaultLatch(Faults faults, AxleSignals[] axles)
        {
            _faults = faults;
            _axleCount = axles.Length;
            faults.HealthyMotors = _motors = AxleSignals.Motors(axles);
        }

        public void Raise(FaultCode code)
        {
            _faults.UnitCodes |= 1 << (int)code;
            if (code == FaultCode.LeverBroken)
            {
                _faults.TractionInhibited = true;
            }
        }

        public void Raise(FaultCode code, AxleSignals axle)
        {
            Faults faults = _faults;
            int shift = axle.Index << 2;
            faults.AxleCodes = (faults.AxleCodes & ~(0xF << shift)) | ((int)code << shift);
            if (code == FaultCode.BrakeStuckOff)
            {
                // The command stays on, in case only the pressure switch has failed; the other axles make up for it.
                faults.FailedBrakes |= axle.Bit;
                faults.BrakeMakeUp = ++_brakesOff < _axleCount ? (float)_axleCount / (_axleCount - _brakesOff) : 1;
                return;
            }

            if (code <= FaultCode.SpeedSensorImplausible)
            {
                // Coupled wheels turn together, so another's sensor serves them all and nothing is lost.
                if (((faults.Blind |= axle.Bit) & axle.Wheelset) != axle.Wheelset)
                {
                    return;
                }
            }
            else if (code == FaultCode.BrakeStuckOn)
            {
                // A wheel that drags says nothing of the train's speed.
                faults.FailedBrakes |= axle.Bit;
                faults.Blind |= axle.Wheelset;
            }

            faults.HealthyMotors &= ~axle.Wheelset;
        }

        /// <summary>For a fault that is yet to be named.</summary>
        public void Isolate(AxleSignals axle) => _faults.HealthyMotors &= ~axle.Wheelset;

        public void Reset()
        {
            Faults faults = _faults;
            faults.AxleCodes = faults.UnitCodes = faults.Blind = faults.FailedBrakes = _brakesOff = 0;
            faults.HealthyMotors = _motors;
            faults.BrakeMakeUp = 1;
            faults.TractionInhibited = false;
        }
    }
}
