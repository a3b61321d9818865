namespace LocoCtrl.Hal.Devices
{
    /// <summary>The converter and the shift registers of hardware-notes/signals.md, for the adapter of another board.</summary>
    public sealed class InterfaceChain
    {
        private readonly Chain _chain;

        /// <summary>Sets every output to zero.</summary>
        /// <param name="bus">The bus.</param>
        /// <param name="selectPin">Its rising edge latches the outputs.</param>
        /// <param name="lowByteFirst">The board's driver sends a word as it lies in memory.</param>
        public InterfaceChain(SpiBus bus, int selectPin, bool lowByteFirst)
        {
            _chain = new Chain(bus.Lines(lowByteFirst), selectPin);
        }

        /// <summary>The bits of <see cref="InputBits"/>, as of the last exchange.</summary>
        public int Digital => _chain.RawDigital & ~Chain.MarkMask;

        /// <summary>Bit N is set while axle N + 1 turns towards end 2, as of the last exchange.</summary>
        public int Directions => _chain.RawDirections;

        /// <summary>Points the analog multiplexer at an input, and samples the digital inputs.</summary>
        public void Address(int analogInput) => _chain.Send(analogInput, 1);

        /// <summary>Sets the digital outputs, and the brake, engine and assist duties.</summary>
        public void Write(OutputFrame output)
        {
            _chain.Hold(output);
            _chain.Send(0, Chain.DacChannels);
        }

        /// <summary>Flips the heartbeat output with the next exchange, so the watchdog also sees a broken bus.</summary>
        public void ToggleHeartbeat() => _chain.ToggleHeartbeat();
    }
}
