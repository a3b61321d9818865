using System.Device.Adc;
using LocoCtrl.Hal.Devices;
using nanoFramework.Hardware.Stm32;

namespace LocoCtrl.Hal.Stm32
{
    /// <summary>A Nucleo-144 F767ZI. nanoFramework gives no access to its timers' inputs, so counters on the SPI bus count the pulses and the time.</summary>
    public sealed class Stm32Board : IDevBoard
    {
        private const int SpiBusId = 3;

        // The converter and its input for the last of the analog pins.
        private const uint AddedAdc = 1;
        private const uint AddedAdcInput = 4;

        /// <summary>The image's numbers for the others.</summary>
        private static readonly int[] ImageChannels = { 0, 1, 2, 3, 4, 11, 12, 16, 17 };

        private readonly InterfaceChain _chain;
        private readonly DriveOutputs _drives;
        private readonly Ls7366 _time;
        private readonly Ls7366[] _counters = new Ls7366[Wiring.Axles];
        private readonly AdcChannel[] _analog = new AdcChannel[Wiring.AnalogInputs];
        private readonly int[] _readings = new int[Wiring.AnalogInputs];

        /// <summary>Opens the outputs and makes them safe.</summary>
        public Stm32Board()
        {
            var bus = new SpiBus(SpiBusId);
            _time = new Ls7366(bus, Stm32Pins.TimeSelect);
            for (int i = 0; i < Wiring.Axles; i++)
            {
                _counters[i] = new Ls7366(bus, Stm32Pins.CounterSelects[i]);
            }

            _chain = new InterfaceChain(bus, Stm32Pins.ChainSelect, lowByteFirst: false);
            _drives = new DriveOutputs(Stm32Pins.Drives);
        }

        /// <inheritdoc/>
        public IClock StartInputs()
        {
            foreach (Ls7366 counter in _counters)
            {
                counter.Start(Ls7366.QuadratureMode);
            }

            var adc = new AdcController();
            for (int i = 0; i < Wiring.AnalogInputs; i++)
            {
                int channel = i < ImageChannels.Length ? ImageChannels[i] : (int)Configuration.AddAdcChannel(AddedAdc, AddedAdcInput, (uint)Stm32Pins.Analog[i]);
                _analog[i] = adc.OpenChannel(channel);
            }

            _time.Start(Ls7366.PlainMode);
            return new CounterClock(_time);
        }

        /// <inheritdoc/>
        public IByteLink OpenSerial(int baud) => new SerialLine("COM6", baud);

        /// <inheritdoc/>
        public void Read(InputFrame input)
        {
            for (int i = 0; i < Wiring.Axles; i++)
            {
                input.Pulses[i] = _counters[i].Read();
            }

            for (int i = 0; i < Wiring.AnalogInputs; i++)
            {
                _readings[i] = _analog[i].ReadValue();
            }

            Wiring.PlaceAnalog(_readings, input);
            _chain.Address(0);
            input.Digital = _chain.Digital;
        }

        /// <inheritdoc/>
        public void Write(OutputFrame output)
        {
            _drives.Write(output.DriveDuty);
            _chain.Write(output);
        }

        /// <inheritdoc/>
        public void ToggleHeartbeat() => _chain.ToggleHeartbeat();

        /// <summary>Counts a 1 MHz oscillator. The system's own clocks move in milliseconds, which would be 5 % of each speed.</summary>
        private sealed class CounterClock : SpinClock
        {
            private readonly Ls7366 _counter;
            private int _nowUs;

            public CounterClock(Ls7366 counter)
            {
                _counter = counter;
            }

            public override int NowUs() => _nowUs += (_counter.Read() - _nowUs) & Ls7366.CountMask;
        }
    }
}
