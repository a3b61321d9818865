using System;

namespace LocoCtrl.Hal
{
    /// <summary>Counts a 1 MHz oscillator. An STM32's own clocks move in milliseconds, which would be 5 % of each speed.</summary>
    internal sealed class CounterClock : IClock
    {
        private readonly Ls7366 _counter;
        private int _nowUs;

        /// <exception cref="InvalidOperationException">The counter or its oscillator is missing, so that a wait would never end.</exception>
        public CounterClock(Ls7366 counter)
        {
            _counter = counter;
            counter.Start(Ls7366.PlainMode);

            // A read takes 32 clocks of the bus, which is several microseconds.
            int firstUs = NowUs();
            if (NowUs() == firstUs)
            {
                throw new InvalidOperationException("the microsecond counter stands still: check its 1 MHz oscillator");
            }
        }

        public int NowUs() => _nowUs += (_counter.ReadFirst() - _nowUs) & Ls7366.CountMask;

        public void WaitUntil(int timeUs)
        {
            while (NowUs() - timeUs < 0)
            {
            }
        }
    }
}
