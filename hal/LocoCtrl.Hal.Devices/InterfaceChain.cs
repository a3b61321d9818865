using System.Device.Gpio;

namespace LocoCtrl.Hal.Devices
{
    /// <summary>
    /// The chips behind one select pin: an LTC1660 with eight analog outputs, then three 74HC595 for the digital outputs,
    /// and three 74HC165 for the digital inputs. hardware-notes/signals.md has the wiring.
    /// </summary>
    public sealed class InterfaceChain
    {
        // The words of an exchange, in the order sent and received.
        private const int Words = 3;
        private const int ControlOut = 0;
        private const int DigitalOut = 1;
        private const int DacOut = 2;
        private const int DigitalIn = 0;
        private const int DirectionsIn = 1;

        /// <summary>The control byte fills both halves of its word, so that the byte order does not matter.</summary>
        private const int BothBytes = 0x0101;
        private const int HeartbeatBit = 1 << 7;

        private const int DacChannels = Wiring.Axles + 2;
        private const int DacFull = 1023;
        private const int DacAddressShift = 12;
        private const int DacCodeShift = 2;

        private readonly SpiBus _bus;
        private readonly GpioPin _select;
        private readonly int _swapBits;
        private readonly ushort[] _sent = new ushort[Words];
        private readonly ushort[] _received = new ushort[Words];
        private readonly int[] _duties = new int[DacChannels];
        private readonly int[] _written = new int[DacChannels];
        private int _heartbeat;
        private int _refreshed;

        /// <summary>Sets every output to zero.</summary>
        /// <param name="bus">The bus.</param>
        /// <param name="selectPin">Its rising edge latches the outputs.</param>
        /// <param name="lowByteFirst">The board's driver sends a word as it lies in memory.</param>
        public InterfaceChain(SpiBus bus, int selectPin, bool lowByteFirst)
        {
            _bus = bus;
            _select = bus.OpenSelect(selectPin);
            _swapBits = lowByteFirst ? 8 : 0;
            for (int i = 0; i < DacChannels; i++)
            {
                WriteDac(i, 0);
            }
        }

        /// <summary>The bits of <see cref="InputBits"/>, as of the last exchange.</summary>
        public int Digital => Reorder(_received[DigitalIn]);

        /// <summary>Bit N is set while axle N + 1 turns towards end 2, as of the last exchange.</summary>
        public int Directions => Reorder(_received[DirectionsIn]) >> 8;

        /// <summary>Points the analog multiplexer at an input, and samples the digital inputs.</summary>
        public void Address(int analogInput)
        {
            _sent[ControlOut] = (ushort)((_heartbeat | analogInput) * BothBytes);
            _bus.Exchange(_select, _sent, _received);
        }

        /// <summary>Sets the digital outputs, and the brake, engine and assist duties.</summary>
        public void Write(OutputFrame output)
        {
            _sent[ControlOut] = (ushort)(_heartbeat * BothBytes);
            _sent[DigitalOut] = Reorder(output.Digital);
            int[] duties = _duties;
            System.Array.Copy(output.BrakeDuty, duties, Wiring.Axles);
            duties[Wiring.Axles] = output.EngineDuty;
            duties[Wiring.Axles + 1] = output.AssistDuty;

            // One channel goes out even if unchanged: it carries the digital outputs, and in turn repairs any that noise has hit.
            _refreshed = (_refreshed + 1) % DacChannels;
            int[] written = _written;
            written[_refreshed] = -1;
            for (int i = 0; i < DacChannels; i++)
            {
                if (duties[i] != written[i])
                {
                    WriteDac(i, duties[i]);
                }
            }
        }

        /// <summary>Flips the heartbeat output with the next exchange, so the watchdog also sees a broken bus.</summary>
        public void ToggleHeartbeat() => _heartbeat ^= HeartbeatBit;

        private void WriteDac(int channel, int duty)
        {
            _written[channel] = duty;
            _sent[DacOut] = Reorder(((channel + 1) << DacAddressShift) | ((duty * DacFull / Signals.DutyFull) << DacCodeShift));
            _bus.Exchange(_select, _sent, _received);
        }

        private ushort Reorder(int word) => (ushort)((word << _swapBits) | ((ushort)word >> _swapBits));
    }
}
