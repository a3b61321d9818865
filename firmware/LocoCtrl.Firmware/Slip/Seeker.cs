namespace LocoCtrl.Firmware
{
    /// <summary>The search of one axle. One that has never tripped is climbing, from no limit at all.</summary>
    internal sealed class Seeker
    {
        public readonly Axle Axle;
        public readonly Seeker? Next;

        // Its neighbours when running forwards; at an end of the unit, the axle itself.
        public readonly Axle Ahead;
        public readonly Axle Behind;

        public bool Recovering;

        // While it has no limit: its usual lead over the witness, which is wear.
        public bool Watching;
        public float LeadMps;

        // While climbing.
        public float LimitN;
        public float RiseN;
        public float TripN;
        public float AgeS;
        public float Pace;
        public bool BetterRail;

        /// <summary>The rail's force when the wheel tripped, and the most it has given on the way back.</summary>
        public float LetGoN;
        public float PeakN;

        /// <summary>The most it has let go at in recent cycles.</summary>
        public float HighN;

        public Seeker(Axle axle)
        {
            Axle = axle;
            Ahead = axle.Index == 0 ? axle : axle.Before;
            Behind = axle.Next ?? axle;
            Next = axle.Next == null ? null : new Seeker(axle.Next);
        }
    }
}
