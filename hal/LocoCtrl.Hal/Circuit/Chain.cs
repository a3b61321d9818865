using System;

namespace LocoCtrl.Hal
{
    /// <summary>
    /// The chips behind one select pin: an LTC1660 with eight analog outputs, then three 74HC595 for the digital outputs,
    /// and three 74HC165 for the digital inputs. hardware-notes/signals.md has the wiring.
    /// An exchange is three words. Out go the control byte, the digital outputs and one analog output; in come the digital inputs and the directions.
    /// </summary>
    internal sealed class Chain
    {
        public const int DacChannels = Channels.Axles + 2;

        /// <summary>The four spare digital inputs are wired to this pattern, which a dead chain, a bit out of step or the wrong byte order all spoil.</summary>
        public const int Mark = 0xA000;
        public const int MarkMask = 0xF000;

        /// <summary>The bits of <see cref="InputBits"/>, as of the last <see cref="TakeInputs"/>.</summary>
        public int Digital;

        /// <summary>Whether there has been an exchange since the inputs were last taken.</summary>
        public bool HasInputs;

        /// <summary>Noise may spoil the mark in this many steps in a row, which keep the inputs of the step before.</summary>
        private const int ForgivenSteps = 2;

        /// <summary>The control byte fills both halves of its word, so that the byte order does not matter.</summary>
        private const int BothBytes = 0x0101;
        private const int Heartbeat = 0x80 * BothBytes;

        /// <summary>A word times one of these, and then shifted down by a byte, is in the order that the driver sends.</summary>
        private const int SwapBytes = 0x10001;
        private const int KeepBytes = 0x100;

        /// <summary>The address is in the top four bits, from 1. Of the twelve below, the converter ignores the last two.</summary>
        private const int DacAddressStep = 0x1000;
        private const int DacFull = DacAddressStep - 1;

        private readonly WordExchange _exchange;
        private readonly PinToggle _select;
        private readonly int _order;
        private readonly int[] _duties = new int[DacChannels];
        private readonly ushort[] _head = new ushort[2];
        private readonly ushort[] _tail = new ushort[1];
        private readonly ushort[] _sent = new ushort[3];
        private readonly ushort[] _received = new ushort[3];
        private ushort[] _inputWords;
        private ushort _digitalWord;
        private int _heartbeat;
        private int _spoiledSteps;

        /// <summary>Sets every output to zero.</summary>
        public Chain(SpiLines spi, int selectPin)
        {
            _exchange = spi.Exchange;
            _order = spi.LowByteFirst ? SwapBytes : KeepBytes;
            _inputWords = _head;

            // The select opens low, and its first rise latches whatever the registers hold. So zeros go in before it.
            _select = spi.OpenOutput(selectPin);
            _exchange(_head, _head);
            _exchange(_tail, _tail);
            _select();
            Send(0, DacChannels);
        }

        /// <summary>The digital inputs of the last exchange, with their mark and unchecked.</summary>
        public int RawDigital => (ushort)((_inputWords[0] * _order) >> 8);

        /// <summary>Bit N is set while axle N + 1 turns towards end 2, as of the last exchange.</summary>
        public int RawDirections => (byte)((_inputWords[1] * _order) >> 16);

        /// <summary>Takes the digital outputs, and the brake, engine and assist duties, for the exchanges to come.</summary>
        public void Hold(OutputFrame output)
        {
            int[] duties = _duties;
            Array.Copy(output.BrakeDuty, 0, duties, 0, Channels.Axles);
            duties[Channels.Axles] = output.EngineDuty;
            duties[Channels.Axles + 1] = output.AssistDuty;
            _digitalWord = (ushort)(((ushort)output.Digital * _order) >> 8);
        }

        /// <summary>
        /// Writes the first analog outputs, one in each exchange, in the way that suits every board's driver. Writing
        /// them changed or not keeps a step's time steady, and repairs any that noise has hit.
        /// </summary>
        public void Send(int multiplexerAddress, int dacChannels)
        {
            WordExchange exchange = _exchange;
            PinToggle select = _select;
            ushort[] head = _inputWords = _head;
            ushort[] tail = _tail;
            int[] duties = _duties;
            int order = _order;
            ushort control = (ushort)(_heartbeat | (multiplexerAddress * BothBytes));
            ushort digital = _digitalWord;
            for (int i = 0; i < dacChannels;)
            {
                head[0] = control;
                head[1] = digital;
                tail[0] = (ushort)((((duties[i] * DacFull / Signals.DutyFull) + (++i * DacAddressStep)) * order) >> 8);
                select();
                exchange(head, head);
                exchange(tail, tail);
                select();
            }

            HasInputs = true;
        }

        /// <summary>Writes every output, while the same exchanges step the multiplexer through the analog inputs. Not for an STM32F7: see <see cref="SpiLines"/>.</summary>
        public void Scan(AnalogInput multiplexed, int[] readings)
        {
            WordExchange exchange = _exchange;
            PinToggle select = _select;
            ushort[] sent = _sent;
            ushort[] received = _inputWords = _received;
            int[] duties = _duties;
            int order = _order;
            int heartbeat = _heartbeat;
            sent[1] = _digitalWord;
            for (int i = 0; i < Channels.AnalogInputs; i++)
            {
                int channel = i % DacChannels;
                sent[0] = (ushort)(heartbeat | (i * BothBytes));
                sent[2] = (ushort)((((duties[channel] * DacFull / Signals.DutyFull) + ((channel + 1) * DacAddressStep)) * order) >> 8);
                select();
                exchange(sent, received);
                select();
                readings[i] = multiplexed();
            }

            HasInputs = true;
        }

        /// <summary>Checks that the inputs can be read, with no step forgiven.</summary>
        public void StartInputs()
        {
            Send(0, 1);
            _spoiledSteps = ForgivenSteps;
            TakeInputs();
        }

        /// <summary>Sets <see cref="Digital"/> from the last exchange.</summary>
        /// <returns>False where noise has spoiled that.</returns>
        /// <exception cref="InvalidOperationException">The mark stays wrong.</exception>
        public bool TakeInputs()
        {
            HasInputs = false;
            int word = RawDigital;
            if ((word & MarkMask) == Mark)
            {
                _spoiledSteps = 0;
                Digital = word - Mark;
                return true;
            }

            if (++_spoiledSteps > ForgivenSteps)
            {
                throw new InvalidOperationException("the 74HC165s give " + word.ToString("X4") + ", which should start with A: check their clock, load and data lines");
            }

            return false;
        }

        /// <summary>Flips the heartbeat output with the next exchange, so the watchdog also sees a broken bus.</summary>
        public void ToggleHeartbeat() => _heartbeat ^= Heartbeat;
    }
}
