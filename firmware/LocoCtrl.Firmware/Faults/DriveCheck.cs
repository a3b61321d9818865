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
        private float _lastTurnN;

        public DriveCheck(ControllerParameters parameters, UnitState state, FaultLatch faults)
        {
            _state = state;
            _faults = faults;
            _toleranceN = ToleranceOfRating * parameters[Parameter.AxleForceN];
            _nothingN = NothingOfRating * parameters[Parameter.AxleForceN];
        }

        public void Check(Axle axle, InputFrame input)
        {
            // The drive trails its command by a few steps, so the commands of one and of three turns ago are kept for comparison.
            Axle next = axle.After;
            Axle later = next.After.After;
            float movedN = axle.EarlierDriveN - axle.DriveN;
            float jumpedN = _lastTurnN - axle.DriveN;
            later.EarlierDriveN = later.DriveN;
            _lastTurnN = next.DriveN;

            // A sliding wheel's motor cannot brake.
            UnitState state = _state;
            if (axle.DriveIsolated || (state.Braking && axle.SpeedMps < SlidingShare * state.SpeedMps))
            {
                return;
            }

            float measuredN = axle.ForceByCurrentN[input.Currents[axle.Index] & Signals.AdcMax];
            float beyondN = (state.Braking ? -measuredN : measuredN) - axle.DriveN;
            float toleranceN = _toleranceN + (ToleranceOfCommand * axle.DriveN) + (movedN < 0 ? -movedN : movedN) + (jumpedN < 0 ? -jumpedN : jumpedN);
            bool wrong = beyondN > toleranceN || (beyondN < -toleranceN && state.AssistDoubt == 0 && !state.SupplyUnknown);
            if (axle.DriveDoubt.Weigh(wrong, state.RoundS))
            {
                _faults.Raise(measuredN * measuredN < _nothingN * _nothingN ? FaultCode.DriveLost : FaultCode.CurrentSensorImplausible, axle);
            }
        }
    }
}
