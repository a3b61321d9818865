namespace LocoCtrl.Hal
{
    /// <summary>The ESP32's circuit: the chain, one analog pin behind a multiplexer, and the chip's own counters.</summary>
    internal sealed class MultiplexedCircuit : IBoard
    {
        /// <summary>The counters' hardware wraps here, and a read that races its interrupt is out by just this much.</summary>
        public const int HardwareWrap = 32767;

        private readonly DutyOutputs _drives;
        private readonly Chain _chain;
        private readonly int[] _readings = new int[Channels.AnalogInputs];
        private readonly int[] _signedCounts = new int[Channels.Axles];
        private int[] _counts = new int[Channels.Axles];
        private int[] _lastCounts = new int[Channels.Axles];
        private CountInputs? _counters;
        private AnalogInput? _analog;
        private int _directions;

        /// <summary>Makes the outputs safe.</summary>
        /// <param name="drives">Already started at zero.</param>
        /// <param name="spi">The chain's bus.</param>
        /// <param name="chainSelect">Its pin.</param>
        public MultiplexedCircuit(DutyOutputs drives, SpiLines spi, int chainSelect)
        {
            _drives = drives;
            _chain = new Chain(spi, chainSelect);
        }

        public void StartInputs(CountInputs counters, AnalogInput multiplexed)
        {
            _chain.StartInputs();
            _counters = counters;
            _analog = multiplexed;
        }

        public void Read(InputFrame input)
        {
            int[] counts = _counts;
            _counters!(counts);

            // A step starts by writing the outputs, and those exchanges have brought all the other inputs.
            Chain chain = _chain;
            if (!chain.HasInputs)
            {
                chain.Scan(_analog!, _readings);
            }

            if (chain.TakeInputs())
            {
                _directions = chain.RawDirections;
            }

            input.Digital = chain.Digital;
            Channels.PlaceAnalog(_readings, input);

            // Quadrature would take twelve pins, so the counters only count up and the sensors' direction lines give the sign.
            int[] last = _lastCounts;
            int[] signed = _signedCounts;
            for (int i = 0, directions = _directions; i < Channels.Axles; i++, directions >>= 1)
            {
                int edges = (counts[i] - last[i] + (2 * HardwareWrap)) % HardwareWrap;
                signed[i] += (directions & 1) == 0 ? edges : -edges;
            }

            System.Array.Copy(signed, 0, input.Pulses, 0, Channels.Axles);
            _lastCounts = counts;
            _counts = last;
        }

        public void Write(OutputFrame output)
        {
            _drives(output.DriveDuty);
            _chain.Hold(output);
            if (_analog != null)
            {
                _chain.Scan(_analog, _readings);
            }
            else
            {
                _chain.Send(0, Chain.DacChannels);
            }
        }

        public void ToggleHeartbeat() => _chain.ToggleHeartbeat();
    }
}
