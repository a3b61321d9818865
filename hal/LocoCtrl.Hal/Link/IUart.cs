namespace LocoCtrl.Hal
{
    /// <summary>A board's serial driver, whose receive buffer an interrupt fills.</summary>
    internal interface IUart
    {
        /// <summary>How many bytes the buffer holds. Asking is always safe.</summary>
        int Waiting();

        /// <summary>Takes bytes that are waiting.</summary>
        void Take(byte[] buffer, int offset, int count);

        void Write(byte[] buffer, int offset, int count);

        /// <summary>Starts the driver afresh, with an empty buffer.</summary>
        void Reopen();
    }
}
