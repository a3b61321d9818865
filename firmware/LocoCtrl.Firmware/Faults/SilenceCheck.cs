using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Tells a dead speed sensor from a wheel that really stands. The sensor is blamed only where no force could
    /// explain the silence: a wheel cannot stop in an instant, and one that nothing holds turns with a moving train.
    /// </summary>
    internal sealed class SilenceCheck
    {
        private const float SilenceS = 0.08f;
        private const int MissingPulses = 4;
        private const float LeastSpeedMps = 0.05f;

        /// <summary>The rail may pull on a wheel this much harder than the motors lately have.</summary>
        private const float RailOverForce = 1.3f;

        /// <summary>Wheels that pull can turn this fast on a standing train without slip control objecting.</summary>
        private const float StalledCreepMps = 1;

        // A train that the probe saw rolling this lately still does, if it is thought to have this speed.
        private const float StillRollingS = 6;
        private const float StillRollingMps = 0.35f;

        /// <summary>An unloaded wheel that slows faster than this may be coming down from a spin.</summary>
        private const float RollingMps2 = 0.4f;

        /// <summary>The axle being watched, until it gives a pulse.</summary>
        public Axle? Suspect;

        private readonly UnitState _state;
        private readonly FaultLatch _faults;
        private readonly WheelFilter _filter;
        private readonly int _silenceSteps;
        private readonly int _stillRollingSteps;
        private readonly float _brakeRatingN;
        private readonly float _inertiaKg;
        private readonly float _missingMps;
        private readonly float _crawlMps;
        private int _count;
        private int _partnerCount;
        private int _silentFromStep;
        private int _unexplainedSteps;
        private float _missedMps;
        private bool _abrupt;

        public SilenceCheck(ControllerParameters parameters, UnitState state, FaultLatch faults, WheelFilter filter)
        {
            _state = state;
            _faults = faults;
            _filter = filter;
            _silenceSteps = parameters.StepsIn(SilenceS);
            _stillRollingSteps = parameters.StepsIn(StillRollingS);
            _brakeRatingN = parameters[Parameter.AxleBrakeForceN];
            _inertiaKg = parameters.RotatingMassKg;
            _missingMps = MissingPulses * filter.QuantumMps;
            _crawlMps = LeastSpeedMps + filter.StoppableMps(0);
        }

        /// <summary>For a step in which some axle of a moving unit gave no pulse. Returns true if it used the step's spare time.</summary>
        public bool Check(Axle silent, InputFrame input)
        {
            UnitState state = _state;
            Axle? axle = Suspect;
            if (axle == null || axle.LastCount != _count)
            {
                Suspect = silent;
                _count = silent.LastCount;
                _partnerCount = silent.Coupled.LastCount;
                _silentFromStep = state.Step;
                _unexplainedSteps = 0;
                _missedMps = state.Witness.SpeedMps;
                _abrupt = false;

                // Silent steps are normal at a crawl, and must leave the other slow work its time.
                if (silent.RawSpeedMps < _crawlMps)
                {
                    return false;
                }

                _abrupt = silent.RawSpeedMps > LeastSpeedMps + _filter.StoppableMps(OpposingN(silent, input));
                return true;
            }

            // If even the witness stands, the estimate may be adrift, and the probe that mends it needs the time.
            float witnessMps = state.Witness.SpeedMps;
            if (witnessMps < LeastSpeedMps)
            {
                _unexplainedSteps = 0;
                _abrupt = false;
                return false;
            }

            // A wheel that is really locked stays silent for long, so it is judged only in every second step.
            if ((_missedMps += witnessMps < state.AbsSpeedMps ? witnessMps : state.AbsSpeedMps) < _missingMps || (state.Step & 1) == 0)
            {
                return false;
            }

            _unexplainedSteps = MustBeTurning(axle, input) ? _unexplainedSteps + 2 : 0;
            if (_unexplainedSteps >= _silenceSteps)
            {
                // An axle that reads another's counter blames that one first, and then finds a new lender.
                Axle owner = state.Axles[axle.Counter];
                Suspect = null;
                _faults.Raise(FaultCode.SpeedSensorDead, owner.Blind ? axle : owner);
            }

            return true;
        }

        private bool MustBeTurning(Axle axle, InputFrame input)
        {
            UnitState state = _state;
            Axle partner = axle.Coupled;
            if (partner != axle && !partner.Blind)
            {
                return (uint)((short)(partner.LastCount - _partnerCount) + MissingPulses) > 2 * MissingPulses;
            }

            if (_abrupt)
            {
                return true;
            }

            // Its brake could be holding it; and the wheels that turn could be spinning on a standing train.
            Axle witness = state.Witness;
            bool held = (state.Braking ? axle.FrictionN + axle.DriveN : axle.FrictionN) > Axle.RollingAdhesion * axle.LoadN || (input.Digital >> axle.Index & 1) != 0;
            if (held || witness == axle)
            {
                return false;
            }

            return state.Braking
                ? state.SlipIsLimited && (state.SpeedConfirmed || state.SpeedMps > StalledCreepMps)
                : state.SeenRollingAtStep - _silentFromStep > (state.SpeedMps > StillRollingMps ? -_stillRollingSteps : 0)
                    || (state.SlipIsLimited && state.SpeedConfirmed && state.SpeedMps > StalledCreepMps)
                    || (state.WitnessRolls && witness.AccelerationMps2 > -RollingMps2);
        }

        /// <summary>The most that could have been slowing a wheel: its brakes, and the rail.</summary>
        private float OpposingN(Axle axle, InputFrame input)
        {
            UnitState state = _state;
            Axle witness = state.Witness;

            // Wheels that are coming down from a spin show how hard the rail slows them.
            float opposingN = witness.AccelerationMps2 < 0 ? -witness.AccelerationMps2 * _inertiaKg : 0;
            if (state.Braking)
            {
                float appliedN = axle.FrictionN + axle.DriveN;
                return opposingN + (appliedN > -axle.ForceN ? appliedN : -axle.ForceN);
            }

            // The rail slows a wheel with what it gives beyond the motor's force, which after a cut is still below its command.
            float measuredN = axle.ForceByCurrentN[input.Currents[axle.Index] & Signals.AdcMax];
            float motorN = measuredN < axle.DriveN ? measuredN : axle.DriveN;
            float railN = (RailOverForce * (axle.ForceN > witness.ForceN ? axle.ForceN : witness.ForceN)) - motorN;
            return opposingN + (railN > 0 ? railN : 0) + ((input.Digital >> axle.Index & 1) != 0 ? _brakeRatingN : 0);
        }
    }
}
