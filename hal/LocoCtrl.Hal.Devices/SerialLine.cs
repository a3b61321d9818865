namespace LocoCtrl.Hal.Devices
{
    /// <summary>A UART, with eight data bits, no parity and one stop bit.</summary>
    public sealed class SerialLine : IByteLink
    {
        private readonly QuietLine _line;

        /// <summary>Opens the port.</summary>
        public SerialLine(string name, int baud)
        {
            _line = new QuietLine(new Uart(name, baud), baud);
        }

        /// <inheritdoc/>
        public int Read(byte[] buffer, int offset, int count) => _line.Read(buffer, offset, count);

        /// <inheritdoc/>
        public void Write(byte[] buffer, int offset, int count) => _line.Write(buffer, offset, count);
    }
}
