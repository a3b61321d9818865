using System.IO.Ports;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Hil;

/// <summary>A serial port: 8 data bits, no parity, one stop bit. Every failure is a <see cref="LinkException"/>.</summary>
internal sealed class SerialLink : IByteLink, IDisposable
{
    public const int DefaultBaud = 460800;

    private const int ReadWaitMs = 1;
    private const int WriteTimeoutMs = 1000;

    private readonly string _name;
    private readonly SerialPort _port;
    private readonly byte[] _received = new byte[LinkFormat.MaxFrameBytes];
    private ArraySegment<byte> _unread;
    private Task<int>? _reading;

    public SerialLink(string name, int baud)
    {
        _name = name;
        _port = new SerialPort { BaudRate = baud, WriteTimeout = WriteTimeoutMs };
        try
        {
            _port.PortName = name;
            _port.Open();
            _port.DiscardInBuffer();
        }
        catch (Exception problem) when (IsPortFailure(problem) || problem is ArgumentException)
        {
            _port.Dispose();
            string ports = string.Join(", ", SerialPort.GetPortNames().Order().DefaultIfEmpty("none"));
            throw new LinkException($"Cannot open the serial port {Wording.Quote(name)} at {baud} baud: {Reason(problem)}. Ports on this PC: {ports}.", problem);
        }
    }

    public int Read(byte[] buffer, int offset, int count)
    {
        try
        {
            if (_unread.Count == 0)
            {
                // One read stays open across calls: a read with a timeout would throw a thousand times a second.
                _reading ??= _port.BaseStream.ReadAsync(_received, 0, _received.Length);
                if (!_reading.Wait(ReadWaitMs))
                {
                    return 0;
                }

                _unread = new ArraySegment<byte>(_received, 0, _reading.Result > 0 ? _reading.Result : throw new IOException("it was closed"));
                _reading = null;
            }
        }
        catch (Exception problem) when (IsPortFailure(problem))
        {
            throw Failed(problem);
        }

        count = Math.Min(count, _unread.Count);
        _unread[..count].CopyTo(buffer, offset);
        _unread = _unread[count..];
        return count;
    }

    public void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            _port.Write(buffer, offset, count);
        }
        catch (Exception problem) when (IsPortFailure(problem))
        {
            throw Failed(problem);
        }
    }

    public void Dispose()
    {
        try
        {
            _port.Dispose();
        }
        catch (Exception problem) when (IsPortFailure(problem))
        {
            // A port that has been unplugged cannot be closed cleanly, and that must not hide why the run ended.
        }
    }

    private static bool IsPortFailure(Exception problem) =>
        problem is IOException or UnauthorizedAccessException or InvalidOperationException or TimeoutException or AggregateException;

    private static string Reason(Exception problem) => problem.GetBaseException().Message.TrimEnd('.');

    private LinkException Failed(Exception problem) => new($"The link is lost: the serial port {Wording.Quote(_name)} failed: {Reason(problem)}.", problem);
}
