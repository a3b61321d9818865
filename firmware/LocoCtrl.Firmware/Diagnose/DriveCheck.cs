using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Holds each motor's current against what it was told to give. It takes the motors in turn, and stays with one that is off.</summary>
    internal sealed class DriveCheck
    {
        // What sound sensors may be off by: a share of the rating, and of the command.
        private const float ToleranceOfRating = 0.025f;
        private const float ToleranceOfCommand = 0.13f;

        /// <summary>Under this share of the first, there is no current.</summary>
        private const float NothingShare = 0.6f;

        /// <summary>A motor under this share of the train's speed cannot brake as it is told.</summary>
        private const float SlidingShare = 0.8f;

        /// <summary>Nor can one that has locked behind a frozen reading, which the train has fallen this far below.</summary>
        private const float LeftBehindMps = 0.1f;

        /// <summary>A motor that spins this much faster than the train, or may do so unseen, outruns its rating and gives less than it is told.</summary>
        private const float SpinMps = 2.5f;

        /// <summary>An engine under this share of its set speed is in a changeover of converters, through which little force passes.</summary>
        private const float DipShare = 0.75f;
        private const float EnoughS = 0.6f;
        private const float NextShare = 0.75f;
        private const float StandingMps = 0.001f;

        /// <summary>A round has six looks, so a speed that has been frozen for longer than this has been read at least twice.</summary>
        private const int RepeatedLooks = 9;

        /// <summary>Where the next motor too gives less than this share of its command, it is their engine or store that is short.</summary>
        private const float SharedShortShare = 0.9f;

        // A reading is stuck if it keeps to one count at this many looks, with the command this many tolerances from where it was.
        private const int SameLooks = 3;
        private const float ChangeTolerances = 1.2f;

        // A drive that works gives less than it is told for many reasons, so that must last this many times longer; and longer still where a converter takes seconds to fill.
        private const float ShortFactor = 1.5f;
        private const float FillingFactor = 5;

        /// <summary>No current at all, or too much, is surer the further it is off, and at two tolerances counts this many times.</summary>
        private const float PlainHaste = 1.45f;

        // A motor that is short by this many tolerances behind a reading of no speed is spinning unseen, and is isolated this many times sooner.
        // Not so behind an engine or a store, which may be slow to give what a standing train asks.
        private const float RunawayTolerances = 1.5f;
        private const float RunawayHaste = 2;

        private readonly AxleSignals[] _axles;
        private readonly MotorTrial _motorTrial;
        private readonly SensorTrial _sensorTrial;
        private readonly Faults _faults;
        private readonly Motion _motion;
        private readonly EnergyState _energy;
        private readonly bool _hydraulic;
        private readonly float _toleranceN;
        private readonly float _periodS;
        private AxleSignals _axle;
        private float _offS;

        /// <summary>A motor whose reading has kept to one count for a round. It is looked at more often, so that a brief change of its command tells too.</summary>
        private AxleSignals? _steady;

        public DriveCheck(ControllerParameters parameters, AxleSignals[] axles, MotorTrial motorTrial, SensorTrial sensorTrial, Faults faults, Motion motion, EnergyState energy)
        {
            _axles = axles;
            _axle = axles[0];
            _motorTrial = motorTrial;
            _sensorTrial = sensorTrial;
            _faults = faults;
            _motion = motion;
            _energy = energy;
            _hydraulic = parameters.IsHydraulic;
            _toleranceN = ToleranceOfRating * parameters[Parameter.AxleForceN];
            _periodS = TaskTable.WatchSteps * parameters.StepS;
        }

        public void Check()
        {
            AxleSignals axle = _axle;

            // A motor that drives several axles obeys the first one's duty.
            AxleSignals motor = axle.Wheelset == axle.Bit ? axle : _axles[AxleSignals.LowestIndex(axle.Wheelset)];
            float commandN = motor.Issued.ExpectedN;
            float measuredN = axle.Wheel.MotorN;
            float comingN = motor.Issued.DriveN;
            bool braking = commandN < 0;
            if (braking)
            {
                commandN = -commandN;
                measuredN = -measuredN;
                comingN = motor.Actuation.MotorN - comingN;
            }

            // The drive's lag is known only roughly, so a force that is changing is allowed more.
            float toleranceN = _toleranceN + (ToleranceOfCommand * commandN) + (comingN < commandN ? commandN - comingN : comingN - commandN);

            // An electric brake opposes its own wheel, which may be turning backwards.
            bool over = measuredN > commandN + toleranceN || measuredN < -toleranceN - (braking ? commandN : 0);
            bool none = measuredN < NothingShare * _toleranceN;
            if ((_faults.HealthyMotors & axle.Bit) == 0 || !(over || (measuredN < commandN - toleranceN && MustGive(axle, braking))))
            {
                if ((_offS -= _periodS) <= 0)
                {
                    _offS = 0;
                    _axle = axle.Next ?? _axles[0];
                }
            }
            else if (braking && !over && axle.Evidence.Frozen && (axle.Contact.State != ContactState.Gripping || (axle.Next ?? _axles[0]).Contact.State == ContactState.Slipping))
            {
                // On such a rail the wheel may have locked behind its reading. The trial frees it, and tells.
                _sensorTrial.Suspect(axle);
            }
            else if ((_offS += _periodS * Haste(axle, (measuredN - commandN) / toleranceN, over || none)) > EnoughS)
            {
                // Drives often fail together, as when the unit's supply is lost, so the next is given less time.
                _offS = none ? NextShare * EnoughS : 0;
                AxleSignals next = _axle = axle.Next ?? _axles[0];
                if (over || none)
                {
                    _motorTrial.Isolate(axle, over ? FaultCode.MotorOvercurrent : FaultCode.DriveLost);
                }
                else if (!(_energy.SupplyN < Numbers.Huge && !braking && next.Wheelset != axle.Wheelset && next.Wheel.MotorN < (SharedShortShare * next.Issued.ExpectedN) - _toleranceN))
                {
                    _motorTrial.Isolate(axle, Blame(axle));
                }
            }
        }

        public void CheckSteady(InputFrame input)
        {
            if (_steady != null)
            {
                CheckStuck(_steady, input);
            }
        }

        /// <summary>A live reading never keeps to one count while its force changes.</summary>
        public void CheckStuck(AxleSignals axle, InputFrame input)
        {
            Evidence evidence = axle.Evidence;
            int counts = input.Currents[axle.Index];
            float commandN = axle.Issued.ExpectedN;
            float measuredN = axle.Wheel.MotorN;
            if (counts != evidence.SameCounts || measuredN * measuredN < NothingShare * NothingShare * _toleranceN * _toleranceN)
            {
                evidence.SameCounts = counts;
                evidence.SameLooks = -1;
                _steady = _steady == axle ? null : _steady;
                return;
            }

            // A noisy reading hits one count again by chance, so the command must have left both where it was and what is read.
            float leastN2 = ChangeTolerances * ChangeTolerances * _toleranceN * _toleranceN;
            float changeN = commandN - evidence.SameFromN;
            if (evidence.SameLooks < 0)
            {
                // Only now, since at the first look the model of the drive may still have been on its way.
                evidence.SameFromN = commandN;
                evidence.SameLooks = 0;
                _steady ??= axle;
            }
            else if (changeN * changeN > leastN2 && (commandN - measuredN) * (commandN - measuredN) > leastN2 && MustGive(axle, commandN < 0) && ++evidence.SameLooks >= SameLooks)
            {
                _motorTrial.Isolate(axle, FaultCode.CurrentSensorImplausible);
            }
        }

        /// <summary>How fast the evidence against a motor grows, which is off by so many tolerances.</summary>
        private float Haste(AxleSignals axle, float off, bool plain) => plain ? (off * off > 4 ? PlainHaste : 1)
            : _hydraulic ? 1 / FillingFactor
            : off < -RunawayTolerances && axle.Wheel.SpeedMps * axle.Wheel.SpeedMps < StandingMps * StandingMps && !(_energy.SupplyN < Numbers.Huge) ? RunawayHaste
            : 1 / ShortFactor;

        /// <summary>A motor that falls short behind a reading that does not move has run away unseen, to where it has no more power.</summary>
        private FaultCode Blame(AxleSignals axle) => axle.Wheel.SpeedMps * axle.Wheel.SpeedMps < StandingMps * StandingMps ? FaultCode.SpeedSensorDead
            : axle.Evidence.FrozenS > EnoughS && axle.Evidence.FrozenS > RepeatedLooks * _periodS ? FaultCode.SpeedSensorImplausible : FaultCode.CurrentSensorImplausible;

        /// <summary>False where a sound drive may give less than it is told.</summary>
        private bool MustGive(AxleSignals axle, bool braking) =>
            !_energy.SupplyUnknown && _energy.AssistDoubt == 0 && !(_hydraulic && _energy.EngineSpeed < DipShare * _energy.SetSpeed)
            && (axle.Contact.SlipMps * axle.Contact.SlipMps) + _motion.Variance < SpinMps * SpinMps
            && (!braking || (axle.Wheel.SpeedMps > SlidingShare * _motion.SpeedMps && !(axle.Evidence.Frozen && axle.Contact.SlipMps < -LeftBehindMps)));
    }
}
