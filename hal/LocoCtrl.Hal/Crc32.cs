namespace LocoCtrl.Hal
{
    /// <summary>The CRC-32 of zlib and Ethernet. At 1 % of bytes damaged, sixteen bits would pass a bad frame every few minutes.</summary>
    internal static class Crc32
    {
        public const int Bytes = 4;
        public const uint Seed = 0xFFFFFFFF;

        /// <summary>What the register holds when a message and its own checksum have both gone through it.</summary>
        public const uint Residue = 0xDEBB20E3;

        private const uint Polynomial = 0xEDB88320;

        /// <summary>Four tables would take a word at once and save a sixth of a frame's cost, but also take 3 KB more of a board's heap.</summary>
        public static readonly uint[] Table = BuildTable();

        public static uint Of(byte[] bytes, int offset, int count)
        {
            uint[] table = Table;
            uint crc = Seed;
            for (int end = offset + count; offset < end; offset++)
            {
                crc = table[(byte)(crc ^ bytes[offset])] ^ (crc >> 8);
            }

            return ~crc;
        }

        private static uint[] BuildTable()
        {
            var table = new uint[256];
            for (int bit = 1; bit < table.Length; bit <<= 1)
            {
                uint crc = (uint)bit;
                for (int shifts = 8; shifts > 0; shifts--)
                {
                    crc = (crc & 1) != 0 ? (crc >> 1) ^ Polynomial : crc >> 1;
                }

                // A CRC is linear, which spares the interpreter most of the work.
                for (int lower = 0; lower < bit; lower++)
                {
                    table[bit + lower] = crc ^ table[lower];
                }
            }

            return table;
        }
    }
}
