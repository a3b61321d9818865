using LocoCtrl.Firmware;
using LocoCtrl.Sim.Pages;

namespace LocoCtrl.Sim.Reporting.Traces;

/// <summary>The plots of a run's line, engines and stores. A run has those whose columns are in its trace.</summary>
internal static class EnergyPlots
{
    private const double KwPerW = 1 / Si.Kilo;

    public static IReadOnlyList<TracePlot> OfRun { get; } =
    [
        new(
            "Energy flows",
            "kW",
            new Curve("To the drives", "traction_power_w", KwPerW, SeriesStyle.Bold) { Colour = Palette.Ink },
            new Curve("From the engines", "engine_power_w", KwPerW) { Colour = Palette.Nth(1) },
            new Curve("From the line", "line_power_w", KwPerW) { Colour = Palette.Nth(0) },
            new Curve("From the stores", "store_power_w", KwPerW) { Colour = Palette.Nth(2) },
            new Curve("To the resistors", "resistor_power_w", KwPerW) { Colour = Palette.Nth(3) })
        {
            Note = "Of the whole train. Below zero, a store is being charged or the line fed.",
        },
        new("Energy modes", "") { States = new StateLanes("Lead unit", "energy_mode", typeof(EnergyMode)) },
        new("Accumulator pressure", "MPa", new Curve("Lead unit", "store_pressure_mpa") { Colour = Palette.Nth(2) }),
        new(
            "Store charge and engine speed",
            "%",
            new Curve("Charge", "store_charge_percent") { Colour = Palette.Nth(2) },
            new Curve("Engine speed", "engine_speed_percent") { Colour = Palette.Nth(1) })
        {
            Note = "Of the lead unit: usable energy as a share of the capacity, and speed as a share of the rated one.",
        },
        new("Line current", "A", new Curve("Whole train", "line_current_a")),
    ];
}
