using System;

namespace LocoCtrl.Hal
{
    /// <summary>Some LS7366R counters, on a bus that sends the high byte first. With 24 bits, a command and its answer fill two words exactly.</summary>
    internal sealed class Ls7366
    {
        public const int CountMask = 0xFFFFFF;

        /// <summary>Counts pulses on input A, upwards while input B is high.</summary>
        public const int PlainMode = 0x00;

        /// <summary>Counts every edge of both inputs, upwards while A leads.</summary>
        public const int QuadratureMode = 0x03;

        private const int WriteMode0 = 0x8800;
        private const int WriteMode1 = 0x9000;
        private const int ReadMode1 = 0x5000;
        private const ushort ReadCounter = 0x6000;
        private const int ThreeBytes = 0x01;

        private readonly WordExchange _exchange;
        private readonly PinToggle[] _selects;
        private readonly int[] _selectPins;
        private readonly ushort[] _words = new ushort[2];

        /// <summary>Only deselects the chips, which need not be there.</summary>
        public Ls7366(SpiLines spi, int[] selectPins)
        {
            _exchange = spi.Exchange;
            _selectPins = selectPins;
            _selects = new PinToggle[selectPins.Length];
            for (int i = 0; i < selectPins.Length; i++)
            {
                _selects[i] = spi.OpenOutput(selectPins[i]);
                _selects[i]();
            }
        }

        /// <exception cref="InvalidOperationException">One does not answer.</exception>
        public void Start(int mode)
        {
            for (int i = 0; i < _selects.Length; i++)
            {
                Command(i, WriteMode0 | mode);
                Command(i, WriteMode1 | ThreeBytes);
                if (Command(i, ReadMode1) != ThreeBytes)
                {
                    throw new InvalidOperationException("the counter on select pin " + _selectPins[i].ToString() + " does not answer");
                }
            }
        }

        public void ReadAll(int[] counts)
        {
            WordExchange exchange = _exchange;
            PinToggle[] selects = _selects;
            ushort[] words = _words;
            for (int i = 0, chips = selects.Length; i < chips; i++)
            {
                PinToggle select = selects[i];
                words[0] = ReadCounter;
                select();
                exchange(words, words);
                select();
                counts[i] = ((byte)words[0] << 16) | words[1];
            }
        }

        /// <summary>For the clock, which is read several times a step and cannot afford the loop.</summary>
        public int ReadFirst()
        {
            PinToggle select = _selects[0];
            ushort[] words = _words;
            words[0] = ReadCounter;
            select();
            _exchange(words, words);
            select();
            return ((byte)words[0] << 16) | words[1];
        }

        private byte Command(int chip, int word)
        {
            ushort[] words = { (ushort)word };
            _selects[chip]();
            _exchange(words, words);
            _selects[chip]();
            return (byte)words[0];
        }
    }
}
