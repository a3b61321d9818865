using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Latches faults, carries out the reaction to each, and undoes them all on a reset.</summary>
    internal sealed class FaultLatch
    {
        /// <summary>A reaction or a reset is waiting for <see cref="Settle"/>. They are too long to share a step with a check.</summary>
        public bool Pending;

        private readonly UnitState _state;
        private readonly CurrentScale _currents;
        private readonly float _mpsPerPulse;
        private readonly float _brakeRatingN;
        private Axle? _faulty;
        private FaultCode _code;
        private Axle? _resetting;
        private int _failedBrakes;

        public FaultLatch(ControllerParameters parameters, UnitState state, CurrentScale currents, WheelFilter filter)
        {
            _state = state;
            _currents = currents;
            _mpsPerPulse = filter.QuantumMps;
            _brakeRatingN = parameters[Parameter.AxleBrakeForceN];
            state.TrustedSensors = state.Axles.Length;
            foreach (Axle axle in state.Axles)
            {
                axle.BrakeCapN = _brakeRatingN;
                state.HealthyMotors |= axle.Motor != 0 ? 1 << axle.Index : 0;
            }
        }

        public void Raise(FaultCode code)
        {
            _state.UnitFaults |= 1 << (int)code;
            _state.SteadyDigital |= OutputBits.FaultLamp;
            _state.TractionInhibited |= code == FaultCode.LeverBroken;
        }

        public void Raise(FaultCode code, Axle axle)
        {
            _state.AxleFaults = (_state.AxleFaults & ~(0xF * axle.Nibble)) | ((int)code * axle.Nibble);
            _faulty = axle;
            _code = code;
            Pending = true;
        }

        public void RequestReset()
        {
            if (!Pending && (_state.AxleFaults | _state.UnitFaults) != 0)
            {
                _resetting = _state.FirstAxle;
                Pending = true;
            }
        }

        /// <summary>Reacts to the fault just raised, or resets one more axle.</summary>
        public void Settle(InputFrame input)
        {
            if (_faulty != null)
            {
                React(_faulty);
                _faulty = null;
            }
            else if (_resetting != null)
            {
                Reset(_resetting, input);
                _resetting = _resetting.Next;
            }

            Pending = _resetting != null;
        }

        private void React(Axle axle)
        {
            UnitState state = _state;
            FaultCode code = _code;
            state.SteadyDigital |= OutputBits.FaultLamp;
            if (code == FaultCode.BrakeStuckOff)
            {
                // The command stays on, in case only the pressure switch has failed; the other axles make up for it.
                int count = state.Axles.Length;
                axle.BrakeFailed = true;
                state.BrakeMakeUp = ++_failedBrakes < count ? (float)count / (count - _failedBrakes) : 1;
                return;
            }

            Axle partner = axle.Coupled;
            if (code <= FaultCode.SpeedSensorImplausible && partner != axle && !partner.Blind)
            {
                // Coupled wheels turn together, so the other sensor serves both and nothing is lost.
                Borrow(axle, partner);
                return;
            }

            if (code <= FaultCode.SpeedSensorImplausible || (code == FaultCode.BrakeStuckOn && partner == axle))
            {
                Borrow(axle, axle.After.Blind ? axle.Before : axle.After);
            }

            // A reading that has been wrong for a while may have hidden a locked wheel.
            axle.UnlockS = code == FaultCode.SpeedSensorImplausible && state.Braking ? BrakeCheck.UnlockS : 0;
            axle.BrakeFailed |= code == FaultCode.BrakeStuckOn;
            partner = axle;
            do
            {
                partner.DriveIsolated = true;
                partner.DriveCapN = partner.ElectricShare = 0;
                partner.CapN = state.Braking ? partner.CapN : 0;
                partner.ForceByCurrentN = _currents.NoForceN;
                state.HealthyMotors &= ~(1 << partner.Index);
                partner = partner.Coupled;
            }
            while (partner != axle);
        }

        private void Reset(Axle axle, InputFrame input)
        {
            UnitState state = _state;
            if (axle.Blind)
            {
                axle.Counter = axle.Index;
                axle.LastCount = input.Pulses[axle.Index];
                axle.MpsPerPulse = state.Reverse ? -_mpsPerPulse : _mpsPerPulse;
                axle.RawSpeedMps = 0;
                axle.BrakeCapN = _brakeRatingN;
                state.TrustedSensors++;
            }

            axle.Blind = axle.DriveIsolated = axle.BrakeFailed = false;
            axle.SpeedDoubt.Seconds = axle.DriveDoubt.Seconds = axle.BrakeDoubt.Seconds = axle.UnlockS = 0;
            axle.FrozenTurns = 0;
            if (axle.Motor != 0)
            {
                axle.ForceByCurrentN = _currents.ForceN;
                state.HealthyMotors |= 1 << axle.Index;
            }

            state.AxleFaults &= ~(0xF * axle.Nibble);
            state.SteadyDigital &= ~OutputBits.FaultLamp;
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
            axle.AppliedAtStep = _state.Step;
            axle.Limiter = axle.Leader;
            axle.LastCount = lender.LastCount;
            axle.MpsPerPulse = lender.MpsPerPulse;
            axle.RawSpeedMps = lender.RawSpeedMps;
            axle.SpeedMps = lender.SpeedMps;
            axle.AccelerationMps2 = lender.AccelerationMps2;
            axle.SurpriseMps = lender.SurpriseMps;
        }
    }
}
