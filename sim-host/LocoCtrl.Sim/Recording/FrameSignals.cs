using LocoCtrl.Hal;

namespace LocoCtrl.Sim.Recording;

/// <summary>One number of a frame.</summary>
/// <param name="Stem">Its name, without its axle.</param>
internal sealed record FrameSignal(string Stem, string Help)
{
    /// <summary>Counted from 0 within the unit.</summary>
    public int? Axle { get; init; }

    /// <summary>For a word of the train bus: the unit that sent it, counted from 0.</summary>
    public int? Speaker { get; init; }

    public bool IsAdc { get; init; }

    public string Name => Axle is int axle ? $"axle{axle + 1}_{Stem}" : Stem;
}

/// <summary>
/// A step's two frames as one row of named numbers, inputs first. Recordings carry the names, so signals may be added
/// anywhere, but never renamed.
/// </summary>
internal static class FrameSignals
{
    private static readonly string Gauge = $"in ADC counts: {Signals.GaugeZero} is none and {Signals.GaugeZero + Signals.GaugeSpan}";
    private static readonly string Duty = $"from 0 to {Signals.DutyFull}";

    private static readonly FrameSignal[] Inputs =
    [
        new("time_us", "When the sensors were read, in microseconds. Wraps at 32 bits."),
        new("lever_a", $"The master controller's first track in ADC counts: {Signals.AdcMid} is neutral, {Signals.LeverSpan} more is full traction, and as much less is full brake.") { IsAdc = true },
        new("lever_b", "Its second track, which moves the other way.") { IsAdc = true },
        new("store_level", $"The store's pressure or voltage {Gauge} is full.") { IsAdc = true },
        new("engine_speed", $"The diesel engine's speed {Gauge} is rated speed.") { IsAdc = true },
        new("digital_in", "Bits 0 to 7: each axle's brake is applied. 8: reverse. 9: emergency brake. 10: fault reset. 11: stop ahead."),
        .. PerAxle(new("pulses", "The speed sensor's count, rising towards end 1. Wraps at 16 bits.")),
        .. PerAxle(new("current", $"Motor current in ADC counts: {Signals.AdcMid} is none, {Signals.CurrentSpan} more is rated current, and less is electric braking.") { IsAdc = true }),
        .. Enumerable.Range(0, Signals.MaxUnits).Select(unit => new FrameSignal($"unit{unit + 1}_bus", $"The last word heard from unit {unit + 1} on the train bus.") { Speaker = unit }),
    ];

    // What acts on the train comes first, since replay names the first signal that differs.
    private static readonly FrameSignal[] Outputs =
    [
        .. PerAxle(new("drive_duty", $"Motor force, {Duty} of its rating. digital_out enables it and gives its sign.")),
        .. PerAxle(new("brake_duty", $"Friction brake force, {Duty} of its rating.")),
        new("engine_duty", $"The diesel governor's setting, {Duty}."),
        new("assist_duty", $"Power drawn from the store, {Duty}."),
        new("digital_out", "Bits 0 to 7: each axle's motor is energised. 8: reverse. 9: electric brake. 10: the brake duties are in charge. 11: sand. 12: standby. 13: engine stop. 14: charge. 15: fault lamp."),
        new("bus_word", "The word that this unit sends on the train bus."),
        new("cut_reasons", "Four bits an axle, the first lowest: why it gives less than was asked."),
        new("axle_faults", "Four bits an axle, the first lowest: its latched fault code."),
        new("unit_faults", "Bit N is set while the unit's fault with code N is latched."),
        new("energy_mode", "The mode of the energy manager."),
        new("reference_speed_mmps", "The controller's own estimate of the train's speed, in mm/s."),
    ];

    public static IReadOnlyList<FrameSignal> All { get; } = [.. Inputs, .. Outputs];

    public static IReadOnlyList<string> Names { get; } = [.. All.Select(signal => signal.Name)];

    /// <summary>How many of <see cref="Names"/> are inputs.</summary>
    public static int InputCount => Inputs.Length;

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

    private static IEnumerable<FrameSignal> PerAxle(FrameSignal signal) => Enumerable.Range(0, Signals.MaxAxles).Select(axle => signal with { Axle = axle });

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
