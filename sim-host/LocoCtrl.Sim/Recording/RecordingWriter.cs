using System.Buffers.Binary;
using System.Text;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Recording;

/// <summary>Streams the parameters, inputs and outputs of every unit to a recording. The stream stays the caller's.</summary>
internal sealed class RecordingWriter : IDisposable
{
    /// <summary>A few seconds of running. Replay stops at the start of a damaged chunk, so small ones lose little.</summary>
    private const int StepsChunkBytes = 4096;

    private const int PayloadAt = RecordingFormat.ChunkHeaderBytes;

    private readonly Stream _stream;
    private readonly byte[] _chunk = new byte[PayloadAt + RecordingFormat.MaxPayloadBytes + Crc32.Bytes];
    private readonly int[] _row = new int[FrameSignals.Names.Count];
    private readonly int[][] _lastRows = new int[Signals.MaxUnits][];
    private readonly int _signals;
    private int _stepBytes;
    private bool _finished;

    /// <param name="withOutputs">False for a log that was imported, whose inputs no controller of ours has answered.</param>
    public RecordingWriter(Stream stream, bool withOutputs = true)
    {
        _stream = stream;
        _signals = withOutputs ? FrameSignals.Names.Count : FrameSignals.InputCount;
        stream.Write([.. RecordingFormat.Magic, .. BitConverter.GetBytes(RecordingFormat.Version)]);
        WriteChunk(ChunkKind.Signals, Encoding.ASCII.GetBytes(string.Join(RecordingFormat.NameSeparator, FrameSignals.Names.Take(_signals))));
    }

    public long Steps { get; private set; }

    /// <summary>Controllers that record what they are asked and what they answer.</summary>
    /// <param name="controllers">Default: the firmware, in this process.</param>
    public ControllerFactory Around(ControllerFactory? controllers = null) => (unit, parameters) =>
    {
        IUnitController controller = controllers?.Invoke(unit, parameters) ?? new LocalController(parameters);
        Start(unit, parameters);
        if (controller is not ILateController late)
        {
            return new RecordedController(this, unit, controller);
        }

        late.Answered += (input, output) => Record(unit, input, output);
        return late;
    };

    /// <summary>The unit's next step is its controller's first.</summary>
    public void Start(int unit, ControllerParameters parameters)
    {
        _lastRows[unit] = new int[_row.Length];
        WriteChunk(ChunkKind.Unit, [(byte)unit, .. ParameterBlock.Write(parameters)]);
    }

    public void Gap(int unit, long missingSteps) => WriteChunk(ChunkKind.Gap, [(byte)unit, .. BitConverter.GetBytes(missingSteps)]);

    public void Record(int unit, InputFrame input, OutputFrame output)
    {
        FrameSignals.Flatten(input, output, _row);
        _chunk[PayloadAt + _stepBytes++] = (byte)unit;
        _stepBytes += StepCoder.Encode(_row.AsSpan(0, _signals), _lastRows[unit], _chunk.AsSpan(PayloadAt + _stepBytes));
        Steps++;
        if (_stepBytes >= StepsChunkBytes)
        {
            FlushSteps();
        }
    }

    /// <summary>Writes the steps that are still held.</summary>
    public void Flush()
    {
        FlushSteps();
        _stream.Flush();
    }

    /// <summary>Marks the recording as whole. Leave it out after a run that failed, and replay will say that it was cut short.</summary>
    public void Finish()
    {
        WriteChunk(ChunkKind.End, BitConverter.GetBytes(Steps));
        _finished = true;
        _stream.Flush();
    }

    public void Dispose()
    {
        if (!_finished)
        {
            _finished = true;
            Flush();
        }
    }

    private void FlushSteps()
    {
        int length = _stepBytes;
        _stepBytes = 0;
        if (length > 0)
        {
            Seal(ChunkKind.Steps, length);
        }
    }

    private void WriteChunk(ChunkKind kind, ReadOnlySpan<byte> payload)
    {
        FlushSteps();
        payload.CopyTo(_chunk.AsSpan(PayloadAt));
        Seal(kind, payload.Length);
    }

    private void Seal(ChunkKind kind, int length)
    {
        int header = length | ((int)kind << RecordingFormat.KindShift);
        int end = PayloadAt + length;
        BinaryPrimitives.WriteInt32LittleEndian(_chunk, header);
        BinaryPrimitives.WriteInt32LittleEndian(_chunk.AsSpan(sizeof(int)), ~header);
        BinaryPrimitives.WriteUInt32LittleEndian(_chunk.AsSpan(end), Crc32.Of(_chunk, PayloadAt, length));
        _stream.Write(_chunk, 0, end + Crc32.Bytes);
    }

    private sealed class RecordedController(RecordingWriter writer, int unit, IUnitController controller) : IUnitController
    {
        public TractionController? Firmware => controller.Firmware;

        public IReadOnlyList<(string Name, Func<double> Read)> Published => controller.Published;

        public void Step(InputFrame input, OutputFrame output)
        {
            controller.Step(input, output);
            writer.Record(unit, input, output);
        }
    }
}
