namespace LocoCtrl.Hal.Esp32
{
    /// <summary>GPIO numbers on an ESP32 module without PSRAM. A test holds hardware-notes/pins-esp32.md against them.</summary>
    internal static class Esp32Pins
    {
        public const int Analog = 36;
        public const int SpiClock = 14;
        public const int SpiOut = 13;
        public const int SpiIn = 39;
        public const int ChainSelect = 27;
        public const int SerialOut = 17;
        public const int SerialIn = 16;

        // The only pins left are read at reset. These two are to be high then, as an idle serial line is.
        public const int MonitorOut = 5;
        public const int MonitorIn = 15;

        public static readonly int[] Pulses = { 34, 35, 32, 33, 25, 26 };
        public static readonly int[] Drives = { 4, 18, 19, 21, 22, 23 };
    }
}
