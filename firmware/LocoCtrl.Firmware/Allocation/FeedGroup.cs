namespace LocoCtrl.Firmware
{
    /// <summary>Axles that are always given the same force: one motor, or motors on one feed.</summary>
    internal sealed class FeedGroup
    {
        public Axle? Last;
        public int Size;

        /// <summary>The load of the lightest member.</summary>
        public float LoadN;

        /// <summary>The same, over the members seen so far in this round of turns.</summary>
        public float LeastSoFarN = Numbers.Huge;

        /// <summary>The lowest slip limit among the members.</summary>
        public float LimitN = Numbers.Huge;
    }
}
