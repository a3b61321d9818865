namespace LocoCtrl.Sim.Results;

/// <summary>
/// Gives every failure to write as an <see cref="IOException"/> that names the file as the user knows it.
/// At a limit on the size of files, .NET throws an argument error instead.
/// </summary>
internal sealed class OutputStream(Stream inner, string name) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => inner.CanWrite;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void WriteByte(byte value) => Write([value]);

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            inner.Write(buffer);
        }
        catch (Exception failure) when (failure is IOException or ArgumentOutOfRangeException)
        {
            throw Named(failure);
        }
    }

    public override void Flush() => Guard(inner.Flush);

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        base.Dispose(disposing);
        Guard(inner.Dispose);
    }

    private void Guard(Action act)
    {
        try
        {
            act();
        }
        catch (Exception failure) when (failure is IOException or ArgumentOutOfRangeException)
        {
            throw Named(failure);
        }
    }

    /// <summary>.NET ends the system's own words with the path, which here is that of a hidden draft.</summary>
    private IOException Named(Exception failure) =>
        new($"{name} cannot be written: {(failure is IOException ? failure.Message.Split(" : ")[0].TrimEnd('.') : "it would pass the limit on the size of a file")}.", failure);
}
