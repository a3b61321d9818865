namespace LocoCtrl.Firmware
{
    /// <summary>
    /// The constants of the reference speed and of adaptive slip control: one set for every vehicle and rail. They are
    /// calibrated on the simulator's plants by `lococtrl tune adaptive`, which varies every field of this class.
    /// </summary>
    internal sealed class Tuning
    {
        // The speed filter's bandwidth lets one pulse too many cause this error in acceleration, and is at most the second.
        public float PulseNoiseMps2 = 1;
        public float FastestFilterRadPerS = 50.9f;

        // A middling rail peaks at this slip: the first, plus the second times the root of the speed in m/s.
        public float SlipAtRestMps = 0.045f;
        public float SlipPerRootMps = 0.18f;

        /// <summary>Near rest a sliding wheel is soon a locked one, so a slide is held to this share of the speed.</summary>
        public float SlideShare = 0.0643f;

        // A wheel is slipping if its slip, this far ahead, will pass the nominal slip by so many times its noise.
        public float LookAheadS = 0.22f;
        public float NoiseMargin = 5;

        // The regulator's gains for the rotating mass: on slip, times the loop's delay, and on the growth of slip.
        public float SlipGain = 1.17f;
        public float ExcessGain = 0.671f;

        // It sets out from the mean force of so many loop delays, and this share of the way from there to the present force.
        public float MemoryDelays = 5.73f;
        public float PresentShare = 0.395f;

        /// <summary>Under this share of its target slip a wheel has re-adhered.</summary>
        public float ReadhesionShare = 0.562f;

        // Its force then climbs at this share of the regulator's own rate, and faster by this share of the load in each loop delay.
        public float ClimbShare = 0.202f;
        public float HastenShare = 0.0045f;

        /// <summary>A loop that is slower than this loses more in each breakaway, and climbs that much more slowly.</summary>
        public float QuickLoopS = 0.09f;

        /// <summary>The climb's rate grows e-fold in this time, so that no axle stays far under a good rail for long.</summary>
        public float GrowthS = 0.8f;

        // A rail's peak is broad while a wheel that breaks away loses under this share of its force, and sharp at twice that. Then the climb is this much slower.
        public float BroadCollapse = 0.0894f;
        public float SharpSlowing = 18.3f;

        // The search moves each axle's target up and down by this share, and follows the difference in force with this gain.
        public float DitherShare = 0.126f;
        public float SearchGain = 0.328f;

        // In loop delays: how long a wheel is given to reach a new target, and then how long its force is averaged.
        public float SettleDelays = 4.97f;
        public float AverageDelays = 3.35f;

        // How fast surges in the couplers and changes of grade make the train's speed and acceleration unsure, per root second.
        public float SurgeMps = 0.0289f;
        public float GradeMps2 = 0.018f;

        /// <summary>The doubt, in nominal slips, if the wheels lose all their force: a reference that is too cautious does just that.</summary>
        public float LostForceDoubt = 1.23f;

        /// <summary>A reference axle is released when the reference speed's deviation passes this share of the nominal slip.</summary>
        public float ToleranceShare = 0.316f;

        // It gives up this share of the rail's force, and enough more to bring its wheel back at this rate.
        public float ReleaseShare = 0.169f;
        public float ReturnMps2 = 0.484f;

        /// <summary>Its wheel grips once it has kept still while a sliding one would have moved this many times its noise.</summary>
        public float StillFactor = 1.7f;
    }
}
