using LocoCtrl.Firmware;

namespace Example
{
    /// <summary>Holds each wheel at a fixed slip with a proportional-integral loop.</summary>
    public sealed class SlipTarget : ISlipControl
    {
        private readonly float _targetMps;
        private readonly float _proportional;
        private readonly float _integral;
        private readonly float[] _integralN;
        private readonly PublishedSignal _worstSlipMps;

        // Allocate here and nowhere else. A gain has a name, a default, and its least and greatest value.
        public SlipTarget(ControllerParameters parameters)
        {
            _targetMps = parameters.Gain("target_mps", 0.35f, 0.02f, 3);
            _proportional = parameters.Gain("proportional_per_s", 8, 0, 100) * parameters.RotatingMassKg;
            _integral = parameters.Gain("integral_per_s2", 16, 0, 500) * parameters.RotatingMassKg * parameters.StepS;
            _integralN = parameters.PublishPerAxle("integral_n");
            _worstSlipMps = parameters.Publish("worst_slip_mps");
        }

        public void Limit(UnitState unit)
        {
            float worstMps = 0;
            for (Axle? axle = unit.FirstAxle; axle != null; axle = axle.Next)
            {
                float slipMps = (axle.SpeedMps - unit.SpeedMps) * unit.ForceSign;
                float spareMps = _targetMps - slipMps;
                if (slipMps > worstMps)
                {
                    worstMps = slipMps;
                }

                // While something else sets the force, the integral follows it and does not wind up.
                bool integrates = spareMps < 0 || (axle.CommandN >= axle.LimitN && axle.LimitN > 0);
                float integralN = integrates ? _integralN[axle.Index] + (_integral * spareMps) : axle.CommandN;
                _integralN[axle.Index] = integralN = integralN > 0 ? integralN : 0;
                axle.LimitN = integralN + (_proportional * spareMps);
            }

            _worstSlipMps.Value = worstMps;
        }

        public void Release()
        {
            // The integrals follow the force from zero in the next application.
            _worstSlipMps.Value = 0;
        }
    }
}
