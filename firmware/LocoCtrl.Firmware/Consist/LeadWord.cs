namespace LocoCtrl.Firmware
{
    /// <summary>The fields of the word that the lead sends. Each word is complete, so a lost one needs no repeating.</summary>
    internal static class LeadWord
    {
        /// <summary>Counts pairs of steps, so that a word that stays the same means silence.</summary>
        public const int BeatMask = 3;

        /// <summary>What every running unit is to pull with, over what it can give. It goes up to 2, to ask for all there is.</summary>
        public const int LevelMask = 0xFFC;
        public const float FullLevel = 2048;

        /// <summary>How far the handover to the present set of running units has come.</summary>
        public const int ProgressShift = 12;
        public const int ProgressMask = 0x3F;

        /// <summary>The lever position beyond which the train has no more force to give at this speed.</summary>
        public const int CeilingShift = 18;
        public const int CeilingMask = 0x3F;

        /// <summary>The units that are to run, a bit each.</summary>
        public const int RunningShift = 24;
    }
}
