namespace LocoCtrl.Hal
{
    /// <summary>Sizes and scales of the raw signals: the contract between the wiring and the firmware.</summary>
    public static class Signals
    {
        /// <summary>Axles of one traction unit.</summary>
        public const int MaxAxles = 8;

        /// <summary>Traction units of one train.</summary>
        public const int MaxUnits = 8;

        /// <summary>A duty of 100 %.</summary>
        public const int DutyFull = 10000;

        /// <summary>The largest 12-bit ADC reading.</summary>
        public const int AdcMax = 4095;

        /// <summary>The reading for no current, and for the lever in neutral.</summary>
        public const int AdcMid = 2048;

        /// <summary>Readings closer than this to either end mean a broken or shorted wire.</summary>
        public const int AdcMargin = 100;

        /// <summary>Counts from <see cref="AdcMid"/> to either end of the lever's travel.</summary>
        public const int LeverSpan = 1600;

        /// <summary>Counts either side of <see cref="AdcMid"/> that still mean neutral.</summary>
        public const int LeverDeadband = 48;

        /// <summary>Counts from <see cref="AdcMid"/> to a motor's rated current, which leaves room to see an overcurrent.</summary>
        public const int CurrentSpan = 1500;

        /// <summary>The reading for no store pressure or voltage, and for a stopped engine. A broken wire reads lower.</summary>
        public const int GaugeZero = 400;

        /// <summary>Counts from <see cref="GaugeZero"/> to a full store, and to the engine's rated speed.</summary>
        public const int GaugeSpan = 3000;
    }
}
