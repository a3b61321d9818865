using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Holds each motor's current against what it was told to give.</summary>
    internal sealed class DriveCheck
    {
        private const float ToleranceOfRating = 0.04f;
        private const float ToleranceOfCommand = 0.25f;
        private const float NothingOfRating = 0.015f;
        private const int DoubtPerMismatch = 2;
        private const int DoubtToReport = 6;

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
            if (axle.DriveIsolated || axle.Motor == 0)
            {
                return;
            }

            int reading = input.Currents[axle.Index] & Signals.AdcMax;
            UnitState state = _state;
            float measuredN = state.Braking ? -axle.ForceByCurrentN[reading] : axle.ForceByCurrentN[reading];
            float commandN = axle.DriveN;
            float toleranceN = _toleranceN + (ToleranceOfCommand * commandN);
            float movedN = commandN - axle.EarlierDriveN;
            axle.EarlierDriveN = commandN;

            // The drive trails a command that is moving, and a sliding wheel's motor cannot brake.
            if (movedN > toleranceN || movedN < -toleranceN || (state.Braking && axle.SpeedMps < 0.8f * state.SpeedMps))
            {
                return;
            }

            if (measuredN > commandN + toleranceN || (measuredN < commandN - toleranceN && state.AssistDoubt == 0 && !state.SupplyUnknown))
            {
                axle.DriveDoubt += DoubtPerMismatch;
                if (axle.DriveDoubt >= DoubtToReport)
                {
                    bool nothing = measuredN < _nothingN && measuredN > -_nothingN;
                    _faults.Raise(nothing ? FaultCode.DriveLost : FaultCode.CurrentSensorImplausible, axle);
                }
            }
            else if (axle.DriveDoubt > 0)
            {
                axle.DriveDoubt--;
            }
        }
    }
}
