namespace LocoCtrl.Hal
{
    /// <summary>A steady microsecond clock. It wraps at 32 bits, so compare times by the sign of their difference.</summary>
    public interface IClock
    {
        /// <summary>The time now.</summary>
        int NowUs();

        /// <summary>Returns as soon as it can after this time, and at once if that has passed.</summary>
        void WaitUntil(int timeUs);
    }
}
