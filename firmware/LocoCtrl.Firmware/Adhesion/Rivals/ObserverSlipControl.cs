namespace LocoCtrl.Firmware
{
    /// <summary>The constants of <see cref="ObserverSlipControl"/>, calibrated by `lococtrl tune observer`.</summary>
    internal sealed class ObserverTuning
    {
        // It cuts at this excess acceleration, plus so many times what one pulse is worth.
        public float ExcessMps2 = 2.75f;
        public float PulseMargin = 3.55f;

        // And at this slip, for a wheel that creeps away too gently for that.
        public float SlipMps = 0.265f;
        public float SlipShare = 0.0457f;
        public float SlideShare = 0.119f;

        /// <summary>How far under the observed rail force it cuts, and for how many loop delays at least.</summary>
        public float CutShare = 0.129f;
        public float HoldDelays = 0.689f;

        // How far under that force it resumes, and the share of the load that it then adds in each loop delay.
        public float ResumeShare = 0.0285f;
        public float RampShare = 0.0053f;
    }

    /// <summary>
    /// Re-adhesion control with a disturbance observer, as a rival, after Kadowaki et al., EPE Journal 16(2), 2006. The
    /// rail's force is the applied force less what speeds the wheel up. A slip is cut to below it, held, and resumed just under it.
    /// </summary>
    internal sealed class ObserverSlipControl : RivalSlipControl
    {
        private readonly ObserverTuning _tuning;
        private readonly float _excessMps2;

        /// <summary>How long each axle's cut still has to last; 0 for one that is not cut.</summary>
        private readonly float[] _holdsS;

        public ObserverSlipControl(ControllerParameters parameters, WheelFilter filter, ObserverTuning tuning, AxleSignals first, Motion motion, Probe probe, Demand demand)
            : base(parameters, filter, first, motion, probe, demand)
        {
            _tuning = tuning;
            _excessMps2 = tuning.ExcessMps2 + (tuning.PulseMargin * PulseMps2);
            _holdsS = new float[parameters.AxleCount];
        }

        protected override void Release()
        {
            for (int i = 0; i < _holdsS.Length; i++)
            {
                _holdsS[i] = 0;
            }
        }

        protected override void Limit()
        {
            ObserverTuning tuning = _tuning;
            float thresholdMps = SlipMps(tuning.SlipMps, tuning.SlipShare, tuning.SlideShare);
            float delayS = DelayS;
            float ramp = tuning.RampShare * StepS / delayS;
            float[] holdsS = _holdsS;
            for (AxleSignals? axle = First; axle != null; axle = axle.Next)
            {
                SlipLimit slip = axle.Slip;
                float excessMps2 = axle.Contact.ExcessMps2;
                if (excessMps2 > _excessMps2 || axle.Contact.SlipMps > thresholdMps)
                {
                    holdsS[axle.Index] = tuning.HoldDelays * delayS;
                    slip.LimitN = (slip.HeldN = (axle.Wheel.ForceN * Demand.Sign) - (InertiaKg * excessMps2)) * (1 - tuning.CutShare);
                }
                else if (holdsS[axle.Index] > 0)
                {
                    slip.LimitN = (holdsS[axle.Index] -= StepS) > 0 ? slip.LimitN : slip.HeldN * (1 - tuning.ResumeShare);
                }
                else if ((Probe.Released & axle.Bit) == 0)
                {
                    slip.LimitN = (slip.LimitN > 0 ? slip.LimitN : 0) + (axle.Load.LoadN * ramp);
                }
            }
        }
    }
}
