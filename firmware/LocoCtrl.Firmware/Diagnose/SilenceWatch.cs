using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Watches a sensor that gives no pulses on a moving train. It is blamed at once where no force could explain the
    /// silence: a wheel cannot stop in an instant, nor stand while one on its own shaft turns. Otherwise it goes on trial.
    /// </summary>
    internal sealed class SilenceWatch
    {
        // Pulses are overdue after this long, this many, and this far: a wheel may wind its shaft back a little.
        private const float SilenceS = 0.08f;
        private const int MissingPulses = 4;
        private const float MissingM = 0.04f;

        /// <summary>Wheels and rotors swing on their shaft, and may be lighter than declared: a stop counts as abrupt beyond this many times the force.</summary>
        private const float ForceMargin = 1.5f;

        /// <summary>A measured force of this share of its load may hold a wheel on the poorest rail.</summary>
        private const float HoldingAdhesion = 0.018f;

        // A wheel with no brake on cannot stand above the first speed, nor above the second if the others grip. If they slip, it is tried.
        private const float CertainMps = 1.1f;
        private const float DoubtfulMps = 0.2f;
        private const float DoubtfulS = 0.3f;

        // A wheel was turning if it had this share of the train's speed, and the train surely moves if its speed is five deviations.
        private const float TurningShare = 0.3f;
        private const float SureVariances = 25;

        private readonly AxleSignals[] _axles;

        /// <summary>For each axle, a wheel that is geared to it, if there is one.</summary>
        private readonly Wheel?[] _partners;
        private readonly FaultLatch _latch;
        private readonly SensorTrial _trial;
        private readonly Faults _faults;
        private readonly Wheels _wheels;
        private readonly Grip _grip;
        private readonly Motion _motion;
        private readonly float _speedGain;
        private readonly float _mpsPerN;
        private readonly float _quantumMps;
        private readonly float _brakeRatingN;

        /// <summary>The square of the sum of speeds at which pulses are overdue.</summary>
        private readonly float _missing;
        private readonly int _silenceSteps;
        private readonly int _doubtfulSteps;
        private AxleSignals _axle;
        private Wheel? _partner;

        /// <summary>When the silence began. The partner's filtered speed would go on after an abrupt stop of both.</summary>
        private int _partnerCount;
        private int _silentSteps;
        private float _missedMps;
        private float _lastMps;
        private bool _abrupt;

        public SilenceWatch(ControllerParameters parameters, WheelFilter filter, AxleSignals[] axles, FaultLatch latch, SensorTrial trial, Faults faults, Wheels wheels, Grip grip, Motion motion)
        {
            _axles = axles;
            _axle = axles[0];
            _latch = latch;
            _trial = trial;
            _faults = faults;
            _wheels = wheels;
            _grip = grip;
            _motion = motion;
            _speedGain = filter.SpeedGain;
            _mpsPerN = ForceMargin * parameters.StepS / parameters.RotatingMassKg;
            _quantumMps = filter.QuantumMps;
            _brakeRatingN = parameters[Parameter.AxleBrakeForceN];
            _silenceSteps = parameters.StepsIn(SilenceS);
            _doubtfulSteps = parameters.StepsIn(DoubtfulS);
            float missingMps = Numbers.Max(MissingPulses * _quantumMps, MissingM / parameters.StepS);
            _missing = missingMps * missingMps;
            _partners = new Wheel[axles.Length];
            foreach (AxleSignals axle in axles)
            {
                foreach (AxleSignals other in axles)
                {
                    _partners[axle.Index] = other != axle && (axle.Wheelset & other.Bit) != 0 ? other.Wheel : _partners[axle.Index];
                }
            }
        }

        public void Check(InputFrame input)
        {
            int silent = _wheels.Silent & ~_faults.Blind;
            AxleSignals axle = _axle;
            if (silent == 0 || _motion.AtRest)
            {
                _silentSteps = 0;
            }
            else if (_silentSteps == 0 || (silent & axle.Bit) == 0)
            {
                Begin(silent, input);
            }
            else if ((_missedMps = _partner != null ? (short)(_partner.Count - _partnerCount) * _quantumMps : _missedMps + _motion.SpeedMps) * _missedMps > _missing & ++_silentSteps >= _silenceSteps && (silent & ~axle.Wheelset) == 0)
            {
                // Only one wheelset is silent: where others stand too, it is the reference speed that is in doubt.
                // A motor that pulls against a train that rolls back is a brake too, and so is one that has run away.
                float speedMps = _motion.AbsSpeedMps;
                bool unbraked = axle.Actuation.FrictionN < 1 && axle.Issued.ExpectedN * _motion.SpeedMps >= -speedMps && (input.Digital & axle.Wheelset) == 0
                    && axle.Wheel.ForceN * _motion.SpeedMps > -HoldingAdhesion * axle.Load.LoadN * speedMps;
                bool moves = (_grip.Slipping & ~axle.Bit) == 0
                    ? speedMps > DoubtfulMps && _motion.Variance < SpeedSensorCheck.LostVariance
                    : speedMps > CertainMps && _lastMps > TurningShare * speedMps && _motion.Variance * SureVariances < speedMps * speedMps;
                if (silent == axle.Bit && (_abrupt || (_partner != null ? _partner.SpeedMps * _partner.SpeedMps > DoubtfulMps * DoubtfulMps : unbraked && moves)))
                {
                    _latch.Raise(FaultCode.SpeedSensorDead, axle);
                }
                else if (_silentSteps > _doubtfulSteps && speedMps > DoubtfulMps && _motion.Variance < SpeedSensorCheck.LostVariance)
                {
                    _trial.Suspect(axle);
                }
            }
        }

        private void Begin(int silent, InputFrame input)
        {
            AxleSignals axle = _axle = _axles[AxleSignals.LowestIndex(silent)];
            _partner = (_faults.Blind & axle.Wheelset) == 0 ? _partners[axle.Index] : null;
            _partnerCount = _partner != null ? _partner.Count : 0;
            _silentSteps = 1;
            _missedMps = 0;

            Wheel wheel = axle.Wheel;
            _lastMps = wheel.SpeedMps - (wheel.InnovationMps * _speedGain);

            // A stop can show as abrupt only at a speed at which the other wheels give pulses in every step.
            _abrupt = false;
            if (silent == axle.Bit && _motion.AbsSpeedMps > CertainMps)
            {
                // The most that could have been slowing it: its brakes, or the rail that its motor was pulling against.
                // A drive that runs away has stopped the wheel before its filtered force shows it.
                float forceN = wheel.MotorN * wheel.MotorN > wheel.ForceN * wheel.ForceN ? wheel.MotorN : wheel.ForceN;
                forceN = (forceN < 0 ? -forceN : forceN) + ((input.Digital & silent) != 0 && axle.Actuation.FrictionN < 1 ? _brakeRatingN : 0);
                _abrupt = _lastMps * _motion.SpeedMps > _motion.AbsSpeedMps * ((forceN * _mpsPerN) + (2 * _quantumMps) + DoubtfulMps);
            }
        }
    }
}
