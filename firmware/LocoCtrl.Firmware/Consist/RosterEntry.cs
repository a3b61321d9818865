namespace LocoCtrl.Firmware
{
    /// <summary>What the lead knows of one unit, itself included. Forces are in the measure of <see cref="Roster.LeadRating"/>.</summary>
    internal sealed class RosterEntry
    {
        public readonly int Index;
        public readonly int Bit;
        public RosterEntry? Next;

        /// <summary>What its ratings allow, what it can give, and what it would like to be asked for at most.</summary>
        public int Rating;
        public int Capacity;
        public int Comfort;

        public int Word;
        public int SilentAtStep;
        public int SeenAtStep;

        /// <summary>Since the lead started. Only differences between units count, so it may wrap.</summary>
        public int RunningSteps;

        public RosterEntry(int index)
        {
            Index = index;
            Bit = 1 << index;
        }
    }
}
