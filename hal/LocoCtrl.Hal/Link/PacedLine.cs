namespace LocoCtrl.Hal
{
    /// <summary>
    /// Hands a line no more than its transmitter can hold. Given more, an ESP32's driver puts the thread to sleep, and it
    /// may not wake before the scheduler's next tick.
    /// </summary>
    internal sealed class PacedLine : IByteLink
    {
        /// <summary>A little under the ESP32's 128.</summary>
        public const int PieceBytes = 120;

        private readonly IByteLink _line;
        private readonly IClock _clock;
        private readonly int _byteUs;
        private int _sentUs;
        private int _busyUs;

        public PacedLine(IByteLink line, IClock clock, int baud)
        {
            _line = line;
            _clock = clock;
            _byteUs = ((QuietLine.BitsPerByte * 1_000_000) + baud - 1) / baud;
        }

        /// <summary>How long from now until the line would have sent so many more bytes.</summary>
        public int TimeToSendUs(int nowUs, int count)
        {
            uint sinceUs = (uint)(nowUs - _sentUs);
            return (count * _byteUs) + (sinceUs < _busyUs ? _busyUs - (int)sinceUs : 0);
        }

        public int Read(byte[] buffer, int offset, int count) => _line.Read(buffer, offset, count);

        public void Write(byte[] buffer, int offset, int count)
        {
            for (int end = offset + count; offset < end; offset += PieceBytes)
            {
                int piece = end - offset < PieceBytes ? end - offset : PieceBytes;
                int nowUs = _clock.NowUs();
                int freeUs = nowUs + TimeToSendUs(nowUs, 0);
                if (freeUs != nowUs)
                {
                    _clock.WaitUntil(freeUs);
                }

                _sentUs = freeUs;
                _busyUs = piece * _byteUs;
                _line.Write(buffer, offset, piece);
            }
        }
    }
}
