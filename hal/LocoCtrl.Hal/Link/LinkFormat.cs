namespace LocoCtrl.Hal
{
    /// <summary>
    /// A link frame is whole little-endian words: a header, the payload and a CRC-32. The interpreter pays for each
    /// turn of a loop, so it handles a word, not a byte, in each. docs/formats.md has the layout.
    /// </summary>
    internal static class LinkFormat
    {
        public const int Version = 1;
        public const int Sync = 0xA5;
        public const int WordBytes = 4;

        /// <summary>The header and the checksum.</summary>
        public const int OverheadWords = 2;

        /// <summary>Small, since a damaged length makes the reader wait for that many bytes.</summary>
        public const int MaxPayloadWords = 32;

        public const int MaxFrameWords = MaxPayloadWords + OverheadWords;
        public const int MaxFrameBytes = MaxFrameWords * WordBytes;

        /// <summary>Index of the payload's first word, which follows the header.</summary>
        public const int Payload = 1;

        public const int SequenceMask = 0xFF;
    }
}
