namespace LocoCtrl.Hal.Stm32
{
    /// <summary>Pin numbers on a Nucleo-144 F767ZI. A test holds hardware-notes/pins-stm32.md against them.</summary>
    internal static class Stm32Pins
    {
        public const int ChainSelect = PortE + 12;
        public const int TimeSelect = PortE + 10;

        // The nanoFramework image fixes those of SPI3, COM6 and COM2. They are here so that no other signal takes them.
        public const int SpiClock = PortB + 3;
        public const int SpiIn = PortB + 4;
        public const int SpiOut = PortB + 5;
        public const int SerialOut = PortG + 14;
        public const int SerialIn = PortG + 9;
        public const int MonitorOut = PortD + 5;
        public const int MonitorIn = PortD + 6;

        public static readonly int[] CounterSelects = { PortF + 12, PortF + 13, PortF + 14, PortF + 15, PortE + 7, PortE + 8 };

        /// <summary>On timers 1 and 4. Timer 2 is the system's clock.</summary>
        public static readonly int[] Drives = { PortE + 9, PortE + 11, PortE + 13, PortE + 14, PortD + 14, PortD + 15 };

        /// <summary>The image has channels for all but the last.</summary>
        public static readonly int[] Analog = { PortA + 3, PortB + 1, PortC, PortC + 2, PortC + 3, PortF + 10, PortF + 3, PortF + 4, PortF + 5, PortA + 4 };

        private const int PortA = 0;
        private const int PortB = 16;
        private const int PortC = 32;
        private const int PortD = 48;
        private const int PortE = 64;
        private const int PortF = 80;
        private const int PortG = 96;
    }
}
