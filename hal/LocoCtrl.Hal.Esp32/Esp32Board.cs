using System.Device.Adc;
using System.Device.Gpio;
using LocoCtrl.Hal.Devices;
using nanoFramework.Hardware.Esp32;

namespace LocoCtrl.Hal.Esp32
{
    /// <summary>The original ESP32, which alone in its family has six pulse counters. All its analog inputs share one pin through a multiplexer.</summary>
    public sealed class Esp32Board : IDevBoard
    {
        /// <summary>The channel of <see cref="Esp32Pins.Analog"/>.</summary>
        private const int AnalogChannel = 0;
        private const int SpiBusId = 1;
        private const ushort GlitchFilterNs = 1000;

        /// <summary>Reading the counters leaves about 650 bytes of garbage, and this many reads must fit the smallest heap.</summary>
        private const int ReadsPerCollection = 4;

        private readonly MultiplexedCircuit _circuit;
        private readonly GpioPulseCounter[] _counters = new GpioPulseCounter[Wiring.Axles];
        private int _readsUntilCollection;

        /// <summary>Opens the outputs and makes them safe.</summary>
        public Esp32Board()
        {
            for (int i = 0; i < Wiring.Axles; i++)
            {
                Configuration.SetPinFunction(Esp32Pins.Drives[i], DeviceFunction.PWM1 + (i * (DeviceFunction.PWM2 - DeviceFunction.PWM1)));
            }

            Configuration.SetPinFunction(Esp32Pins.SpiClock, DeviceFunction.SPI1_CLOCK);
            Configuration.SetPinFunction(Esp32Pins.SpiOut, DeviceFunction.SPI1_MOSI);
            Configuration.SetPinFunction(Esp32Pins.SpiIn, DeviceFunction.SPI1_MISO);
            _circuit = new MultiplexedCircuit(new DriveOutputs(Esp32Pins.Drives).Write, new SpiBus(SpiBusId).Lines(lowByteFirst: true), Esp32Pins.ChainSelect);
        }

        /// <inheritdoc/>
        public IClock StartInputs()
        {
            for (int i = 0; i < Wiring.Axles; i++)
            {
                _counters[i] = new GpioPulseCounter(Esp32Pins.Pulses[i]) { Polarity = GpioPulsePolarity.Both, FilterPulses = GlitchFilterNs };
                _counters[i].Start();
            }

            _circuit.StartInputs(ReadCounters, new AdcController().OpenChannel(AnalogChannel).ReadValue);
            return new TimerClock();
        }

        /// <inheritdoc/>
        public IByteLink OpenSerial(int baud)
        {
            Configuration.SetPinFunction(Esp32Pins.SerialOut, DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(Esp32Pins.SerialIn, DeviceFunction.COM2_RX);
            return new SerialLine("COM2", baud);
        }

        /// <inheritdoc/>
        public void Read(InputFrame input)
        {
            _circuit.Read(input);

            // Left to itself, the collector would run between two counter reads, and its pause would look like a slipping wheel.
            if (--_readsUntilCollection <= 0)
            {
                _readsUntilCollection = ReadsPerCollection;
                nanoFramework.Runtime.Native.GC.Run(false);
            }
        }

        /// <inheritdoc/>
        public void Write(OutputFrame output) => _circuit.Write(output);

        /// <inheritdoc/>
        public void ToggleHeartbeat() => _circuit.ToggleHeartbeat();

        /// <summary>Opens the line to `lococtrl monitor`.</summary>
        internal static IByteLink OpenMonitor(int baud)
        {
            Configuration.SetPinFunction(Esp32Pins.MonitorOut, DeviceFunction.COM3_TX);
            Configuration.SetPinFunction(Esp32Pins.MonitorIn, DeviceFunction.COM3_RX);
            return new SerialLine("COM3", baud);
        }

        private void ReadCounters(int[] counts)
        {
            GpioPulseCounter[] counters = _counters;
            for (int i = 0; i < Wiring.Axles; i++)
            {
                counts[i] = (int)counters[i].Read().Count;
            }
        }

        private sealed class TimerClock : SpinClock
        {
            public override int NowUs() => (int)HighResTimer.GetCurrent();
        }
    }
}
