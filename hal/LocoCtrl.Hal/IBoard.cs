namespace LocoCtrl.Hal
{
    /// <summary>A board's pins. It moves raw numbers and decides nothing.</summary>
    public interface IBoard
    {
        /// <summary>
        /// Reads the counters first, since the caller has just set <see cref="InputFrame.TimeUs"/>. The other inputs may be
        /// those that came with the last <see cref="Write"/>.
        /// </summary>
        void Read(InputFrame input);

        /// <summary>Sets every output. The frame is reused, so copy what you want to keep.</summary>
        void Write(OutputFrame output);

        /// <summary>Flips the pin that feeds the external watchdog.</summary>
        void ToggleHeartbeat();
    }
}
