namespace LocoCtrl.Hal
{
    /// <summary>
    /// Reads a serial driver only while nothing is arriving. The drivers of both boards update their buffer's count
    /// and indices without a lock, so a byte that arrives during a read can delay all later ones for good.
    /// </summary>
    internal sealed class QuietLine : IByteLink
    {
        /// <summary>With the start and stop bits.</summary>
        public const int BitsPerByte = 10;

        private const int QuietBytes = 2;

        /// <summary>Assumed, and on the short side: a look is two calls, of over 500 machine instructions each.</summary>
        private const int ShortestLookUs = 4;

        /// <summary>A line that stays busy is left for the next call, so that noise cannot hold the caller up.</summary>
        private const int MostChanges = 8;

        private readonly IUart _uart;
        private readonly int _quietLooks;

        public QuietLine(IUart uart, int baud)
        {
            _uart = uart;
            _quietLooks = 1 + (QuietBytes * BitsPerByte * 1_000_000 / baud / ShortestLookUs);
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            IUart uart = _uart;
            int waiting = uart.Waiting();
            if (waiting == 0)
            {
                return 0;
            }

            for (int looksLeft = _quietLooks, changes = 0; looksLeft > 0; looksLeft--)
            {
                int now = uart.Waiting();
                if (now != waiting)
                {
                    if (++changes == MostChanges)
                    {
                        return 0;
                    }

                    waiting = now;
                    looksLeft = _quietLooks + 1;
                }
            }

            count = waiting < count ? waiting : count;
            uart.Take(buffer, offset, count);

            // The bytes taken are good. But if more began just then, the buffer may be damaged, and a lost frame is the lesser harm.
            if (uart.Waiting() != waiting - count)
            {
                uart.Reopen();
            }

            return count;
        }

        public void Write(byte[] buffer, int offset, int count) => _uart.Write(buffer, offset, count);
    }
}
