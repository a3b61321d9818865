using System.Collections.Concurrent;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Hil;

/// <summary>Sends as a UART with no flow control does: what nobody takes is lost. A pseudo-terminal would hold the writer up instead.</summary>
internal sealed class UnheardLine : IByteLink, IDisposable
{
    private const int MostWaitingWrites = 256;

    private static readonly TimeSpan TimeToDrain = TimeSpan.FromSeconds(2);

    private readonly IByteLink _line;
    private readonly BlockingCollection<byte[]> _waiting = new(MostWaitingWrites);
    private readonly Task _sender;
    private volatile bool _isGivenUp;

    public UnheardLine(IByteLink line)
    {
        _line = line;
        _sender = Task.Factory.StartNew(Send, TaskCreationOptions.LongRunning);
    }

    public int Read(byte[] buffer, int offset, int count) => _line.Read(buffer, offset, count);

    /// <exception cref="LinkException">The port has failed.</exception>
    public void Write(byte[] buffer, int offset, int count)
    {
        if (_sender.IsFaulted)
        {
            _sender.GetAwaiter().GetResult();
        }

        _waiting.TryAdd(buffer[offset..(offset + count)]);
    }

    public void Dispose()
    {
        _waiting.CompleteAdding();
        Task.WaitAny([_sender], TimeToDrain);
        _isGivenUp = true;
        Task.WaitAny(_sender);
        _waiting.Dispose();
    }

    private void Send()
    {
        foreach (byte[] bytes in _waiting.GetConsumingEnumerable().TakeWhile(_ => !_isGivenUp))
        {
            try
            {
                _line.Write(bytes, 0, bytes.Length);
            }
            catch (LinkException failure) when (failure.InnerException is TimeoutException)
            {
                // Nobody is listening.
            }
        }
    }
}
