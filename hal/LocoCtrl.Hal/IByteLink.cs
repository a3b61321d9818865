namespace LocoCtrl.Hal
{
    /// <summary>A serial line. It may lose or change bytes, but never reorders them.</summary>
    public interface IByteLink
    {
        /// <summary>Takes what has arrived, up to <paramref name="count"/> bytes. It may wait for the first, for 5 ms at most.</summary>
        /// <returns>How many bytes it took; 0 where there were none.</returns>
        int Read(byte[] buffer, int offset, int count);

        /// <summary>Sends the bytes.</summary>
        void Write(byte[] buffer, int offset, int count);
    }
}
