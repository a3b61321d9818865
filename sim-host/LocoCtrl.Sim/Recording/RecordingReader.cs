using System.Text;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Recording;

/// <summary>Streams the steps of a recording, as far as it goes. Whatever is wrong with it is an <see cref="InputException"/>.</summary>
/// <param name="name">The file's name, for messages.</param>
internal sealed class RecordingReader(Stream stream, string name)
{
    private readonly ChunkReader _chunks = new(stream, name);
    private readonly List<ControllerParameters> _units = [];
    private readonly int[][] _storedRows = new int[Signals.MaxUnits][];
    private readonly (bool IsStart, long Missing)[] _beforeNextStep = new (bool, long)[Signals.MaxUnits];
    private readonly int[] _row = new int[FrameSignals.Names.Count];
    private int[] _places = [];
    private int _unreadBytes;
    private bool _atEnd;

    /// <summary>The parameters of each unit met so far, lead first.</summary>
    public IReadOnlyList<ControllerParameters> Units => _units;

    /// <summary>Where in <see cref="Row"/> the recording's signals lie. One from an earlier release may lack some, which read as 0.</summary>
    public IReadOnlyList<int> RecordedSignals => _places;

    /// <summary>The unit of the current step, counted from 0 at the lead.</summary>
    public int Unit { get; private set; }

    /// <summary>The current step, in the order of <see cref="FrameSignals.Names"/>.</summary>
    public ReadOnlySpan<int> Row => _row;

    /// <summary>Whether the current step is the first since its unit started, or was reset.</summary>
    public bool IsStart { get; private set; }

    /// <summary>How many of its unit's steps are marked as missing just before the current one.</summary>
    public long MissingBefore { get; private set; }

    /// <summary>The byte of the file at which the current step's chunk starts.</summary>
    public long ChunkAt => _chunks.ChunkAt;

    /// <summary>How many more steps the end mark counts than came before it. Set as that is refused.</summary>
    public long StepsCutOut { get; private set; }

    /// <summary>Steps read so far, of all units together.</summary>
    public long Steps { get; private set; }

    /// <summary>Whether the end mark has been read. A recording that ends without it was cut short.</summary>
    public bool IsWhole { get; private set; }

    /// <summary>Reads the next step, of whichever unit, into the two frames.</summary>
    /// <returns>False where there are no more.</returns>
    public bool Next(InputFrame input, OutputFrame output)
    {
        while (_unreadBytes == 0 && !_atEnd)
        {
            _atEnd = !_chunks.Next() || !TakeChunk();
        }

        if (_atEnd || !TakeStep())
        {
            _atEnd = true;
            return false;
        }

        FrameSignals.Restore(_row, input, output);
        Steps++;
        return true;
    }

    private bool TakeStep()
    {
        ReadOnlySpan<byte> bytes = _chunks.Payload[^_unreadBytes..];
        Unit = bytes[0] < _units.Count ? bytes[0] : throw _chunks.Damaged("a step belongs to no unit");
        int[] stored = _storedRows[Unit];
        int count = StepCoder.Decode(bytes[1..], stored);
        if (count == 0)
        {
            return _chunks.IsWhole ? throw _chunks.Damaged("a step is incomplete") : false;
        }

        _unreadBytes -= 1 + count;
        (IsStart, MissingBefore) = _beforeNextStep[Unit];
        _beforeNextStep[Unit] = default;
        for (int i = 0; i < stored.Length; i++)
        {
            _row[_places[i]] = stored[i];
        }

        return true;
    }

    /// <returns>Whether more may follow.</returns>
    private bool TakeChunk()
    {
        ReadOnlySpan<byte> payload = _chunks.Payload;
        switch (_chunks.Kind)
        {
            case ChunkKind.Steps:
                _unreadBytes = payload.Length;
                return true;
            case var _ when !_chunks.IsWhole:
                return false;
            case ChunkKind.Signals when _places.Length == 0:
                _places = [.. Encoding.ASCII.GetString(payload).Split(RecordingFormat.NameSeparator).Select(PlaceOf)];
                return true;
            case ChunkKind.Unit when _places.Length > 0 && payload is [< Signals.MaxUnits and var unit, .. var block] && unit <= _units.Count:
                StartUnit(unit, block.ToArray());
                return true;
            case ChunkKind.Gap when payload is [var unit, .. { Length: sizeof(long) } count] && unit < _units.Count && BitConverter.ToInt64(count) is > 0 and <= uint.MaxValue:
                _beforeNextStep[unit].Missing += BitConverter.ToInt64(count);
                return true;
            case ChunkKind.End:
                CheckEnd(payload);
                return false;
            default:
                throw _chunks.Damaged("a chunk is out of place");
        }
    }

    private int PlaceOf(string signal)
    {
        int place = FrameSignals.Names.ToList().IndexOf(signal);
        return place >= 0 ? place : throw _chunks.Error($"the signal '{Wording.Printable(signal)}' is unknown: the recording is from a later release.");
    }

    private void StartUnit(int unit, byte[] block)
    {
        try
        {
            ControllerParameters parameters = ParameterBlock.Read(block);
            if (unit == _units.Count)
            {
                _units.Add(parameters);
            }

            _units[unit] = parameters;
            _storedRows[unit] = new int[_places.Length];
            _beforeNextStep[unit] = (IsStart: true, Missing: 0);
        }
        catch (ArgumentException problem)
        {
            throw _chunks.Error($"the firmware refuses the parameters of unit {unit + 1}: {problem.Message}.");
        }
    }

    private void CheckEnd(ReadOnlySpan<byte> payload)
    {
        if (!payload.SequenceEqual(BitConverter.GetBytes(Steps)))
        {
            StepsCutOut = payload.Length == sizeof(long) ? Math.Max(BitConverter.ToInt64(payload), Steps) - Steps : 0;
            throw _chunks.Damaged("its end mark counts other steps than it holds");
        }

        IsWhole = _chunks.AnythingFollows() ? throw _chunks.Damaged("something follows its end mark") : true;
    }
}
