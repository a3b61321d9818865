namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Brakes a train that starts to roll away, and hands over to traction newton for newton. It waits for the
    /// first centimetre of movement, because the controller knows neither the grade nor the train's mass.
    /// </summary>
    internal sealed class HillHold
    {
        private const float RollM = 0.01f;
        private const float ReleaseS = 1;

        /// <summary>Above this the hold has failed, and the brake is applied with slide protection instead.</summary>
        private const float RunawayMps = 0.3f;

        /// <summary>After a start that rolled back, the next try needs this much more force.</summary>
        private const float RetryFactor = 1.05f;

        private readonly UnitState _state;
        private readonly float _stepS;
        private readonly float _rollM;
        private readonly float _fullN;
        private readonly float _releasePerStepN;
        private bool _parked = true;
        private float _travelM;
        private float _supportN;
        private bool _handedOver;
        private float _failedN;

        public HillHold(ControllerParameters parameters, UnitState state)
        {
            _state = state;
            _stepS = parameters.StepS;
            _rollM = Numbers.Max(RollM, 1.5f * parameters.MetresPerPulse);
            _fullN = parameters[Parameter.BrakeForceN];
            _releasePerStepN = _fullN * _stepS / ReleaseS;
        }

        public void Update()
        {
            UnitState state = _state;
            float speedMps = state.Witness.SpeedMps;
            if (speedMps > RunawayMps && _supportN == 0)
            {
                _parked = _handedOver = false;
                _travelM = _failedN = 0;
                return;
            }

            float tractionN = state.Braking ? 0 : state.DemandN + state.OtherUnitsForceN;
            if (tractionN > 0)
            {
                _parked = false;
            }
            else if (state.AtRest)
            {
                _parked = true;
                _handedOver = false;
                _failedN = 0;
            }

            // Rolling back is never wanted; rolling forward is, once the train has been given traction.
            float travelM = _travelM + (speedMps * _stepS);
            if (travelM < -_rollM || (_parked && travelM > _rollM))
            {
                _failedN = _handedOver ? tractionN : _failedN;
                _supportN = _fullN;
                travelM = 0;
            }

            _travelM = travelM > 0 && !_parked ? 0 : travelM;
            state.Runaway = _supportN > 0 && !state.AtRest && (state.Runaway || (_parked ? state.AbsSpeedMps : -state.SpeedMps) > RunawayMps);
            if (tractionN <= _failedN * RetryFactor)
            {
                state.HoldN = _supportN;
                return;
            }

            if ((state.AdhesionLimited && tractionN > state.HoldN && travelM != 0) || tractionN > _supportN)
            {
                _supportN = 0;
            }
            else if (state.DemandReason != CutReason.Jerk)
            {
                _supportN -= _releasePerStepN;
            }

            _handedOver = _supportN <= tractionN && state.DemandReason != CutReason.Jerk;
            state.HoldN = _supportN > tractionN ? _supportN - tractionN : 0;
        }
    }
}
