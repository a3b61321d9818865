using LocoCtrl.Firmware;

namespace Example
{
    /// <summary>Holds each wheel at a fixed slip with a proportional-integral loop.</summary>
    public sealed class SlipTarget : ISlipControl
    {
        private const float TargetMps = 0.35f;
        private const float ProportionalPerS = 8;
        private const float IntegralPerS2 = 16;

        private readonly float[] _integralN = new float[8];
        private readonly float _proportional;
        private readonly float _integral;

        public SlipTarget(ControllerParameters parameters)
        {
            _proportional = ProportionalPerS * parameters.RotatingMassKg;
            _integral = IntegralPerS2 * parameters.RotatingMassKg * parameters.StepS;
        }

        public void Limit(UnitState unit)
        {
            for (Axle? axle = unit.FirstAxle; axle != null; axle = axle.Next)
            {
                float spareMps = TargetMps - ((axle.SpeedMps - unit.SpeedMps) * unit.ForceSign);

                // While something else sets the force, the integral follows it and does not wind up.
                bool inCharge = axle.CommandN >= axle.LimitN && axle.LimitN > 0;
                float integralN = inCharge || spareMps < 0 ? _integralN[axle.Index] + (_integral * spareMps) : axle.CommandN;
                _integralN[axle.Index] = integralN > 0 ? integralN : 0;
                axle.LimitN = _integralN[axle.Index] + (_proportional * spareMps);
            }
        }

        public void Release()
        {
            // The integrals follow the force from zero in the next application.
        }
    }
}
