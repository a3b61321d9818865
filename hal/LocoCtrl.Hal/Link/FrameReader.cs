using System;

namespace LocoCtrl.Hal
{
    /// <summary>
    /// Finds whole frames in the bytes of a link. After a bad one it looks again from that frame's second byte, so
    /// a good frame is never lost inside a bad one.
    /// </summary>
    internal sealed class FrameReader
    {
        /// <summary>The last frame, its payload from <see cref="LinkFormat.Payload"/> on. Good only after <see cref="Poll"/> gave true.</summary>
        public readonly int[] Words = new int[LinkFormat.MaxFrameWords];

        public int Version;
        public MessageKind Kind;
        public int Sequence;
        public int PayloadWords;

        /// <summary>How many bytes were not part of any good frame.</summary>
        public int SkippedBytes;

        private readonly byte[] _bytes = new byte[LinkFormat.MaxFrameBytes];
        private readonly IByteLink _link;
        private int _start;
        private int _end;
        private int _neededBytes = LinkFormat.WordBytes;

        public FrameReader(IByteLink link)
        {
            _link = link;
        }

        /// <summary>Reads the link at most once and checks at most one frame, so that noise cannot hold the caller up.</summary>
        /// <returns>Whether there is a new, good frame.</returns>
        public bool Poll()
        {
            byte[] bytes = _bytes;
            int start = _start;
            int end = _end;
            if (end - start < _neededBytes)
            {
                end -= start;
                if (start > 0 && end > 0)
                {
                    Array.Copy(bytes, start, bytes, 0, end);
                }

                _start = start = 0;
                _end = end += _link.Read(bytes, end, bytes.Length - end);
            }

            int lastHeader = end - LinkFormat.WordBytes;
            while (start <= lastHeader && (bytes[start] != LinkFormat.Sync || bytes[start + 2] > LinkFormat.MaxPayloadWords))
            {
                start++;
            }

            SkippedBytes += start - _start;
            _start = start;
            int length = start <= lastHeader ? (bytes[start + 2] + LinkFormat.OverheadWords) * LinkFormat.WordBytes : LinkFormat.WordBytes;
            if (end - start < length)
            {
                _neededBytes = length;
                return false;
            }

            _neededBytes = LinkFormat.WordBytes;
            if (!Decode(start, start + length))
            {
                _start++;
                SkippedBytes++;
                return false;
            }

            _start = start + length;
            Version = bytes[start + 1] >> 4;
            Kind = (MessageKind)(bytes[start + 1] & 0xF);
            PayloadWords = bytes[start + 2];
            Sequence = bytes[start + 3];
            return true;
        }

        private bool Decode(int at, int end)
        {
            byte[] bytes = _bytes;
            int[] words = Words;
            uint[] table = Crc32.Table;
            uint crc = Crc32.Seed;
            for (int index = 0; at < end; at += LinkFormat.WordBytes)
            {
                crc ^= (uint)(words[index++] = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24));
                crc = table[(byte)crc] ^ (crc >> 8);
                crc = table[(byte)crc] ^ (crc >> 8);
                crc = table[(byte)crc] ^ (crc >> 8);
                crc = table[(byte)crc] ^ (crc >> 8);
            }

            return crc == Crc32.Residue;
        }
    }
}
