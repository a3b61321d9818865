namespace LocoCtrl.Firmware
{
    /// <summary>The constants of <see cref="ThresholdSlipControl"/>, calibrated by `lococtrl tune threshold`.</summary>
    internal sealed class ThresholdTuning
    {
        // The threshold of slip at rest and as a share of the speed, and of a slide near rest.
        public float SlipMps = 0.644f;
        public float SlipShare = 0.0458f;
        public float SlideShare = 0.294f;

        // The threshold of acceleration, and what is added to it for the acceleration that one pulse is worth.
        public float ExcessMps2 = 0.268f;
        public float PulseMargin = 1.2f;

        // In each loop delay, the share of the force that is cut, and the share of the load that is given back.
        public float CutShare = 0.279f;
        public float RestoreShare = 0.0102f;
    }

    /// <summary>The conventional rule, as a rival: cut while a wheel's slip or acceleration is above a threshold, then restore along a ramp.</summary>
    internal sealed class ThresholdSlipControl : RivalSlipControl
    {
        private readonly ThresholdTuning _tuning;
        private readonly float _excessMps2;

        public ThresholdSlipControl(ControllerParameters parameters, WheelFilter filter, ThresholdTuning tuning, AxleSignals first, Motion motion, Probe probe, Demand demand)
            : base(parameters, filter, first, motion, probe, demand)
        {
            _tuning = tuning;
            _excessMps2 = tuning.ExcessMps2 + (tuning.PulseMargin * PulseMps2);
        }

        protected override void Limit()
        {
            float thresholdMps = SlipMps(_tuning.SlipMps, _tuning.SlipShare, _tuning.SlideShare);
            float stepShare = StepS / DelayS;
            float keep = 1 / (1 + (_tuning.CutShare * stepShare));
            float restore = _tuning.RestoreShare * stepShare;
            for (AxleSignals? axle = First; axle != null; axle = axle.Next)
            {
                // A reference axle comes back to the limit that it had.
                SlipLimit slip = axle.Slip;
                bool released = (Probe.Released & axle.Bit) != 0;
                bool slipping = axle.Contact.SlipMps > thresholdMps;
                if (axle.Contact.ExcessMps2 > (slipping ? -_excessMps2 : _excessMps2))
                {
                    slip.LimitN = (released && slip.LimitN < axle.Load.LoadN ? slip.LimitN : axle.Share.CommandN) * keep;
                }
                else if (!slipping && !released)
                {
                    slip.LimitN += axle.Load.LoadN * restore;
                }
            }
        }
    }
}
