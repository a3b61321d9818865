using System;
using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// A unit's parameters as bytes: how a vehicle file reaches the board. Each entry carries its parameter's number,
    /// so a block from an earlier release still opens. docs/formats.md has the layout.
    /// </summary>
    public static class ParameterBlock
    {
        /// <summary>Bounds what a board sets aside for a block that comes over the link.</summary>
        internal const int MaxBytes = 16384;

        /// <summary>The letters LCPB.</summary>
        private const int Magic = 0x4250434C;

        private const int Version = 1;
        private const int VersionAt = 4;
        private const int LengthAt = 6;
        private const int HeaderBytes = 8;
        private const int EntryHeaderBytes = 4;
        private const int ValueBytes = 4;

        /// <summary>The number of every entry that holds a gain, well clear of those of <see cref="Parameter"/>.</summary>
        private const int GainId = 1000;

        /// <summary>Opens a block and checks every value. A parameter that the block lacks takes its default.</summary>
        /// <param name="block">What `lococtrl export` wrote.</param>
        /// <exception cref="ArgumentException">The block is refused; the message says why.</exception>
        public static ControllerParameters Read(byte[] block)
        {
            CheckEnvelope(block);
            var parameters = new ControllerParameters();
            var seen = new bool[ParameterDeclaration.All.Length];
            int end = block.Length - Crc32.Bytes;
            for (int at = HeaderBytes; at < end;)
            {
                int id = BitConverter.ToUInt16(block, at);
                int count = BitConverter.ToUInt16(block, at + 2);
                at += EntryHeaderBytes;
                if (id == GainId)
                {
                    at = ReadGain(block, at, count, parameters);
                    continue;
                }

                int index = IndexOf(id);
                ParameterDeclaration declaration = ParameterDeclaration.All[index];
                if (seen[index])
                {
                    throw new ArgumentException(declaration.Name + " is given twice");
                }

                if (count != declaration.Count || at + (count * ValueBytes) > end)
                {
                    throw new ArgumentException(declaration.Name + " must have " + declaration.Count.ToString() + " value(s)");
                }

                seen[index] = true;
                for (int i = 0; i < count; i++, at += ValueBytes)
                {
                    parameters[declaration.Id, i] = BitConverter.ToSingle(block, at);
                }
            }

            parameters.Validate();
            return parameters;
        }

        /// <summary>
        /// Writes every parameter, defaults too, so that the block means the same if a default changes. Those that the first
        /// release lacks are written only where they are used, so that its firmware takes any block that it can honour.
        /// </summary>
        internal static byte[] Write(ControllerParameters parameters)
        {
            int length = HeaderBytes + Crc32.Bytes;
            foreach (ParameterDeclaration declaration in ParameterDeclaration.All)
            {
                length += IsWritten(declaration, parameters) ? EntryHeaderBytes + (declaration.Count * ValueBytes) : 0;
            }

            foreach (Gain gain in parameters.Gains)
            {
                length += gain.IsGiven ? EntryHeaderBytes + (WordsOf(gain) * ValueBytes) : 0;
            }

            var block = new byte[length];
            int at = Put(block, 0, BitConverter.GetBytes(Magic));
            at = Put(block, at, BitConverter.GetBytes(Version | (length << 16)));
            foreach (ParameterDeclaration declaration in ParameterDeclaration.All)
            {
                if (!IsWritten(declaration, parameters))
                {
                    continue;
                }

                at = Put(block, at, BitConverter.GetBytes((int)declaration.Id | (declaration.Count << 16)));
                for (int i = 0; i < declaration.Count; i++)
                {
                    at = Put(block, at, BitConverter.GetBytes(parameters[declaration.Id, i]));
                }
            }

            foreach (Gain gain in parameters.Gains)
            {
                at = gain.IsGiven ? PutGain(block, at, gain) : at;
            }

            Put(block, at, BitConverter.GetBytes(Crc32.Of(block, 0, at)));
            return block;
        }

        /// <summary>Its value, and then its name, padded with zeros.</summary>
        private static int WordsOf(Gain gain) => 1 + ((gain.Name.Length + ValueBytes - 1) / ValueBytes);

        private static int PutGain(byte[] block, int at, Gain gain)
        {
            at = Put(block, at, BitConverter.GetBytes(GainId | (WordsOf(gain) << 16)));
            int nameAt = Put(block, at, BitConverter.GetBytes(gain.Given));
            for (int i = 0; i < gain.Name.Length; i++)
            {
                block[nameAt + i] = (byte)gain.Name[i];
            }

            return at + (WordsOf(gain) * ValueBytes);
        }

        private static int ReadGain(byte[] block, int at, int words, ControllerParameters parameters)
        {
            int end = at + (words * ValueBytes);
            if (words < 2 || words > 1 + (OwnNames.MaxLetters / ValueBytes) || end > block.Length - Crc32.Bytes)
            {
                throw new ArgumentException("a gain must have a value and a name");
            }

            var letters = new char[OwnNames.MaxLetters];
            int length = 0;
            for (int i = at + ValueBytes; i < end && block[i] != 0; i++)
            {
                letters[length++] = block[i] < 128 ? (char)block[i] : '?';
            }

            Gain gain = parameters.Own.GainOf(new string(letters, 0, length));
            if (gain.IsGiven)
            {
                throw new ArgumentException("the gain " + gain.Name + " is given twice");
            }

            gain.IsGiven = true;
            gain.Given = BitConverter.ToSingle(block, at);
            return end;
        }

        private static bool IsWritten(ParameterDeclaration declaration, ControllerParameters parameters) =>
            !declaration.IsLater || parameters[declaration.Id] != declaration.Default;

        private static void CheckEnvelope(byte[] block)
        {
            if (block.Length < HeaderBytes + Crc32.Bytes || BitConverter.ToInt32(block, 0) != Magic)
            {
                throw new ArgumentException("this is not a parameter block");
            }

            int version = BitConverter.ToUInt16(block, VersionAt);
            if (version != Version)
            {
                throw new ArgumentException("the block has format " + version.ToString() + ", and this firmware reads format " + Version.ToString());
            }

            int length = BitConverter.ToUInt16(block, LengthAt);
            if (length != block.Length)
            {
                throw new ArgumentException("the block has " + block.Length.ToString() + " bytes, and its header says " + length.ToString());
            }

            int end = length - Crc32.Bytes;
            if (Crc32.Of(block, 0, end) != BitConverter.ToUInt32(block, end))
            {
                throw new ArgumentException("the block is damaged: its checksum is wrong");
            }
        }

        /// <summary>An unknown parameter is refused, since running without it could drop a limit that the vehicle needs.</summary>
        private static int IndexOf(int id)
        {
            for (int i = 0; i < ParameterDeclaration.All.Length; i++)
            {
                if ((int)ParameterDeclaration.All[i].Id == id)
                {
                    return i;
                }
            }

            throw new ArgumentException("parameter " + id.ToString() + " is unknown: the block is from a later release than this firmware");
        }

        private static int Put(byte[] block, int at, byte[] value)
        {
            Array.Copy(value, 0, block, at, value.Length);
            return at + value.Length;
        }
    }
}
