using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Holds each motor's current against what it was told to give.</summary>
    internal sealed class DriveCheck
    {
        // What sound sensors may be off by: a share of the rating, and of the command.
        private const float ToleranceOfRating = 0.04f;
        private const float ToleranceOfCommand = 0.25f;
        private const float NothingOfRating = 0.015f;

        /// <summary>A motor under this share of the train's speed cannot brake as it is told.</summary>
        private const float SlidingShare = 0.8f;

        /// <summary>A motor that spins this much faster than the train, or may do so unseen, outruns its rating and gives less than it is told.</summary>
        private const float SpinMps = 2.5f;

        /// <summary>An engine under this share of its set speed is in a changeover of converters, through which little force passes.</summary>
        private const float DipShare = 0.75f;
        private const float EnoughS = 1;
        private const int SameLooks = 3;

        private readonly FaultLatch _latch;
        private readonly Faults _faults;
        private readonly Motion _motion;
        private readonly EnergyState _energy;
        private readonly bool _hydraulic;
        private readonly float _toleranceN;
        private readonly float _nothingN;
        private readonly float _periodS;

        public DriveCheck(ControllerParameters parameters, FaultLatch latch, Faults faults, Motion motion, EnergyState energy)
        {
            _latch = latch;
            _faults = faults;
            _motion = motion;
            _energy = energy;
            _hydraulic = parameters.IsHydraulic;
            _toleranceN = ToleranceOfRating * parameters[Parameter.AxleForceN];
            _nothingN = NothingOfRating * parameters[Parameter.AxleForceN];
            _periodS = Numbers.Min(0.4f * EnoughS, TaskTable.RoundSteps * parameters.StepS);
        }

        public void Check(AxleSignals axle, InputFrame input)
        {
            // The drive's lag is known only roughly, so a force that is changing is allowed more.
            Evidence evidence = axle.Evidence;
            float commandN = axle.Issued.ExpectedN;
            float earlierN = commandN < 0 ? -axle.Actuation.MotorN : axle.Issued.DriveN;
            bool spinning = (axle.Contact.SlipMps * axle.Contact.SlipMps) + _motion.Variance > SpinMps * SpinMps
                || (evidence.Frozen && axle.Contact.State == ContactState.Slipping && axle.Wheel.MotorN > _nothingN);
            if ((_faults.HealthyMotors & axle.Bit) == 0 || spinning || (commandN < 0 && axle.Wheel.SpeedMps < SlidingShare * _motion.SpeedMps))
            {
                return;
            }

            float measuredN = axle.Wheel.MotorN;
            float beyondN = commandN < 0 ? commandN - measuredN : measuredN - commandN;
            float toleranceN = _toleranceN + (earlierN < commandN ? commandN - earlierN : earlierN - commandN);
            bool supplied = !(_energy.SupplyUnknown || _energy.AssistDoubt > 0 || (_hydraulic && _energy.EngineSpeed < DipShare * _energy.SetSpeed));

            // A live reading never keeps to one count while its force changes.
            int counts = input.Currents[axle.Index];
            if (counts != evidence.SameCounts || !supplied || measuredN * measuredN < _nothingN * _nothingN)
            {
                evidence.SameCounts = counts;
                evidence.SameFromN = commandN;
                evidence.SameLooks = 0;
            }
            else if (++evidence.SameLooks >= SameLooks && (commandN - evidence.SameFromN) * (commandN - evidence.SameFromN) > toleranceN * toleranceN)
            {
                _latch.Raise(FaultCode.CurrentSensorImplausible, axle);
            }

            toleranceN += ToleranceOfCommand * (commandN < 0 ? -commandN : commandN);
            if (beyondN < toleranceN && (beyondN > -toleranceN || !supplied))
            {
                evidence.DriveS -= evidence.DriveS > 0 ? _periodS : 0;
            }
            else if ((evidence.DriveS += _periodS) > EnoughS)
            {
                evidence.DriveS = 0;
                _latch.Raise(measuredN * measuredN < _nothingN * _nothingN ? FaultCode.DriveLost : FaultCode.CurrentSensorImplausible, axle);
            }
        }
    }
}
