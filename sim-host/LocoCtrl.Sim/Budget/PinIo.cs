using LocoCtrl.Firmware;
using LocoCtrl.Hal;

namespace LocoCtrl.Sim.Budget;

/// <summary>
/// A pin-mode step's I/O, as IL + 10 × calls. The pin loop and the wiring logic are counted like the controller. What
/// lies beyond their boundary runs only on nanoCLR, so each crossing is charged what it was measured to cost there,
/// with the packages that the device projects name.
/// </summary>
internal static class PinIo
{
    public const int Limit = 3700;

    /// <summary>On the interpreter a call takes about as long as this many other instructions.</summary>
    private const int IlPerCall = 10;

    private const int Steps = 3;

    // Each leaves out the crossing's own call, which is counted.
    private const int WordExchangeCost = 33;
    private const int AnalogInputCost = 47;
    private const int DutyOutputsCost = 340;
    private const int CountInputsCost = 538;

    /// <summary>The adapter's three methods that pass a step on to the circuit; on the ESP32 also its clock and a collection.</summary>
    private const int Esp32AdapterCost = 163;
    private const int Stm32AdapterCost = 44;

    public static IReadOnlyList<string> Boards { get; } = ["ESP32", "STM32"];

    public static long Weigh(Cost cost) => cost.Il + (IlPerCall * cost.Calls);

    /// <summary>For <see cref="CountedCode.Twin"/>. Every step does the same I/O, whatever its signals.</summary>
    /// <param name="before">Called just before each step of the pin loop.</param>
    /// <param name="after">Called just after it, with what it cost beyond the boundary.</param>
    public static void Run(string board, byte[] block, Action before, Action<int> after)
    {
        ControllerParameters parameters = ParameterBlock.Read(block);
        bool isEsp32 = board == Boards[0];
        var beyond = new Beyond(lowByteFirst: isEsp32);
        PinLoop loop = isEsp32 ? beyond.OnEsp32(parameters) : beyond.OnStm32(parameters);
        loop.Step();
        for (int step = 0; step < Steps; step++)
        {
            beyond.Cost = isEsp32 ? Esp32AdapterCost : Stm32AdapterCost;
            beyond.Pass(parameters.StepUs);
            before();
            loop.Step();
            after(beyond.Cost);
        }
    }

    /// <summary>Answers just enough for the circuits to start.</summary>
    private sealed class Beyond(bool lowByteFirst) : IClock
    {
        private const int ChainSelect = 0;
        private const int CounterSelect = 1;

        private int _selected;
        private int _nowUs;

        public int Cost { get; set; }

        private SpiLines Spi => new(Exchange, pin => () => _selected = pin, lowByteFirst);

        /// <summary>Makes the next step due, so that its wait looks at the time only once.</summary>
        public void Pass(int durationUs) => _nowUs += durationUs;

        public int NowUs() => ++_nowUs;

        public void WaitUntil(int timeUs)
        {
        }

        public PinLoop OnEsp32(ControllerParameters parameters)
        {
            var circuit = new MultiplexedCircuit(_ => Cost += DutyOutputsCost, Spi, ChainSelect);
            circuit.StartInputs(_ => Cost += CountInputsCost, Analog);
            return new PinLoop(circuit, this, parameters);
        }

        public PinLoop OnStm32(ControllerParameters parameters)
        {
            var circuit = new CounterChipCircuit(_ => Cost += DutyOutputsCost, Spi, ChainSelect, CounterSelect, [.. Enumerable.Repeat(CounterSelect, Channels.Axles)]);
            return new PinLoop(circuit, circuit.StartInputs([.. Enumerable.Repeat<AnalogInput>(Analog, Channels.AnalogInputs)]), parameters);
        }

        private int Analog()
        {
            Cost += AnalogInputCost;
            return Signals.AdcMid;
        }

        private void Exchange(ushort[] sent, ushort[] received)
        {
            Cost += WordExchangeCost;
            if (_selected == ChainSelect)
            {
                received[0] = (ushort)(lowByteFirst ? Chain.Mark >> 8 : Chain.Mark);
            }
            else if (received.Length == 1)
            {
                // The mode that a counter is given, and is asked for.
                received[0] = 1;
            }
            else
            {
                int count = NowUs();
                (received[0], received[1]) = ((byte)(count >> 16), (ushort)count);
            }
        }
    }
}
