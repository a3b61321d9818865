using System.Buffers.Binary;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Recording;

/// <summary>Reads a recording's header, then its chunks one at a time, and checks each.</summary>
internal sealed class ChunkReader
{
    private readonly Stream _stream;
    private readonly string _name;
    private readonly byte[] _bytes = new byte[RecordingFormat.MaxPayloadBytes + Crc32.Bytes];
    private long _position;
    private int _length;

    public ChunkReader(Stream stream, string name)
    {
        _stream = stream;
        _name = name;
        int count = Fill(RecordingFormat.FileHeaderBytes);
        if (count == 0)
        {
            throw Error("the recording is empty.");
        }

        if (count < RecordingFormat.FileHeaderBytes || !_bytes.AsSpan().StartsWith(RecordingFormat.Magic))
        {
            throw Error("this is not a recording. `lococtrl run` writes one as inputs.rec.");
        }

        uint version = BinaryPrimitives.ReadUInt32LittleEndian(_bytes.AsSpan(RecordingFormat.Magic.Length));
        if (version != RecordingFormat.Version)
        {
            throw Error($"the recording has format {version}, and this release reads format {RecordingFormat.Version}.");
        }
    }

    /// <summary>The byte of the file at which this chunk starts.</summary>
    public long ChunkAt { get; private set; }

    public ChunkKind Kind { get; private set; }

    public ReadOnlySpan<byte> Payload => _bytes.AsSpan(0, _length);

    /// <summary>False where the file ends inside this chunk, so that it may lack its end and could not be checked.</summary>
    public bool IsWhole { get; private set; }

    /// <returns>False at the end of the file.</returns>
    public bool Next()
    {
        ChunkAt = _position;
        _length = 0;
        if (Fill(RecordingFormat.ChunkHeaderBytes) < RecordingFormat.ChunkHeaderBytes)
        {
            return false;
        }

        int header = BinaryPrimitives.ReadInt32LittleEndian(_bytes);
        int length = header & ((1 << RecordingFormat.KindShift) - 1);
        if (header != ~BinaryPrimitives.ReadInt32LittleEndian(_bytes.AsSpan(sizeof(int))) || length > RecordingFormat.MaxPayloadBytes)
        {
            throw Damaged("a chunk's header is wrong");
        }

        int count = Fill(length + Crc32.Bytes);
        Kind = (ChunkKind)(header >>> RecordingFormat.KindShift);
        IsWhole = count == length + Crc32.Bytes;
        _length = Math.Min(count, length);
        if (IsWhole && Crc32.Of(_bytes, 0, length) != BinaryPrimitives.ReadUInt32LittleEndian(_bytes.AsSpan(length)))
        {
            throw Damaged("a checksum is wrong");
        }

        return true;
    }

    public bool AnythingFollows() => _stream.ReadByte() >= 0;

    public InputException Error(string message) => new($"{_name}: {message}");

    public InputException Damaged(string how) => Error($"the recording is damaged from byte {ChunkAt} on: {how}.");

    private int Fill(int count)
    {
        int read = _stream.ReadAtLeast(_bytes.AsSpan(0, count), count, throwOnEndOfStream: false);
        _position += read;
        return read;
    }
}
