namespace LocoCtrl.Sim.Recording;

/// <summary>The numbers are stored in recordings.</summary>
internal enum ChunkKind
{
    /// <summary>The names of a step's signals.</summary>
    Signals = 1,

    /// <summary>A unit's index and its parameter block. It comes again where a monitored board was reset.</summary>
    Unit = 2,

    Steps = 3,

    /// <summary>The number of steps. A recording without it was cut short.</summary>
    End = 4,

    /// <summary>A unit's index, and how many of its steps a monitor missed here.</summary>
    Gap = 5,
}

/// <summary>The constants of `inputs.rec`, which docs/formats.md lays out.</summary>
internal static class RecordingFormat
{
    public const int Version = 1;
    public const int FileHeaderBytes = 8;

    /// <summary>A word of kind and length, then its complement, which tells a damaged length from a file cut short.</summary>
    public const int ChunkHeaderBytes = 8;

    public const int KindShift = 24;
    public const int MaxPayloadBytes = ushort.MaxValue;
    public const char NameSeparator = ',';

    public static ReadOnlySpan<byte> Magic => "LCRC"u8;
}
