namespace LocoCtrl.Firmware
{
    /// <summary>Turns the lever into one force for the unit, within its force, power, speed and jerk limits.</summary>
    internal sealed class DemandShaper
    {
        /// <summary>Traction fades to nothing over this much speed above the limit.</summary>
        private const float OverspeedBandMps = 0.5f;

        private readonly UnitState _state;
        private readonly float[] _effortN = new float[ParameterDeclaration.EffortPoints];
        private readonly float _pointsPerMps;
        private readonly float _powerW;
        private readonly float _maxSpeedMps;
        private readonly float _brakeForceN;
        private readonly float _changePerStepN;

        public DemandShaper(ControllerParameters parameters, UnitState state)
        {
            _state = state;
            _powerW = parameters[Parameter.PowerW];
            _maxSpeedMps = parameters[Parameter.MaxSpeedMps];
            _brakeForceN = parameters[Parameter.BrakeForceN];
            _changePerStepN = parameters[Parameter.ForceRateNps] * parameters.StepS;
            _pointsPerMps = (_effortN.Length - 1) / _maxSpeedMps;
            for (int i = 0; i < _effortN.Length; i++)
            {
                _effortN[i] = Numbers.Min(parameters[Parameter.EffortN, i], parameters[Parameter.MaxForceN]);
            }
        }

        public void Shape()
        {
            UnitState state = _state;
            float lever = state.Runaway ? -1 : state.Lever;
            float demandN = state.DemandN;
            float wishN;
            float ceilingN = Numbers.Huge;
            CutReason reason = CutReason.None;
            if (lever < 0 || (state.Braking && demandN > 0))
            {
                if (!state.Braking)
                {
                    // Braking wins at once: traction is not even ramped down.
                    state.Braking = true;
                    demandN = 0;
                }

                state.ForceSign = state.SpeedMps < 0 && !state.AtRest ? 1 : -1;
                wishN = lever < 0 ? -lever * _brakeForceN * state.BrakeMakeUp : 0;
                if (state.AtRest && wishN > demandN)
                {
                    // A standing train feels no jerk, and must not roll while the brake ramps.
                    demandN = wishN;
                }
            }
            else
            {
                state.Braking = false;
                state.ForceSign = 1;
                wishN = state.TractionWishN;

                // The motors' own speed sets their power, however much of it is slip.
                float wheelMps = state.MeanWheelSpeedMps;
                float place = wheelMps * _pointsPerMps;
                if (place >= ParameterDeclaration.EffortPoints - 1)
                {
                    ceilingN = _effortN[ParameterDeclaration.EffortPoints - 1];
                }
                else if (place > 0)
                {
                    int point = (int)place;
                    ceilingN = _effortN[point];
                    ceilingN += (_effortN[point + 1] - ceilingN) * (place - point);
                }
                else
                {
                    ceilingN = _effortN[0];
                }

                if (ceilingN * wheelMps > _powerW)
                {
                    ceilingN = _powerW / wheelMps;
                }

                state.AvailableN = ceilingN;
                if (ceilingN > state.SupplyN)
                {
                    ceilingN = state.SupplyN;
                }

                reason = CutReason.Power;
                float overMps = state.AbsSpeedMps - _maxSpeedMps;
                if (state.TractionInhibited)
                {
                    ceilingN = 0;
                    reason = CutReason.Fault;
                }
                else if (overMps > 0)
                {
                    ceilingN = overMps < OverspeedBandMps ? ceilingN * (1 - (overMps / OverspeedBandMps)) : 0;
                    reason = CutReason.Overspeed;
                }
            }

            float changeN = _changePerStepN;
            bool rising = wishN > demandN + changeN;
            demandN = rising ? demandN + changeN : wishN < demandN - changeN ? demandN - changeN : wishN;
            if (demandN > ceilingN)
            {
                demandN = ceilingN;
            }
            else
            {
                reason = rising ? CutReason.Jerk : CutReason.None;
            }

            state.DemandN = demandN;
            state.DemandReason = reason;
        }
    }
}
