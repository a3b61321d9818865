using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Holds each motor's current against what it was told to give.</summary>
    internal sealed class DriveCheck
    {
        private const float ToleranceOfRating = 0.04f;
        private const float ToleranceOfCommand = 0.25f;
        private const float NothingOfRating = 0.015f;
        private const float SlidingShare = 0.8f;

        private readonly UnitState _state;
        private readonly FaultLatch _faults;
        private readonly float _toleranceN;
        private readonly float _nothingN;

        public DriveCheck(ControllerParameters parameters, UnitState state, FaultLatch faults)
        {
            _state = state;
            _faults = faults;
            _toleranceN = ToleranceOfRating * parameters[Parameter.AxleForceN];
            _nothingN = NothingOfRating * parameters[Parameter.AxleForceN];
        }

        public void Check(Axle axle, InputFrame input)
        {
            // The drive trails its command by a few steps, so the command of a few turns ago is kept for comparison.
            Axle later = axle.After.After.After;
            float earlierN = axle.EarlierDriveN;
            later.EarlierDriveN = later.DriveN;

            // A sliding wheel's motor cannot brake.
            UnitState state = _state;
            if (axle.DriveIsolated || (state.Braking && axle.SpeedMps < SlidingShare * state.SpeedMps))
            {
                return;
            }

            float measuredN = axle.ForceByCurrentN[input.Currents[axle.Index] & Signals.AdcMax];
            float beyondN = (state.Braking ? -measuredN : measuredN) - axle.DriveN;
            float movedN = earlierN - axle.DriveN;
            float toleranceN = _toleranceN + (ToleranceOfCommand * axle.DriveN) + (movedN < 0 ? -movedN : movedN);
            bool wrong = beyondN > toleranceN || (beyondN < -toleranceN && state.AssistDoubt == 0 && !state.SupplyUnknown);
            if (axle.DriveDoubt.Weigh(wrong, state.RoundS))
            {
                _faults.Raise(measuredN * measuredN < _nothingN * _nothingN ? FaultCode.DriveLost : FaultCode.CurrentSensorImplausible, axle);
            }
        }
    }
}
