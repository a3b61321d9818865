using System.IO.Ports;

namespace LocoCtrl.Hal.Devices
{
    /// <summary>A UART, with eight data bits, no parity and one stop bit.</summary>
    public sealed class SerialLine : IByteLink
    {
        private const int BufferBytes = 512;

        private readonly SerialPort _port;

        /// <summary>Opens the port.</summary>
        public SerialLine(string name, int baud)
        {
            _port = new SerialPort(name, baud) { ReadBufferSize = BufferBytes };
            _port.Open();

            // Below the threshold no event is posted, and each event would allocate.
            _port.ReceivedBytesThreshold = 2 * BufferBytes;
        }

        /// <inheritdoc/>
        public int Read(byte[] buffer, int offset, int count)
        {
            // The port waits for the whole count, so it is asked only for what has come.
            int waiting = _port.BytesToRead;
            return waiting == 0 ? 0 : _port.Read(buffer, offset, waiting < count ? waiting : count);
        }

        /// <inheritdoc/>
        public void Write(byte[] buffer, int offset, int count) => _port.Write(buffer, offset, count);
    }
}
