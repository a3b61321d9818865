namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Holds each slipping wheel at a target slip: it gives the axle the force that it has lately had, less what speeds the wheel
    /// up, plus what closes the gap in slip within the loop's delay. A wheel that has re-adhered climbs back gently instead,
    /// so that it passes the peak slowly. docs/traction.md has the equations.
    /// </summary>
    internal sealed class AdaptiveSlipControl : AdhesionControl
    {
        /// <summary>The axles of a group take turns to set its force, so a limit counts as doing so within this factor.</summary>
        private const float BindingFactor = 1.1f;

        // A climb is gentle only up to this factor of the force that it set out from, and this much further on a sharp peak. Beyond that the slip was no measure of the rail.
        private const float GentleFactor = 1.3f;
        private const float SharpGentleFactor = 1.2f;

        // It then rises by at least these shares of the load and of the force.
        private const float BriskAdhesionPerS = 0.04f;
        private const float BriskSharePerS = 0.5f;

        /// <summary>A coarse sensor's speed wavers by the root of this times its pulse spacing, which must not end a climb.</summary>
        private const float NoiseMps2 = 0.037f;

        /// <summary>Added to the speed that a lock is judged by, so that the gain stays finite at rest.</summary>
        private const float CrawlMps = 0.3f;

        /// <summary>A locked wheel's force says nothing of the rail, so this share of it is kept in each round.</summary>
        private const float LockedShare = 0.5f;

        // From this speed backwards, and more while that is in doubt, the holding brake is cut too. Below it the unit may only be surging in its couplers.
        private const float SlidingBackMps = 0.45f;
        private const float DoubtMpsPerVariance = 4;

        private readonly Grip _grip;
        private readonly Hold _hold;
        private readonly Allocation _allocation;
        private readonly float _perAxle;
        private readonly PeakSearch _search;
        private readonly Steepness _steepness;
        private readonly RailPreview _preview;
        private readonly Gains _traction;
        private readonly Gains _braking;
        private readonly float _excessGain;
        private readonly float _presentShare;
        private readonly float _spareShare;
        private readonly float _noiseMps;
        private readonly float _stepS;

        /// <summary>At low speed even a locked wheel has too little slide for the plain gain to cut much. This takes all of an axle's force by then.</summary>
        private float _lockGain;

        public AdaptiveSlipControl(
            ControllerParameters parameters, Tuning tuning, WheelFilter filter, AxleSignals[] axles,
            Cab cab, Grip grip, Motion motion, Probe probe, Demand demand, Hold hold, Allocation allocation)
            : base(parameters, axles[0], motion, demand)
        {
            _grip = grip;
            _hold = hold;
            _allocation = allocation;
            _perAxle = 1f / axles.Length;
            _stepS = parameters.StepS;
            _traction = new Gains(parameters, tuning, LoopDelay.InTractionS(parameters, filter));
            _braking = new Gains(parameters, tuning, LoopDelay.InBrakingS(parameters, filter));
            _excessGain = tuning.ExcessGain * parameters.RotatingMassKg;
            _presentShare = tuning.PresentShare;
            _spareShare = 1 - tuning.ReadhesionShare;
            _noiseMps = Numbers.Root(NoiseMps2 * parameters.MetresPerPulse);
            _search = new PeakSearch(parameters, tuning, axles, _traction.DelayS, _braking.DelayS, grip, probe, demand, allocation);
            _steepness = new Steepness(parameters, tuning, grip, motion, probe, demand);
            _preview = new RailPreview(parameters, axles, _traction.DelayS, cab, motion, probe, demand);
        }

        public override void Tend(AxleSignals axle)
        {
            // Any rail takes a little, so no climb sets out from less.
            float leastN = AxleSignals.RollingAdhesion * axle.Load.LoadN;
            SlipLimit slip = axle.Slip;
            float heldN = (_grip.Locked & axle.Bit) != 0 ? LockedShare * slip.HeldN : slip.HeldN;
            heldN = slip.HeldN = heldN > leastN ? heldN : leastN;
            if (slip.HastenN == 0 || heldN < slip.GrippedN)
            {
                slip.ClimbFromN = heldN;
            }
            else if (heldN > (GentleFactor + (SharpGentleFactor * _steepness.Degree)) * slip.ClimbFromN || slip.ClimbFromN < GentleFactor * leastN)
            {
                float briskN = ((BriskAdhesionPerS * axle.Load.LoadN) + (BriskSharePerS * heldN)) * _stepS;
                slip.HastenN = briskN > slip.HastenN ? briskN : slip.HastenN;
            }

            float lockMps = (Motion.SpeedMps * Demand.Sign) - CrawlMps;
            _lockGain = lockMps < -CrawlMps
                ? (_allocation.TotalN + (Motion.SpeedMps + (DoubtMpsPerVariance * Motion.Variance) < -SlidingBackMps ? _hold.BrakeN : 0)) * _perAxle / (lockMps * lockMps)
                : 0;
            _search.Tend(axle);
            _steepness.Tend(axle);
        }

        public override void TendUnit() => _steepness.Update();

        public override void LookAhead() => _preview.Update();

        protected override void Release()
        {
            _lockGain = 0;
            _search.Forget();
            _steepness.Forget();
            _preview.Forget();
        }

        protected override void Limit()
        {
            Gains gains = Demand.Braking ? _braking : _traction;
            float sign = Demand.Sign;
            float nominalMps = _grip.TargetSlipMps;
            float slipGain = gains.SlipNsPerM;
            float excessGain = _excessGain;
            float follow = gains.Follow;
            float climbGain = gains.ClimbNsPerM * _steepness.Pace;
            float hastenN = gains.HastenN * _steepness.Pace;
            float growth = _steepness.Growth;
            float spareShare = _spareShare - (_noiseMps / nominalMps);
            float presentShare = _presentShare;
            float holdN = _hold.BrakeN * _perAxle;
            float steepness = _steepness.Degree;
            float lockGain = _lockGain;
            for (AxleSignals? axle = First; axle != null; axle = axle.Next)
            {
                SlipLimit slip = axle.Slip;
                if (axle.Contact.State == ContactState.Gripping)
                {
                    slip.HeldN = axle.Wheel.ForceN * sign;
                    slip.LimitN = slip.WarningN;
                    continue;
                }

                float targetMps = nominalMps * slip.TargetFactor;
                float spareMps = targetMps - axle.Contact.SlipMps;
                float forceN = slip.HeldN;
                if (spareMps < spareShare * targetMps)
                {
                    float riseN = (axle.Wheel.ForceN * sign) - forceN;
                    slip.HastenN = 0;
                    slip.HeldN = forceN + (riseN * follow);
                    forceN += (riseN * presentShare) + ((spareMps - (steepness * targetMps)) * (slipGain - (spareMps * lockGain)));
                }
                else if (slip.LimitN <= (BindingFactor * axle.Share.CommandN) + holdN)
                {
                    // Only a limit that sets the force may climb, or it would wind up. So a released axle comes back to the force that it had.
                    slip.HastenN = (slip.HastenN * growth) + hastenN;
                    forceN += (spareMps * climbGain) + slip.HastenN;
                    slip.HeldN = forceN;
                }

                slip.LimitN = forceN - (axle.Contact.ExcessMps2 * excessGain);
            }
        }

        /// <summary>The gains for one actuator, scaled by its loop's delay.</summary>
        private sealed class Gains
        {
            /// <summary>Only the rail can bring a heavy wheel back, so the gain on slip is at most this share of the load for each m/s.</summary>
            private const float MostAdhesionPerMps = 0.3f;

            public readonly float DelayS;
            public readonly float SlipNsPerM;

            /// <summary>The weight of each step in <see cref="SlipLimit.HeldN"/>.</summary>
            public readonly float Follow;

            // What a step adds to a climbing force for each m/s of spare slip, and what it adds to that rise.
            public readonly float ClimbNsPerM;
            public readonly float HastenN;

            public Gains(ControllerParameters parameters, Tuning tuning, float delayS)
            {
                DelayS = delayS;
                float loadN = parameters[Parameter.MassKg] * Numbers.GravityMps2 / parameters.AxleCount;
                float stepShare = parameters.StepS / (parameters.StepS + delayS);
                SlipNsPerM = Numbers.Min(tuning.SlipGain * parameters.RotatingMassKg / delayS, MostAdhesionPerMps * loadN);
                Follow = stepShare / tuning.MemoryDelays;
                float care = Numbers.Min(1, tuning.QuickLoopS / delayS);
                ClimbNsPerM = care * tuning.ClimbShare * stepShare * SlipNsPerM;
                HastenN = care * tuning.HastenShare * stepShare * stepShare * loadN;
            }
        }
    }
}
