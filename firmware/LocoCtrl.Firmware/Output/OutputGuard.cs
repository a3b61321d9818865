using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// The last word on the duties, trusting no stage before it. Traction rises slowly and falls at once, never
    /// passes the demand or a rating, and is zero while the lever brakes. A brake that cannot be worked out is
    /// handed back to the driver.
    /// </summary>
    internal sealed class OutputGuard
    {
        /// <summary>The shortest time in which an axle may go from nothing to its rating.</summary>
        private const float FullRiseS = 0.25f;

        private readonly UnitState _state;
        private readonly float _maxForceN;
        private readonly float _ratingN;
        private readonly float _risePerStepN;
        private readonly float _dutyPerN;
        private readonly float _brakeDutyPerN;

        public OutputGuard(ControllerParameters parameters, UnitState state)
        {
            _state = state;
            _maxForceN = parameters[Parameter.MaxForceN];
            _ratingN = parameters[Parameter.AxleForceN];
            _risePerStepN = _ratingN * parameters.StepS / FullRiseS;
            _dutyPerN = Signals.DutyFull / _ratingN;
            _brakeDutyPerN = Signals.DutyFull / parameters[Parameter.AxleBrakeForceN];
        }

        public void WriteTraction(OutputFrame output)
        {
            UnitState state = _state;
            float allowedN = state.DemandN < _maxForceN ? state.DemandN : _maxForceN;
            float allocatedN = state.AllocatedN;
            int reasons = state.CutReasons;

            // Tests are written as "less than" throughout: that alone is false for NaN on both runtimes.
            bool sane = allocatedN < Numbers.Huge && state.DemandN < Numbers.Huge && state.Lever >= 0;
            float scale = allowedN < allocatedN ? allowedN / allocatedN : 1;
            float riseN = _risePerStepN;
            float ratingN = _ratingN;
            int[] driveDuty = output.DriveDuty;
            int[] brakeDuty = output.BrakeDuty;
            for (Axle? axle = state.FirstAxle; axle != null; axle = axle.Next)
            {
                float forceN = axle.CommandN * scale;
                float ceilingN = sane ? axle.DriveN + riseN : 0;
                if (ratingN < ceilingN)
                {
                    ceilingN = ratingN;
                }

                if (!(forceN <= ceilingN))
                {
                    forceN = ceilingN;
                    reasons = (reasons & ~(0xF << axle.Shift)) | ((int)CutReason.Guard << axle.Shift);
                }

                axle.DriveN = forceN;
                driveDuty[axle.Index] = (int)(forceN * _dutyPerN);
                brakeDuty[axle.Index] = (int)(axle.FrictionCommandN * _brakeDutyPerN);
            }

            int motors = 0;
            if (allocatedN > 0)
            {
                motors = state.HealthyMotors & state.WantedMotors;
            }
            else if (state.IdleReasons != 0)
            {
                motors = OutputBits.Standby;
                reasons = state.IdleReasons;
            }

            output.CutReasons = reasons;
            output.Digital = state.Digital | motors | OutputBits.BrakeByWire;
        }

        public void WriteBraking(OutputFrame output)
        {
            UnitState state = _state;
            int[] driveDuty = output.DriveDuty;
            int[] brakeDuty = output.BrakeDuty;
            float dutyPerN = _dutyPerN;
            float brakeDutyPerN = _brakeDutyPerN;
            for (Axle? axle = state.FirstAxle; axle != null; axle = axle.Next)
            {
                int index = axle.Index;
                driveDuty[index] = (int)(axle.DriveN * dutyPerN);
                brakeDuty[index] = (int)(axle.FrictionCommandN * brakeDutyPerN);
            }

            output.CutReasons = state.CutReasons;
            output.Digital = state.Digital | (state.HealthyMotors & state.WantedMotors) | OutputBits.ElectricBrake | OutputBits.BrakeByWire;
        }
    }
}
