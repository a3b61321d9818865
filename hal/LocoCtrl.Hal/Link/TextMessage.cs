namespace LocoCtrl.Hal
{
    /// <summary>ASCII text as a link payload, padded with zeros and cut to one frame.</summary>
    internal static class TextMessage
    {
        private const int MaxLength = LinkFormat.MaxPayloadWords * LinkFormat.WordBytes;

        /// <returns>The payload's length in words.</returns>
        public static int Pack(string text, int[] words)
        {
            int length = text.Length < MaxLength ? text.Length : MaxLength;
            System.Array.Clear(words, LinkFormat.Payload, LinkFormat.MaxPayloadWords);
            for (int i = 0; i < length; i++)
            {
                words[LinkFormat.Payload + (i / LinkFormat.WordBytes)] |= (byte)text[i] << (8 * (i % LinkFormat.WordBytes));
            }

            return (length + LinkFormat.WordBytes - 1) / LinkFormat.WordBytes;
        }

        /// <summary>Keeps only printable characters, since the text goes to a terminal.</summary>
        public static string Unpack(int[] words, int payloadWords)
        {
            var text = new char[payloadWords * LinkFormat.WordBytes];
            int length = 0;
            for (int i = 0; i < text.Length; i++)
            {
                char letter = (char)(byte)(words[LinkFormat.Payload + (i / LinkFormat.WordBytes)] >> (8 * (i % LinkFormat.WordBytes)));
                if (letter >= ' ' && letter <= '~')
                {
                    text[length++] = letter;
                }
            }

            return new string(text, 0, length);
        }
    }
}
