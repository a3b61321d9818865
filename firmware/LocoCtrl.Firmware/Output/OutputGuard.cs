using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// The last word on the outputs. Traction rises slowly and falls at once, never passes the demand or a rating,
    /// and is zero while the lever brakes. A brake that cannot be worked out is handed back to the driver.
    /// </summary>
    /// <remarks>Sanity is always tested with "less than": that alone is false for NaN on both runtimes.</remarks>
    internal sealed class OutputGuard
    {
        /// <summary>The shortest time in which an axle may go from nothing to its rating.</summary>
        private const float FullRiseS = 0.25f;

        private readonly UnitState _state;
        private readonly float _maxForceN;
        private readonly float _ratingN;
        private readonly float _risePerStepN;
        private readonly float _dutyPerN;

        public OutputGuard(ControllerParameters parameters, UnitState state)
        {
            _state = state;
            _maxForceN = parameters[Parameter.MaxForceN];
            _ratingN = parameters[Parameter.AxleForceN];
            _risePerStepN = _ratingN * parameters.StepS / FullRiseS;
            _dutyPerN = Signals.DutyFull / _ratingN;
        }

        /// <param name="output">The frame to complete.</param>
        /// <param name="holdDuty">The duty of every friction brake.</param>
        public void PassTraction(OutputFrame output, int holdDuty)
        {
            UnitState state = _state;
            float allocatedN = state.AllocatedN;
            float allowedN = state.DemandN < _maxForceN ? state.DemandN : _maxForceN;
            float scale = allowedN < allocatedN ? allowedN / allocatedN : 1;
            bool sane = allocatedN + state.DemandN < Numbers.Huge && state.Lever >= 0;
            float ratingN = sane ? _ratingN : 0;
            int guarded = 0;
            int[] driveDuty = output.DriveDuty;
            int[] brakeDuty = output.BrakeDuty;
            for (Axle? axle = state.FirstAxle; axle != null; axle = axle.Next)
            {
                float forceN = axle.CommandN * scale;
                float ceilingN = axle.DriveN + _risePerStepN;
                if (!(forceN <= ceilingN && forceN <= ratingN))
                {
                    forceN = ceilingN < ratingN ? ceilingN : ratingN;
                    guarded += axle.Nibble;
                }

                axle.DriveN = forceN;
                driveDuty[axle.Index] = (int)(forceN * _dutyPerN);
                brakeDuty[axle.Index] = holdDuty;
            }

            if (allocatedN > 0 || state.IdleReasons == 0)
            {
                output.CutReasons = (state.CutReasons & ~(guarded * 0xF)) | (guarded * (int)CutReason.Guard);
                output.Digital = state.Digital | (allocatedN > 0 ? state.HealthyMotors & state.WantedMotors : 0) | OutputBits.BrakeByWire;
            }
            else
            {
                output.CutReasons = state.IdleReasons;
                output.Digital = state.Digital | (OutputBits.Standby | OutputBits.BrakeByWire);
            }
        }

        /// <summary>Puts the blender's duties into effect.</summary>
        public void PassBraking(OutputFrame output)
        {
            UnitState state = _state;
            if (state.AllocatedN < Numbers.Huge)
            {
                output.CutReasons = state.CutReasons;
                output.Digital = state.Digital | state.HealthyMotors | (OutputBits.ElectricBrake | OutputBits.BrakeByWire);
            }
            else
            {
                output.Clear();
            }
        }
    }
}
