namespace LocoCtrl.Firmware
{
    /// <summary>Evidence against one sensor or drive. It builds up while that reads wrong, and fades half as fast while it does not.</summary>
    internal sealed class Doubt
    {
        // Enough for a report: wrong for this long, and in three turns at least.
        private const float EnoughS = 1.2f;
        private const float MostPerTurnS = 0.45f;

        public float Seconds;

        /// <summary>Weighs one turn's finding, and says whether there is now enough for a report.</summary>
        public bool Weigh(bool wrong, float sinceS)
        {
            if (wrong)
            {
                return (Seconds += sinceS < MostPerTurnS ? sinceS : MostPerTurnS) > EnoughS;
            }

            if (Seconds > 0)
            {
                Seconds -= 0.5f * sinceS;
            }

            return false;
        }
    }
}
