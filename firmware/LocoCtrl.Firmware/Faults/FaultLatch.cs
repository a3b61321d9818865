namespace LocoCtrl.Firmware
{
    /// <summary>Latches faults, carries out the reaction to each, and undoes them all on a reset.</summary>
    internal sealed class FaultLatch
    {
        /// <summary>Set while a reset waits for its turns. It takes one axle a step, to keep the step short.</summary>
        public int ResetsLeft;

        private readonly UnitState _state;
        private readonly CurrentScale _currents;
        private readonly float _mpsPerPulse;
        private readonly float _brakeRatingN;

        /// <summary>For each axle, the next one on its motor; itself if it has the motor alone.</summary>
        private readonly Axle[] _coupled;
        private int _failedBrakes;

        public FaultLatch(ControllerParameters parameters, UnitState state, CurrentScale currents, WheelFilter filter)
        {
            _state = state;
            _currents = currents;
            _mpsPerPulse = filter.QuantumMps;
            _brakeRatingN = parameters[Parameter.AxleBrakeForceN];
            _coupled = new Axle[state.Axles.Length];
            state.TrustedSensors = state.Axles.Length;
            foreach (Axle axle in state.Axles)
            {
                Axle partner = axle.Motor == 0 ? axle : axle.After;
                while (partner.Motor != axle.Motor)
                {
                    partner = partner.After;
                }

                _coupled[axle.Index] = partner;
                axle.BrakeCapN = _brakeRatingN;
                state.HealthyMotors |= axle.Motor != 0 ? 1 << axle.Index : 0;
            }
        }

        public Axle CoupledWith(Axle axle) => _coupled[axle.Index];

        public void Raise(FaultCode code)
        {
            _state.UnitFaults |= 1 << (int)code;
            _state.TractionInhibited |= code == FaultCode.LeverBroken;
        }

        public void Raise(FaultCode code, Axle axle)
        {
            UnitState state = _state;
            state.AxleFaults = (state.AxleFaults & ~(0xF << axle.Shift)) | ((int)code << axle.Shift);
            if (code == FaultCode.BrakeStuckOff)
            {
                // The command stays on, in case only the pressure switch has failed; the other axles make up for it.
                axle.BrakeFailed = true;
                _failedBrakes++;
                state.BrakeMakeUp = _failedBrakes < _coupled.Length ? (float)_coupled.Length / (_coupled.Length - _failedBrakes) : 1;
                return;
            }

            bool speedSensor = code <= FaultCode.SpeedSensorImplausible;
            Axle partner = _coupled[axle.Index];
            if (speedSensor && partner != axle && !partner.Blind)
            {
                // Coupled wheels turn together, so the other sensor serves both and nothing is lost.
                Borrow(axle, partner);
                return;
            }

            if (speedSensor || (code == FaultCode.BrakeStuckOn && partner == axle))
            {
                Borrow(axle, axle.After.Blind ? axle.Before : axle.After);
            }

            axle.BrakeFailed |= code == FaultCode.BrakeStuckOn;
            partner = axle;
            do
            {
                partner.DriveIsolated = true;
                partner.DriveCapN = 0;
                partner.DriveCapReason = CutReason.Fault;
                partner.ForceByCurrentN = _currents.NoForceN;
                state.HealthyMotors &= ~(1 << partner.Index);
                partner = _coupled[partner.Index];
            }
            while (partner != axle);
        }

        public void RequestReset()
        {
            if (ResetsLeft == 0 && (_state.AxleFaults | _state.UnitFaults) != 0)
            {
                ResetsLeft = _coupled.Length;
            }
        }

        public void ResetNext(Hal.InputFrame input)
        {
            UnitState state = _state;
            Axle axle = state.Axles[--ResetsLeft];
            if (axle.Blind)
            {
                axle.Counter = axle.Index;
                axle.LastCount = input.Pulses[axle.Index];
                axle.MpsPerPulse = _mpsPerPulse;
                axle.BrakeCapN = _brakeRatingN;
                state.TrustedSensors++;
            }

            axle.Blind = axle.DriveIsolated = axle.BrakeFailed = false;
            axle.SpeedDoubt = axle.DriveDoubt = axle.BrakeDoubt = 0;
            if (axle.Motor != 0)
            {
                axle.ForceByCurrentN = _currents.ForceN;
                state.HealthyMotors |= 1 << axle.Index;
            }

            state.AxleFaults &= ~(0xF << axle.Shift);
            state.UnitFaults = _failedBrakes = 0;
            state.BrakeMakeUp = 1;
            state.TractionInhibited = false;
        }

        /// <summary>From now on the axle reads another's counter, so that every later stage can treat it like the rest.</summary>
        private void Borrow(Axle axle, Axle lender)
        {
            if (!axle.Blind)
            {
                axle.Blind = true;
                _state.TrustedSensors--;
            }

            axle.Counter = lender.Counter;
            axle.LastCount = lender.LastCount;
            axle.LastPulseStep = lender.LastPulseStep;
            axle.MpsPerPulse = lender.MpsPerPulse;
            axle.RawSpeedMps = lender.RawSpeedMps;
            axle.SpeedMps = lender.SpeedMps;
            axle.AccelerationMps2 = lender.AccelerationMps2;
            axle.SurpriseMps = lender.SurpriseMps;
        }
    }
}
