using System.IO.Ports;

namespace LocoCtrl.Hal.Devices
{
    /// <summary>nanoFramework's serial driver.</summary>
    internal sealed class Uart : IUart
    {
        private const int BufferBytes = 512;

        private readonly string _name;
        private readonly int _baud;
        private SerialPort _port;

        public Uart(string name, int baud)
        {
            _name = name;
            _baud = baud;
            _port = Open();
        }

        public int Waiting() => _port.BytesToRead;

        public void Take(byte[] buffer, int offset, int count) => _port.Read(buffer, offset, count);

        public void Write(byte[] buffer, int offset, int count) => _port.Write(buffer, offset, count);

        /// <summary>Only disposing of a port frees its buffer: closing and opening would leak one on an STM32.</summary>
        public void Reopen()
        {
            _port.Dispose();
            _port = Open();
        }

        private SerialPort Open()
        {
            var port = new SerialPort(_name, _baud) { ReadBufferSize = BufferBytes };
            port.Open();

            // Below the threshold no event is posted, and each event would allocate.
            port.ReceivedBytesThreshold = 2 * BufferBytes;
            return port;
        }
    }
}
