namespace LocoCtrl.Hal
{
    /// <summary>A board's pins. It moves raw numbers and decides nothing.</summary>
    public interface IBoard
    {
        /// <summary>
        /// Reads the counters first, then the other inputs. <see cref="InputFrame.TimeUs"/> has just been set by the caller.
        /// </summary>
        void Read(InputFrame input);

        /// <summary>Sets every output. The frame is reused, so copy what you want to keep.</summary>
        void Write(OutputFrame output);

        /// <summary>Flips the pin that feeds the external watchdog.</summary>
        void ToggleHeartbeat();
    }
}
