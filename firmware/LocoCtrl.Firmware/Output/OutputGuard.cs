using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// The last word on the drives and brakes. Traction rises slowly and falls at once, never passes the demand or a rating,
    /// and is zero while the driver brakes. A brake that cannot be worked out is handed back to the driver.
    /// </summary>
    /// <remarks>Sanity is always tested with "less than": that alone is false for NaN on both runtimes.</remarks>
    internal sealed class OutputGuard
    {
        /// <summary>The shortest time in which an axle may go from nothing to its rating.</summary>
        private const float FullRiseS = 0.25f;

        private readonly AxleSignals _first;
        private readonly Cab _cab;
        private readonly Faults _faults;
        private readonly Motion _motion;
        private readonly ConsistShare _consist;
        private readonly Staging _staging;
        private readonly Demand _demand;
        private readonly Allocation _allocation;
        private readonly float _maxForceN;
        private readonly float _ratingN;
        private readonly float _risePerStepN;
        private readonly float _driveDutyPerN;
        private readonly float _brakeDutyPerN;
        private readonly float _driveGain;

        public OutputGuard(
            ControllerParameters parameters, AxleSignals first, Cab cab, Faults faults, Motion motion, ConsistShare consist, Staging staging, Demand demand, Allocation allocation)
        {
            _first = first;
            _cab = cab;
            _faults = faults;
            _motion = motion;
            _consist = consist;
            _staging = staging;
            _demand = demand;
            _allocation = allocation;
            _driveGain = parameters.LagGain(LoopDelay.OfDriveS(parameters));
            _maxForceN = parameters[Parameter.MaxForceN];
            _ratingN = parameters[Parameter.AxleForceN];
            _risePerStepN = _ratingN * parameters.StepS / FullRiseS;
            _driveDutyPerN = Signals.DutyFull / _ratingN;
            _brakeDutyPerN = Signals.DutyFull / parameters[Parameter.AxleBrakeForceN];
        }

        /// <summary>After a step with no outputs, traction rises from nothing again.</summary>
        public void Restart()
        {
            for (AxleSignals? axle = _first; axle != null; axle = axle.Next)
            {
                axle.Issued.DriveN = 0;
            }
        }

        /// <summary>Writes the duties and the cut reasons, and returns its bits of the digital outputs.</summary>
        public int Pass(OutputFrame output)
        {
            bool sane = _allocation.TotalN + _demand.ForceN < Numbers.Huge;
            if (!_demand.Braking)
            {
                return PassTraction(output, sane && _cab.Lever >= 0);
            }

            if (!sane)
            {
                output.Clear();
                return 0;
            }

            float driveGain = _driveGain;
            float driveDutyPerN = _driveDutyPerN;
            float brakeDutyPerN = _brakeDutyPerN;
            int[] driveDuty = output.DriveDuty;
            int[] brakeDuty = output.BrakeDuty;
            for (AxleSignals? axle = _first; axle != null; axle = axle.Next)
            {
                float motorN = axle.Actuation.MotorN;
                Issued issued = axle.Issued;
                issued.DriveN = 0;
                issued.ExpectedN -= (motorN + issued.ExpectedN + Numbers.Trace) * driveGain;
                driveDuty[axle.Index] = (int)(motorN * driveDutyPerN);
                brakeDuty[axle.Index] = (int)(axle.Actuation.ValveN * brakeDutyPerN);
            }

            output.CutReasons = _allocation.CutReasons;

            // The holding brake needs no motors, so a unit that rests may go on resting.
            bool rests = _consist.IdleReasons != 0 && _motion.AtRest && _cab.Lever >= 0;
            return (rests ? OutputBits.Standby : _faults.HealthyMotors | OutputBits.ElectricBrake) | OutputBits.BrakeByWire;
        }

        private int PassTraction(OutputFrame output, bool allowed)
        {
            float allocatedN = _allocation.TotalN;
            float demandN = _demand.ForceN < _maxForceN ? _demand.ForceN : _maxForceN;
            float scale = demandN < allocatedN ? demandN / allocatedN : 1;
            float ratingN = allowed ? _ratingN : 0;
            float riseN = _risePerStepN;
            float driveGain = _driveGain;
            float driveDutyPerN = _driveDutyPerN;
            float brakeDutyPerN = _brakeDutyPerN;
            int guarded = 0;
            int[] driveDuty = output.DriveDuty;
            int[] brakeDuty = output.BrakeDuty;
            for (AxleSignals? axle = _first; axle != null; axle = axle.Next)
            {
                Issued issued = axle.Issued;
                float forceN = axle.Share.CommandN * scale;
                float ceilingN = issued.DriveN + riseN;
                if (ceilingN > ratingN)
                {
                    ceilingN = ratingN;
                }

                if (!(forceN <= ceilingN))
                {
                    forceN = ceilingN;
                    guarded += axle.Nibble;
                }

                issued.DriveN = forceN;
                issued.ExpectedN += (forceN - issued.ExpectedN + Numbers.Trace) * driveGain;
                driveDuty[axle.Index] = (int)(forceN * driveDutyPerN);
                brakeDuty[axle.Index] = (int)(axle.Actuation.ValveN * brakeDutyPerN);
            }

            int reasons = (_allocation.CutReasons & ~(guarded * 0xF)) | (guarded * (int)CutReason.Guard);
            if (allocatedN > 0)
            {
                output.CutReasons = reasons;
                return (_faults.HealthyMotors & _staging.Wanted) | OutputBits.BrakeByWire;
            }

            output.CutReasons = _consist.IdleReasons == 0 ? reasons : _consist.IdleReasons;
            return _consist.IdleReasons == 0 ? OutputBits.BrakeByWire : OutputBits.Standby | OutputBits.BrakeByWire;
        }
    }
}
