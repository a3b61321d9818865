using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Tells a failed speed sensor from a wheel that really spins or locks. A reading is blamed only where no
    /// force could explain it: a wheel cannot stop in an instant, and one that is left alone rolls with the train.
    /// </summary>
    internal sealed class SpeedSensorCheck
    {
        private const float SilenceS = 0.1f;
        private const float MissingPulses = 4;
        private const float LeastSpeedMps = 0.05f;

        /// <summary>A wheel whose force is under this share of its load rolls with the train on any rail.</summary>
        private const float RollingAdhesion = 0.012f;

        /// <summary>How long a wheel must have been unloaded, or gripping, before it is held against the others.</summary>
        private const float SettleS = 0.6f;

        // Differences that are no fault: noise and wear that is not learnt yet, and under force the creep on a wet rail.
        private const float ToleranceMps = 0.15f;
        private const float ToleranceShare = 0.07f;
        private const float CreepMps = 0.9f;

        /// <summary>A wheel that closes on the others faster than this is on its way back from a real slip.</summary>
        private const float ReturningMps2 = 0.3f;
        private const int DoubtPerOddReading = 3;
        private const int DoubtToReport = 12;

        private readonly UnitState _state;
        private readonly FaultLatch _faults;
        private readonly float _turnS;
        private readonly int _silenceSteps;
        private readonly float _lockableMps;
        private readonly float _quantumMps;
        private readonly bool _slipControlled;
        private Axle? _suspect;
        private int _unexplainedSteps;

        public SpeedSensorCheck(ControllerParameters parameters, UnitState state, FaultLatch faults, WheelFilter filter, float lockableMps, float turnS)
        {
            _state = state;
            _faults = faults;
            _turnS = turnS;
            _silenceSteps = parameters.StepsIn(SilenceS);
            _lockableMps = lockableMps;
            _quantumMps = filter.QuantumMps;
            _slipControlled = (int)parameters[Parameter.SlipMode] == (int)SlipMode.Adaptive;
        }

        /// <summary>For an axle that gave no pulse in this step. Returns true if that raised a fault.</summary>
        public bool CheckSilence(Axle axle, InputFrame input)
        {
            UnitState state = _state;
            int silentSteps = state.Step - axle.LastPulseStep;
            bool unexplained = axle.RawSpeedMps >= _lockableMps;
            if (!unexplained && state.AbsSpeedMps > LeastSpeedMps && silentSteps * state.AbsSpeedMps > MissingPulses * _quantumMps)
            {
                Axle partner = _faults.CoupledWith(axle);
                if (partner != axle && !partner.Blind)
                {
                    unexplained = partner.LastPulseStep - axle.LastPulseStep > 1 && partner.SpeedMps * silentSteps > MissingPulses * _quantumMps;
                }
                else
                {
                    // A brake could hold this wheel still, and on a stalled train the wheels that turn could be spinning.
                    Axle witness = state.Witness;
                    bool held = axle.FrictionN > RollingAdhesion * axle.LoadN || (input.Digital >> axle.Index & 1) != 0;
                    unexplained = !held && witness != axle && (state.Braking || witness.GripS > 0 || state.SpeedMps > 2 * CreepMps * 1000);
                }
            }

            _unexplainedSteps = unexplained && axle == _suspect && silentSteps > 1 ? _unexplainedSteps + 1 : 1;
            _suspect = axle;
            if (_unexplainedSteps < _silenceSteps)
            {
                return false;
            }

            // An axle that was already reading another's counter only needs a new lender.
            _unexplainedSteps = 0;
            _faults.Raise(FaultCode.SpeedSensorDead, state.Axles[axle.Counter].Blind ? axle : state.Axles[axle.Counter]);
            return true;
        }

        public void Compare(Axle axle, InputFrame input)
        {
            float rollingN = RollingAdhesion * axle.LoadN;
            bool loaded = axle.ForceN > rollingN || axle.ForceN < -rollingN;
            bool dragging = !_state.Braking && (input.Digital >> axle.Index & 1) != 0;
            bool gripping = !dragging && (!loaded || (_slipControlled && axle.LimitN == UnitState.NoLimitN && !_state.ProtectionSuspended));
            axle.GripS = gripping ? axle.GripS + _turnS : 0;

            Axle before = axle.Before;
            Axle after = axle.After;
            if (axle.Blind || before == after || axle.GripS < SettleS || before.GripS < SettleS || after.GripS < SettleS)
            {
                return;
            }

            float othersMps = 0.5f * (before.SpeedMps + after.SpeedMps);
            float toleranceMps = ToleranceMps + _quantumMps + (ToleranceShare * (othersMps < 0 ? -othersMps : othersMps));
            float splitMps = before.SpeedMps - after.SpeedMps;
            if (splitMps > toleranceMps || splitMps < -toleranceMps)
            {
                return;
            }

            float oddMps = axle.RawSpeedMps - othersMps;
            float closingMps2 = after.AccelerationMps2 - axle.AccelerationMps2;
            if (oddMps < 0)
            {
                oddMps = -oddMps;
                closingMps2 = -closingMps2;
            }

            if (loaded || after.CommandN > rollingN)
            {
                toleranceMps += CreepMps;
            }

            if (oddMps > toleranceMps && closingMps2 < ReturningMps2)
            {
                axle.SpeedDoubt += DoubtPerOddReading;
                if (axle.SpeedDoubt >= DoubtToReport)
                {
                    _faults.Raise(FaultCode.SpeedSensorImplausible, axle);
                }
            }
            else if (axle.SpeedDoubt > 0)
            {
                axle.SpeedDoubt--;
            }
        }
    }
}
