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

        // Table N carries a byte past N more, so the four together take a whole word in one turn of a loop.
        public static readonly uint[] Table0 = BuildTable(0);
        public static readonly uint[] Table1 = BuildTable(1);
        public static readonly uint[] Table2 = BuildTable(2);
        public static readonly uint[] Table3 = BuildTable(3);

        public static uint Of(byte[] bytes, int offset, int count)
        {
            uint[] table = Table0;
            uint crc = Seed;
            for (int end = offset + count; offset < end; offset++)
            {
                crc = table[(byte)(crc ^ bytes[offset])] ^ (crc >> 8);
            }

            return ~crc;
        }

        private static uint[] BuildTable(int bytesAfter)
        {
            var table = new uint[256];
            for (int bit = 1; bit < table.Length; bit <<= 1)
            {
                uint crc = (uint)bit;
                for (int shifts = 8 * (bytesAfter + 1); shifts > 0; shifts--)
                {
                    crc = (crc & 1) != 0 ? (crc >> 1) ^ Polynomial : crc >> 1;
                }

                // A CRC is linear, which spares the interpreter a second of start-up.
                for (int lower = 0; lower < bit; lower++)
                {
                    table[bit + lower] = crc ^ table[lower];
                }
            }

            return table;
        }
    }
}
