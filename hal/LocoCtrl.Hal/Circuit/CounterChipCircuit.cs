namespace LocoCtrl.Hal
{
    /// <summary>The STM32's circuit: the chain, a pin for each analog input, and counter chips for the pulses and the time.</summary>
    internal sealed class CounterChipCircuit : IBoard
    {
        private readonly DutyOutputs _drives;
        private readonly Chain _chain;
        private readonly Ls7366 _time;
        private readonly Ls7366 _counters;
        private AnalogInput[]? _analog;

        /// <summary>Makes the outputs safe.</summary>
        /// <param name="drives">Already started at zero: until then the pins' pull-ups ask for full force.</param>
        /// <param name="spi">The bus of all the chips.</param>
        /// <param name="chainSelect">The chain's pin.</param>
        /// <param name="timeSelect">The microsecond counter's.</param>
        /// <param name="counterSelects">Each axle's counter's.</param>
        public CounterChipCircuit(DutyOutputs drives, SpiLines spi, int chainSelect, int timeSelect, int[] counterSelects)
        {
            _drives = drives;
            _time = new Ls7366(spi, new[] { timeSelect });
            _counters = new Ls7366(spi, counterSelects);
            _chain = new Chain(spi, chainSelect);
        }

        /// <param name="analog">In the order of <see cref="Channels"/>.</param>
        public IClock StartInputs(AnalogInput[] analog)
        {
            _analog = analog;
            _counters.Start(Ls7366.QuadratureMode);
            _chain.StartInputs();
            return new CounterClock(_time);
        }

        public void Read(InputFrame input)
        {
            _counters.ReadAll(input.Pulses);
            AnalogInput[] analog = _analog!;
            int[] currents = input.Currents;
            for (int i = 0; i < Channels.Axles; i++)
            {
                currents[i] = analog[i]();
            }

            input.LeverA = analog[Channels.LeverA]();
            input.LeverB = analog[Channels.LeverB]();
            input.StoreLevel = analog[Channels.StoreLevel]();
            input.EngineSpeed = analog[Channels.EngineSpeed]();

            // A step starts by writing the outputs, and those exchanges have brought the digital inputs.
            Chain chain = _chain;
            if (!chain.HasInputs)
            {
                chain.Send(0, 1);
            }

            chain.TakeInputs();
            input.Digital = chain.Digital;
        }

        public void Write(OutputFrame output)
        {
            _drives(output.DriveDuty);
            _chain.Hold(output);
            _chain.Send(0, Chain.DacChannels);
        }

        public void ToggleHeartbeat() => _chain.ToggleHeartbeat();
    }
}
