using LocoCtrl.Sim.Pages;

namespace LocoCtrl.Sim.Reporting.Traces;

/// <summary>The plots of a replay. It has no plant, so the controller's own measurements stand where a run has the truth.</summary>
internal static class ReplayPlots
{
    private const double KnPerN = 1 / Si.Kilo;

    /// <param name="hasOutputs">False for an imported log.</param>
    public static TracePlot[] Of(bool hasOutputs) =>
    [
        hasOutputs
            ? Commands("Commands, replayed and recorded", "recorded", "axle#_recorded_command_n", "Motor less friction brake. Dashed: as recorded.")
            : Commands("Commands and logged motor forces", "logged", "axle#_measured_force_n", "Motor less friction brake. Dashed: the motor's force in the log."),
        new(
            "Speeds",
            "km/h",
            new Curve("Axle #", "axle#_measured_speed_mps", Si.KmhPerMps),
            new Curve("Ground speed", "ground_speed_mps", Si.KmhPerMps, SeriesStyle.Bold) { Colour = Palette.Muted },
            new Curve("Reference", "reference_speed_mps", Si.KmhPerMps, SeriesStyle.Bold) { Colour = Palette.Ink },
            new Curve("Reference, recorded", "recorded_reference_speed_mps", Si.KmhPerMps, SeriesStyle.Dashed) { Colour = Palette.Muted })
        {
            Note = "The wheels as measured. The reference is the lead controller's own estimate of the train's speed.",
        },
        new("Error of the reference speed", "m/s", new Curve("Error", "reference_error_mps")) { Note = "The reference speed less the log's ground speed." },
        ControllerPlots.Demand,
        new("Slip", "m/s", new Curve("Axle #", "axle#_estimated_slip_mps")) { Note = "Each wheel's measured speed less the reference speed." },
        .. ControllerPlots.Adhesion(estimated: true),
        ControllerPlots.CommandsAgainstLimits,
        ControllerPlots.MotorsAndBrakes,
        TracePlots.CutReasons,
        .. ControllerPlots.OfSignals,
    ];

    private static TracePlot Commands(string title, string label, string column, string note) => new(
        title, "kN", new Curve("Axle #", "axle#_command_n", KnPerN), new Curve($"Axle #, {label}", column, KnPerN, SeriesStyle.Dashed) { Legend = "Axle #" })
    {
        Note = note,
    };
}
