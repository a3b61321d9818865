namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Brakes a train that starts to roll away, and hands over to traction newton for newton. It waits for the
    /// first centimetre of movement, because the controller knows neither the grade nor the train's mass.
    /// </summary>
    internal sealed class HillHold
    {
        /// <summary>Above this speed there is nothing to hold; if a hold was on, it has failed and slide protection takes over.</summary>
        public const float MovingMps = 0.3f;

        private const float FastestMps = 3;
        private const float RollM = 0.01f;

        // The rest of the brake is let off once traction has stopped rising, however slowly the drive builds it up.
        private const float TrailS = 0.25f;
        private const float SettledFactor = 1.02f;
        private const float ReleaseS = 1;

        // A start may sag back this much while slip control finds the rail, and may be tried this often.
        private const float SagM = 0.025f;
        private const int SlippingTries = 2;

        /// <summary>After a start that failed, another needs this much more force, or this part of what is left.</summary>
        private const float RetryShare = 0.3f;
        private const float LeastGainShare = 0.05f;

        private readonly UnitState _state;
        private readonly float _metresPerPulse;
        private readonly int _mostPulses;
        private readonly float _rollM;
        private readonly float _fullN;
        private readonly float _leastGainN;
        private readonly float _trailGain;
        private readonly float _releasePerStepN;
        private int _counts;
        private bool _armed;
        private bool _parked;
        private float _travelM;
        private float _supportN;
        private float _trailingN;
        private int _tries;
        private float _retryN;

        /// <param name="parameters">The unit.</param>
        /// <param name="state">The state that it reads and writes.</param>
        /// <param name="steps">Steps from one <see cref="Update"/> to the next.</param>
        public HillHold(ControllerParameters parameters, UnitState state, int steps)
        {
            float periodS = steps * parameters.StepS;
            _state = state;
            _metresPerPulse = parameters.MetresPerPulse / 2;

            // More than this at once is a change of counter, not a movement.
            _mostPulses = 2 + (int)(FastestMps * periodS / _metresPerPulse);
            _rollM = Numbers.Max(RollM, 1.5f * parameters.MetresPerPulse);
            _fullN = parameters[Parameter.BrakeForceN];
            _leastGainN = LeastGainShare * parameters[Parameter.MaxForceN];
            _trailGain = parameters.LagGain(TrailS / steps);
            _releasePerStepN = _fullN * periodS / ReleaseS;
        }

        /// <summary>Returns false once the train is under way and there is nothing to watch.</summary>
        public bool Update()
        {
            UnitState state = _state;

            // The counts themselves, since a filtered speed undershoots after a slip; and two axles, since one may be dead.
            int counts = state.FirstAxle.LastCount + state.FirstAxle.Before.LastCount;
            int pulses = (short)(counts - _counts);
            _counts = counts;
            if (!_armed || pulses > _mostPulses || pulses < -_mostPulses)
            {
                pulses = 0;
            }

            _armed = _supportN > 0 || state.SpeedMps < MovingMps;
            if (!_armed || (state.Braking && !state.Runaway))
            {
                // The driver's own brake is in charge.
                _parked = _armed && state.AtRest;
                _travelM = _retryN = _supportN = state.HoldN = _tries = 0;
                return _armed;
            }

            // A unit on standby goes by what the others pull with in its stead.
            float tractionN = state.Braking ? 0 : state.IdleReasons == 0 ? state.DemandN : state.DemandN + state.OtherUnitsForceN;
            if (tractionN > 0)
            {
                _parked = false;
            }
            else if (state.AtRest)
            {
                _parked = true;
            }

            // Rolling back is never wanted; rolling forward is, once the train has been given traction.
            float travelM = _travelM + (pulses * (state.Reverse ? -_metresPerPulse : _metresPerPulse));
            if (travelM < (_tries > 0 ? -SagM : -_rollM) || (_parked && travelM > _rollM))
            {
                if (_supportN <= 0 && ++_tries > (state.Gripping ? 1 : SlippingTries))
                {
                    _retryN = tractionN + (RetryShare * ((state.AvailableN < 2 * tractionN ? state.AvailableN - tractionN : tractionN) + _leastGainN));
                }

                _supportN = _fullN;
                _trailingN = 0;
                travelM = 0;
            }

            _travelM = travelM > 0 && !_parked ? 0 : travelM;
            if (_supportN > 0)
            {
                HandOver(tractionN);
            }

            return true;
        }

        private void HandOver(float tractionN)
        {
            UnitState state = _state;
            state.Runaway = !state.AtRest && (state.Runaway || (_parked ? state.AbsSpeedMps : -state.SpeedMps) > MovingMps);
            _trailingN += (tractionN - _trailingN) * _trailGain;
            if (tractionN <= _retryN)
            {
                state.HoldN = _supportN;
                return;
            }

            if (tractionN > _supportN || (state.AdhesionLimited && _tries == 1))
            {
                _supportN = 0;
            }
            else if (tractionN < _trailingN * SettledFactor || state.SpeedMps > MovingMps)
            {
                _supportN -= _releasePerStepN;
            }

            state.HoldN = _supportN > tractionN ? _supportN - tractionN : 0;
        }
    }
}
