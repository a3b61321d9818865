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

        private readonly CounterChipCircuit _circuit;

        /// <summary>Opens the outputs and makes them safe.</summary>
        public Stm32Board()
        {
            _circuit = new CounterChipCircuit(
                new DriveOutputs(Stm32Pins.Drives).Write,
                new SpiBus(SpiBusId).Lines(lowByteFirst: false),
                Stm32Pins.ChainSelect,
                Stm32Pins.TimeSelect,
                Stm32Pins.CounterSelects);
        }

        /// <inheritdoc/>
        public IClock StartInputs()
        {
            var adc = new AdcController();
            var analog = new AnalogInput[Wiring.AnalogInputs];
            for (int i = 0; i < Wiring.AnalogInputs; i++)
            {
                int channel = i < ImageChannels.Length ? ImageChannels[i] : (int)Configuration.AddAdcChannel(AddedAdc, AddedAdcInput, (uint)Stm32Pins.Analog[i]);
                analog[i] = adc.OpenChannel(channel).ReadValue;
            }

            return _circuit.StartInputs(analog);
        }

        /// <inheritdoc/>
        public IByteLink OpenSerial(int baud) => new SerialLine("COM6", baud);

        /// <inheritdoc/>
        public void Read(InputFrame input) => _circuit.Read(input);

        /// <inheritdoc/>
        public void Write(OutputFrame output) => _circuit.Write(output);

        /// <inheritdoc/>
        public void ToggleHeartbeat() => _circuit.ToggleHeartbeat();

        /// <summary>Opens the line to `lococtrl monitor`.</summary>
        internal static IByteLink OpenMonitor(int baud) => new SerialLine("COM2", baud);
    }
}
