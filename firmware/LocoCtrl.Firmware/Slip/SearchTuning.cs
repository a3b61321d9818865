namespace LocoCtrl.Firmware
{
    /// <summary>
    /// The constants of <see cref="AdaptiveSlipControl"/>: one set for every vehicle and rail, found by a numerical
    /// search over the standard cases and random ones.
    /// </summary>
    internal static class SearchTuning
    {
        /// <summary>An untouched wheel trips at this much more acceleration than the train: more than a change of grade gives.</summary>
        public const float OnsetMps2 = 0.45f;

        // It also trips when its lead over the witness has grown by this much within a few seconds.
        public const float DriftMps = 0.16f;
        public const float DriftShare = 0.01f;
        public const float LeadMemoryS = 4f;

        // Creep grows while the demand rises and for a moment after, on good rail too.
        public const float RampAllowanceS = 0.05f;
        public const float RampMemoryS = 0.5f;

        // A climbing wheel trips at a share of its force, the noise, and the creep that the climb itself causes.
        public const float TripShare = 0.007f;
        public const float NoiseMargin = 1.4f;
        public const float ClimbAllowanceS = 0.045f;

        // The step back up to the peak makes the wheel creep forward, which must not trip it again.
        public const float SettleS = 0.22f;
        public const float SettleShare = 0.035f;

        // A recovering wheel is given this much less than the rail's force, and less again for its surplus and its slip.
        public const float CutShare = 0.024f;
        public const float CutMps2 = 0.05f;
        public const float SurplusGain = 1.7f;
        public const float SlipGainPerS = 0.5f;

        /// <summary>In the step in which a wheel trips, the filter shows only a part of a sudden surplus.</summary>
        public const float FirstSurplusGain = 8f;

        // Slip up to this much is left to the search, since a wet rail peaks there. More is pulled in.
        public const float FreeSlipMps = 0.42f;
        public const float FreeSlipShare = 0.035f;

        // At low speed every rail peaks at less, and a sliding wheel is soon a locked one.
        public const float SlowSlipShare = 0.16f;
        public const float LeastFreeSlipMps = 0.27f;
        public const float FreeSlideShare = 0.13f;
        public const float LeastFreeSlideMps = 0.027f;

        /// <summary>A wheel that creeps away too slowly to trip is caught at this many times the free slip.</summary>
        public const float CapOverFree = 2.6f;

        /// <summary>The wheel is back over the peak when the rail's force has fallen this far from the best seen.</summary>
        public const float GripShare = 0.008f;

        // A fast return underrates the peak, so the force at which the wheel let go counts too, unless the rail has changed.
        public const float LetGoWeight = 0.68f;
        public const float SameRailShare = 0.46f;
        public const float ResumeShare = 0.003f;

        // The climb starts slowly, to stay near the peak, and steepens with the cube of time, to find a better rail.
        // It steepens the more, the further it is below a force that the axle has recently held.
        public const float ClimbMps3 = 1.2f;
        public const float SteepenPerS4 = 0.065f;
        public const float RegainPerS4 = 0.45f;
        public const float RegainShare = 0.85f;
        public const float Remember = 0.9f;

        // A wheel that lets go under a large force runs far before a slow loop can catch it. Where the force would add
        // more than this speed within the loop's delay, the climb starts lower and takes longer.
        public const float RiskyMps = 4.2f;
        public const float RiskyResumeShare = 0.014f;

        // A wheel whose creep collapses, or that follows one with far more force, has a better rail and skips the slow part of the climb.
        public const float BetterRailMps2 = 0.55f;
        public const float BetterAheadFactor = 1.6f;
        public const float BetterRailAgeS = 1.8f;

        /// <summary>A limit this far above the axle's share is dropped.</summary>
        public const float FreeFactor = 1.15f;

        /// <summary>Under this speed the limits stand: locked wheels on a sliding train would look like a stop.</summary>
        public const float LeastBrakingMps = 0.1f;
    }
}
