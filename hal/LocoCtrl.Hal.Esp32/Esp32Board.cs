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

        /// <summary>The hardware wraps here, and a read that races its interrupt is out by just this much.</summary>
        private const int HardwareWrap = 32767;

        /// <summary>Reading the counters leaves about 1 KB of garbage, so this many reads fit well within the smallest heap.</summary>
        private const int ReadsPerCollection = 32;

        private readonly InterfaceChain _chain;
        private readonly DriveOutputs _drives;
        private readonly GpioPulseCounter[] _counters = new GpioPulseCounter[Wiring.Axles];
        private readonly int[] _lastCounts = new int[Wiring.Axles];
        private readonly int[] _signedCounts = new int[Wiring.Axles];
        private readonly int[] _readings = new int[Wiring.AnalogInputs];
        private AdcChannel? _analog;
        private int _readsUntilCollection;

        /// <summary>Opens the outputs and makes them safe.</summary>
        public Esp32Board()
        {
            Configuration.SetPinFunction(Esp32Pins.SpiClock, DeviceFunction.SPI1_CLOCK);
            Configuration.SetPinFunction(Esp32Pins.SpiOut, DeviceFunction.SPI1_MOSI);
            Configuration.SetPinFunction(Esp32Pins.SpiIn, DeviceFunction.SPI1_MISO);
            _chain = new InterfaceChain(new SpiBus(SpiBusId), Esp32Pins.ChainSelect, lowByteFirst: true);
            for (int i = 0; i < Wiring.Axles; i++)
            {
                Configuration.SetPinFunction(Esp32Pins.Drives[i], DeviceFunction.PWM1 + (i * (DeviceFunction.PWM2 - DeviceFunction.PWM1)));
            }

            _drives = new DriveOutputs(Esp32Pins.Drives);
        }

        /// <inheritdoc/>
        public IClock StartInputs()
        {
            for (int i = 0; i < Wiring.Axles; i++)
            {
                _counters[i] = new GpioPulseCounter(Esp32Pins.Pulses[i]) { Polarity = GpioPulsePolarity.Both, FilterPulses = GlitchFilterNs };
                _counters[i].Start();
            }

            _analog = new AdcController().OpenChannel(AnalogChannel);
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
            int[] readings = _readings;
            InterfaceChain chain = _chain;
            chain.Address(0);
            input.Digital = chain.Digital;
            ReadCounters(chain.Directions, input.Pulses);
            readings[0] = _analog!.ReadValue();
            for (int i = 1; i < Wiring.AnalogInputs; i++)
            {
                chain.Address(i);
                readings[i] = _analog.ReadValue();
            }

            Wiring.PlaceAnalog(readings, input);

            // Left to itself, the collector would run between two counter reads, and its pause would look like a slipping wheel.
            if (--_readsUntilCollection <= 0)
            {
                _readsUntilCollection = ReadsPerCollection;
                nanoFramework.Runtime.Native.GC.Run(false);
            }
        }

        /// <inheritdoc/>
        public void Write(OutputFrame output)
        {
            _drives.Write(output.DriveDuty);
            _chain.Write(output);
        }

        /// <inheritdoc/>
        public void ToggleHeartbeat() => _chain.ToggleHeartbeat();

        /// <summary>Quadrature would take twelve pins, so the counters only count up and the sensors' direction lines give the sign.</summary>
        private void ReadCounters(int directions, int[] pulses)
        {
            for (int i = 0; i < Wiring.Axles; i++, directions >>= 1)
            {
                int count = (int)_counters[i].Read().Count;
                int edges = (count - _lastCounts[i] + (2 * HardwareWrap)) % HardwareWrap;
                _lastCounts[i] = count;
                pulses[i] = _signedCounts[i] += (directions & 1) == 0 ? edges : -edges;
            }
        }

        private sealed class TimerClock : SpinClock
        {
            public override int NowUs() => (int)HighResTimer.GetCurrent();
        }
    }
}
