namespace LocoCtrl.Firmware
{
    /// <summary>
    /// The conventional rule, as a baseline: cut while a wheel's slip or acceleration is over a threshold, then
    /// restore along a ramp. It has the same speed estimates as the adaptive controller, and its constants
    /// come from the same search over the same cases.
    /// </summary>
    internal sealed class ThresholdSlipControl : ISlipControl
    {
        private const float SlipMps = 0.47f;
        private const float SlipShare = 0.038f;
        private const float SlideShare = 0.23f;
        private const float ExcessMps2 = 0.55f;
        private const float CutPerS = 2.4f;

        /// <summary>The ramp, as a share of the axle's load each second.</summary>
        private const float RestorePerS = 0.033f;

        private readonly float[] _limitsN;
        private readonly float _keep;
        private readonly float _restore;

        public ThresholdSlipControl(ControllerParameters parameters)
        {
            _keep = Numbers.Decay(CutPerS * parameters.StepS);
            _restore = RestorePerS * parameters.StepS;
            _limitsN = new float[parameters.AxleCount];
            Release();
        }

        public void Release()
        {
            for (int i = 0; i < _limitsN.Length; i++)
            {
                _limitsN[i] = UnitState.NoLimitN;
            }
        }

        public void Limit(UnitState unit)
        {
            if (unit.Braking && unit.AtRest)
            {
                return;
            }

            float sign = unit.ForceSign;
            float slipMps = SlipMps + (SlipShare * unit.AbsSpeedMps);
            float slideMps = 0.05f + (SlideShare * unit.AbsSpeedMps);
            float thresholdMps = unit.Braking && slideMps < slipMps ? slideMps : slipMps;
            float[] limitsN = _limitsN;
            for (Axle? axle = unit.FirstAxle; axle != null; axle = axle.Next)
            {
                float excessMps2 = (axle.AccelerationMps2 - unit.AccelerationMps2) * sign;
                bool slipping = (axle.SpeedMps - unit.SpeedMps) * sign > thresholdMps;
                if (excessMps2 > ExcessMps2 || (slipping && excessMps2 > -ExcessMps2))
                {
                    limitsN[axle.Index] = axle.CommandN * _keep;
                }
                else if (!slipping)
                {
                    limitsN[axle.Index] += axle.LoadN * _restore;
                }

                axle.LimitN = limitsN[axle.Index];
            }
        }
    }
}
