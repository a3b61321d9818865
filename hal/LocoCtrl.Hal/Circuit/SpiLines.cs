namespace LocoCtrl.Hal
{
    /// <summary>
    /// An SPI bus, and the plain pins that select its chips.
    /// On an STM32F7 the driver's DMA works on the arrays themselves, behind the data cache. It writes back only the
    /// first cache line of the array sent, and discards the first of the array received with whatever else lies in it.
    /// So code for that board exchanges in place, two words at most: arrays are aligned to four bytes, which puts those in one line.
    /// </summary>
    internal sealed class SpiLines
    {
        public readonly WordExchange Exchange;
        public readonly OutputOpener OpenOutput;

        /// <summary>The driver sends a word as it lies in memory.</summary>
        public readonly bool LowByteFirst;

        public SpiLines(WordExchange exchange, OutputOpener openOutput, bool lowByteFirst)
        {
            Exchange = exchange;
            OpenOutput = openOutput;
            LowByteFirst = lowByteFirst;
        }
    }
}
