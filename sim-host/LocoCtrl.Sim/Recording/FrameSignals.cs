using LocoCtrl.Hal;

namespace LocoCtrl.Sim.Recording;

/// <summary>
/// A step's two frames as one row of named numbers, inputs first. Recordings carry the names, so signals may be added
/// anywhere, but never renamed.
/// </summary>
internal static class FrameSignals
{
    private const int Axles = Signals.MaxAxles;

    private static readonly string[] InputNames =
    [
        "time_us", "lever_a", "lever_b", "store_level", "engine_speed", "digital_in",
        .. Numbered("axle", Axles, "pulses"), .. Numbered("axle", Axles, "current"), .. Numbered("unit", Signals.MaxUnits, "bus"),
    ];

    // What acts on the train comes first, since replay names the first signal that differs.
    private static readonly string[] OutputNames =
    [
        .. Numbered("axle", Axles, "drive_duty"), .. Numbered("axle", Axles, "brake_duty"),
        "engine_duty", "assist_duty", "digital_out", "bus_word", "cut_reasons", "axle_faults", "unit_faults", "energy_mode", "reference_speed_mmps",
    ];

    public static IReadOnlyList<string> Names { get; } = [.. InputNames, .. OutputNames];

    /// <summary>How many of <see cref="Names"/> are inputs.</summary>
    public static int InputCount => InputNames.Length;

    public static void Flatten(InputFrame input, OutputFrame output, Span<int> row)
    {
        Put(ref row, [input.TimeUs, input.LeverA, input.LeverB, input.StoreLevel, input.EngineSpeed, input.Digital]);
        Put(ref row, input.Pulses);
        Put(ref row, input.Currents);
        Put(ref row, input.Bus);
        Put(ref row, output.DriveDuty);
        Put(ref row, output.BrakeDuty);
        Put(ref row, [output.EngineDuty, output.AssistDuty, output.Digital, output.BusWord]);
        Put(ref row, [output.CutReasons, output.AxleFaults, output.UnitFaults, output.EnergyMode, output.ReferenceSpeedMmps]);
    }

    public static void Restore(ReadOnlySpan<int> row, InputFrame input, OutputFrame output)
    {
        input.TimeUs = Take(ref row);
        input.LeverA = Take(ref row);
        input.LeverB = Take(ref row);
        input.StoreLevel = Take(ref row);
        input.EngineSpeed = Take(ref row);
        input.Digital = Take(ref row);
        Take(ref row, input.Pulses);
        Take(ref row, input.Currents);
        Take(ref row, input.Bus);
        Take(ref row, output.DriveDuty);
        Take(ref row, output.BrakeDuty);
        output.EngineDuty = Take(ref row);
        output.AssistDuty = Take(ref row);
        output.Digital = Take(ref row);
        output.BusWord = Take(ref row);
        output.CutReasons = Take(ref row);
        output.AxleFaults = Take(ref row);
        output.UnitFaults = Take(ref row);
        output.EnergyMode = Take(ref row);
        output.ReferenceSpeedMmps = Take(ref row);
    }

    public static void Copy(InputFrame from, InputFrame to) => Copy(from, new OutputFrame(), to, new OutputFrame());

    public static void Copy(OutputFrame from, OutputFrame to) => Copy(new InputFrame(), from, new InputFrame(), to);

    private static void Copy(InputFrame input, OutputFrame output, InputFrame inputCopy, OutputFrame outputCopy)
    {
        Span<int> row = stackalloc int[Names.Count];
        Flatten(input, output, row);
        Restore(row, inputCopy, outputCopy);
    }

    private static IEnumerable<string> Numbered(string owner, int count, string signal) =>
        Enumerable.Range(1, count).Select(number => $"{owner}{number}_{signal}");

    private static void Put(ref Span<int> row, scoped ReadOnlySpan<int> values)
    {
        values.CopyTo(row);
        row = row[values.Length..];
    }

    private static int Take(ref ReadOnlySpan<int> row)
    {
        int value = row[0];
        row = row[1..];
        return value;
    }

    private static void Take(ref ReadOnlySpan<int> row, int[] values)
    {
        row[..values.Length].CopyTo(values);
        row = row[values.Length..];
    }
}
