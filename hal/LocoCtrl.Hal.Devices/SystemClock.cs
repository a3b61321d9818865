using System;

namespace LocoCtrl.Hal.Devices
{
    /// <summary>The time of day, which every board has with no wiring. On an STM32 it moves in whole milliseconds: too coarse for speeds.</summary>
    public sealed class SystemClock : SpinClock
    {
        private const long TicksPerUs = TimeSpan.TicksPerMillisecond / 1000;

        /// <inheritdoc/>
        public override int NowUs() => (int)(DateTime.UtcNow.Ticks / TicksPerUs);
    }
}
