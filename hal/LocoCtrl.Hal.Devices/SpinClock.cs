namespace LocoCtrl.Hal.Devices
{
    /// <summary>Waits by watching the time. Sleep ends on a scheduler tick, which on the ESP32 is half a step, and there is no other thread to run.</summary>
    public abstract class SpinClock : IClock
    {
        /// <inheritdoc/>
        public abstract int NowUs();

        /// <inheritdoc/>
        public void WaitUntil(int timeUs)
        {
            while (NowUs() - timeUs < 0)
            {
            }
        }
    }
}
