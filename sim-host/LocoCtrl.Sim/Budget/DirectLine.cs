using LocoCtrl.Hal;

namespace LocoCtrl.Sim.Budget;

/// <summary>One end of a faultless serial line in memory.</summary>
internal sealed class DirectLine(Queue<byte> incoming, Queue<byte> outgoing) : IByteLink
{
    /// <summary>Called after each write, to let the other end answer.</summary>
    public Action? Written { get; set; }

    public int Read(byte[] buffer, int offset, int count)
    {
        int read = 0;
        while (read < count && incoming.TryDequeue(out buffer[offset + read]))
        {
            read++;
        }

        return read;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        Array.ForEach(buffer[offset..(offset + count)], outgoing.Enqueue);
        Written?.Invoke();
    }
}
