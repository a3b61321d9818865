using System.Device.Gpio;
using System.Device.Spi;

namespace LocoCtrl.Hal.Devices
{
    /// <summary>
    /// An SPI bus whose chips are selected by plain pins. The driver's own selection allows only three to five chips,
    /// and sends each of them zeros as it opens.
    /// </summary>
    public sealed class SpiBus
    {
        /// <summary>Within what every chip on the bus takes at 3.3 V.</summary>
        private const int ClockHz = 2_000_000;

        private readonly GpioController _gpio = new();
        private readonly SpiDevice _spi;

        /// <summary>Opens the bus in mode 0.</summary>
        public SpiBus(int id)
        {
            _spi = SpiDevice.Create(new SpiConnectionSettings(id) { ClockFrequency = ClockHz, Mode = SpiMode.Mode0 });
        }

        /// <summary>Opens a chip's select pin, which is active low.</summary>
        public GpioPin OpenSelect(int pin)
        {
            GpioPin select = _gpio.OpenPin(pin, PinMode.Output);
            select.Write(PinValue.High);
            return select;
        }

        /// <summary>
        /// Sends and receives as many words. Toggling a pin and passing words allocate nothing; writing a pin or passing bytes would.
        /// On an STM32F7, pass one array of at most two words as both, or its cache can lose data.
        /// </summary>
        public void Exchange(GpioPin select, ushort[] sent, ushort[] received)
        {
            select.Toggle();
            try
            {
                _spi.TransferFullDuplex(sent, received);
            }
            finally
            {
                select.Toggle();
            }
        }

        internal SpiLines Lines(bool lowByteFirst) => new(_spi.TransferFullDuplex, OpenOutput, lowByteFirst);

        private PinToggle OpenOutput(int pin) => _gpio.OpenPin(pin, PinMode.Output).Toggle;
    }
}
