namespace LocoCtrl.Firmware
{
    /// <summary>The fields of the word in which a unit tells the lead what it can give.</summary>
    internal static class UnitWord
    {
        /// <summary>The force that its ratings allow at this speed.</summary>
        public const int ForceMask = 0x7FFF;
        public const float NewtonsPerCount = 64;

        /// <summary>The part of that force which its health, its heat and the rail leave it. 0 is a unit that cannot pull.</summary>
        public const int FitnessShift = 15;
        public const int FitnessMask = 0x1F;

        /// <summary>The part of what is left beyond which another unit had better help.</summary>
        public const int ComfortShift = 20;
        public const int ComfortMask = 0xF;

        /// <summary>Its wheels have met the adhesion limit in the last few seconds.</summary>
        public const int Slipping = 1 << 24;

        /// <summary>The top bits count its reports, too slowly to come round between two looks by the lead.</summary>
        public const int BeatShift = 25;
        public const int BeatBits = -1 << BeatShift;
    }
}
