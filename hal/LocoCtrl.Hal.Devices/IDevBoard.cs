namespace LocoCtrl.Hal.Devices
{
    /// <summary>A development board. Once built, its outputs are safe and can be written; it needs no wiring for that.</summary>
    public interface IDevBoard : IBoard
    {
        /// <summary>Starts the counters and converters that <see cref="IBoard.Read"/> needs.</summary>
        /// <returns>A clock that is fine enough to measure speeds with.</returns>
        IClock StartInputs();

        /// <summary>Opens the serial line for the host or for the train bus.</summary>
        IByteLink OpenSerial(int baud);
    }
}
