using System;
using System.Device.Gpio;
using LocoCtrl.Hal.Devices;

namespace LocoCtrl.Hal.Stm32
{
    /// <summary>An LS7366R counter. With 24 bits, a command and its answer fill two words exactly.</summary>
    internal sealed class Ls7366
    {
        public const int CountMask = 0xFFFFFF;

        /// <summary>Counts pulses on input A, upwards while input B is high.</summary>
        public const int PlainMode = 0x00;

        /// <summary>Counts every edge of both inputs, upwards while A leads.</summary>
        public const int QuadratureMode = 0x03;

        private const int WriteMode0 = 0x8800;
        private const int WriteMode1 = 0x9000;
        private const int ReadMode1 = 0x5000;
        private const ushort ReadCounter = 0x6000;
        private const int ThreeBytes = 0x01;

        private readonly SpiBus _bus;
        private readonly GpioPin _select;
        private readonly ushort[] _sent = { ReadCounter, 0 };
        private readonly ushort[] _received = new ushort[2];

        /// <summary>Only deselects the chip, which need not be there.</summary>
        public Ls7366(SpiBus bus, int selectPin)
        {
            _bus = bus;
            _select = bus.OpenSelect(selectPin);
        }

        public void Start(int mode)
        {
            Command(WriteMode0 | mode);
            Command(WriteMode1 | ThreeBytes);
            if (Command(ReadMode1) != ThreeBytes)
            {
                throw new InvalidOperationException("the counter on select pin " + _select.PinNumber.ToString() + " does not answer");
            }
        }

        public int Read()
        {
            ushort[] received = _received;
            _bus.Exchange(_select, _sent, received);
            return ((byte)received[0] << 16) | received[1];
        }

        private byte Command(int word)
        {
            var answer = new ushort[1];
            _bus.Exchange(_select, new[] { (ushort)word }, answer);
            return (byte)answer[0];
        }
    }
}
