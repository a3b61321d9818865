using System;

namespace LocoCtrl.Hal
{
    /// <summary>
    /// A line that is read only while the loop waits for its next step, and the clock that does so. The unit ahead
    /// sends once a step, so a frame is taken soon after it has come, and the next cannot be due during that read.
    /// At a fixed point of the step, the two units' clocks would drift into that race sooner or later.
    /// </summary>
    internal sealed class SlackReader : IByteLink, IClock
    {
        private const int LookEveryUs = 500;

        /// <summary>The end of a wait is left free, so that a read does not make the step late.</summary>
        private const int GuardUs = 2000;

        private readonly IByteLink _line;
        private readonly IClock _clock;
        private readonly byte[] _bytes = new byte[LinkFormat.MaxFrameBytes];
        private int _count;

        public SlackReader(IByteLink line, IClock clock)
        {
            _line = line;
            _clock = clock;
        }

        public int NowUs() => _clock.NowUs();

        /// <summary>Looks at the line at least once, even with no time left.</summary>
        public void WaitUntil(int timeUs)
        {
            while (true)
            {
                if (_count < _bytes.Length)
                {
                    _count += _line.Read(_bytes, _count, _bytes.Length - _count);
                }

                int nowUs = _clock.NowUs();
                if (timeUs - nowUs <= GuardUs)
                {
                    _clock.WaitUntil(timeUs);
                    return;
                }

                _clock.WaitUntil(nowUs + LookEveryUs);
            }
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            count = count < _count ? count : _count;
            if (count > 0)
            {
                Array.Copy(_bytes, 0, buffer, offset, count);
                _count -= count;
                if (_count > 0)
                {
                    Array.Copy(_bytes, count, _bytes, 0, _count);
                }
            }

            return count;
        }

        public void Write(byte[] buffer, int offset, int count) => _line.Write(buffer, offset, count);
    }
}
