namespace LocoCtrl.Firmware
{
    /// <summary>The constants of <see cref="CreepPiSlipControl"/>, calibrated by `lococtrl tune creep-pi`.</summary>
    internal sealed class CreepPiTuning
    {
        // The target slip at rest and as a share of the speed, and the target slide near rest.
        public float SlipMps = 0.236f;
        public float SlipShare = 0.0308f;
        public float SlideShare = 0.0905f;

        // The gains for the rotating mass: times the loop's delay, and times its square.
        public float ProportionalGain = 1.35f;
        public float IntegralGain = 0.295f;
    }

    /// <summary>The industrial baseline, as a rival: a proportional-integral loop holds each wheel at a slip that depends on speed alone.</summary>
    internal sealed class CreepPiSlipControl : RivalSlipControl
    {
        private readonly CreepPiTuning _tuning;

        public CreepPiSlipControl(ControllerParameters parameters, WheelFilter filter, CreepPiTuning tuning, AxleSignals first, Motion motion, Probe probe, Demand demand)
            : base(parameters, filter, first, motion, probe, demand)
        {
            _tuning = tuning;
        }

        protected override void Limit()
        {
            float targetMps = SlipMps(_tuning.SlipMps, _tuning.SlipShare, _tuning.SlideShare);
            float delayS = DelayS;
            float proportional = _tuning.ProportionalGain * InertiaKg / delayS;
            float integral = _tuning.IntegralGain * InertiaKg * StepS / (delayS * delayS);
            for (AxleSignals? axle = First; axle != null; axle = axle.Next)
            {
                SlipLimit slip = axle.Slip;
                float spareMps = targetMps - axle.Contact.SlipMps;
                if ((Probe.Released & axle.Bit) == 0)
                {
                    // While something else sets the force, the integral follows that and does not wind up.
                    float integralN = axle.Share.CommandN >= slip.LimitN || spareMps < 0 ? slip.HeldN + (integral * spareMps) : axle.Share.CommandN;
                    slip.HeldN = integralN > 0 ? integralN : 0;
                }

                slip.LimitN = slip.HeldN + (proportional * spareMps);
            }
        }
    }
}
