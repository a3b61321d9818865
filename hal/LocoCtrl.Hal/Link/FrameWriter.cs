namespace LocoCtrl.Hal
{
    /// <summary>Frames a payload and sends it. The bytes stay until the next frame, so they can be sent again.</summary>
    internal sealed class FrameWriter
    {
        /// <summary>Put the payload here, from <see cref="LinkFormat.Payload"/> on.</summary>
        public readonly int[] Words = new int[LinkFormat.MaxFrameWords];

        private readonly byte[] _bytes = new byte[LinkFormat.MaxFrameBytes];
        private readonly IByteLink _link;
        private int _length;

        public FrameWriter(IByteLink link)
        {
            _link = link;
        }

        public void Send(MessageKind kind, int sequence, int payloadWords)
        {
            int[] words = Words;
            byte[] bytes = _bytes;
            uint[] table = Crc32.Table;
            words[0] = LinkFormat.Sync | (LinkFormat.Version << 12) | ((int)kind << 8) | (payloadWords << 16) | (sequence << 24);

            uint crc = Crc32.Seed;
            int at = 0;
            int checksumAt = (LinkFormat.Payload + payloadWords) * LinkFormat.WordBytes;
            for (; at < checksumAt; at += LinkFormat.WordBytes)
            {
                int word = words[at / LinkFormat.WordBytes];
                bytes[at] = (byte)word;
                bytes[at + 1] = (byte)(word >> 8);
                bytes[at + 2] = (byte)(word >> 16);
                bytes[at + 3] = (byte)(word >> 24);
                crc ^= (uint)word;
                crc = table[(byte)crc] ^ (crc >> 8);
                crc = table[(byte)crc] ^ (crc >> 8);
                crc = table[(byte)crc] ^ (crc >> 8);
                crc = table[(byte)crc] ^ (crc >> 8);
            }

            crc = ~crc;
            bytes[at] = (byte)crc;
            bytes[at + 1] = (byte)(crc >> 8);
            bytes[at + 2] = (byte)(crc >> 16);
            bytes[at + 3] = (byte)(crc >> 24);
            _length = at + Crc32.Bytes;
            _link.Write(bytes, 0, _length);
        }

        public void SendAgain() => _link.Write(_bytes, 0, _length);
    }
}
