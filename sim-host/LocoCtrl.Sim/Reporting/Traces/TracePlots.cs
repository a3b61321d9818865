using LocoCtrl.Firmware;
using LocoCtrl.Sim.Pages;

namespace LocoCtrl.Sim.Reporting.Traces;

/// <summary>The plots that are made from a trace. To add one to the report, add it to <see cref="OfRun"/>.</summary>
internal static class TracePlots
{
    private const double KnPerN = 1 / Si.Kilo;

    private static readonly Curve TrainSpeed = new("Train", "speed_mps", Si.KmhPerMps, SeriesStyle.Bold) { Colour = Palette.Ink };
    private static readonly Curve RailForce = new("On the rail", "rail_force_n", KnPerN, SeriesStyle.Bold) { Colour = Palette.Nth(0) };
    private static readonly Curve Slip = new("Axle #", "axle#_speed_mps") { With = ("speed_mps", (wheel, train) => wheel - train) };

    // The trace holds a magnitude, which is drawn on the side where the force is.
    private static readonly Curve PeakForce = new("Axle # peak", "axle#_peak_force_n", KnPerN, SeriesStyle.Dashed)
    {
        With = ("lever", (peak, lever) => lever < 0 ? -peak : peak),
        Legend = "Axle #",
    };

    public static TracePlot LargestSlip { get; } = new("Largest slip of any wheel", "m/s", Slip with { Label = "Slip", Fold = Math.MaxMagnitude });

    public static TracePlot SpeedAlongLine { get; } = new("Speed along the line", "km/h", TrainSpeed) { IsAlongLine = true };

    /// <summary>Drawn under the speeds of <see cref="SpeedAlongLine"/>.</summary>
    public static TracePlot LimitAlongLine { get; } = new("", "km/h", new Curve("Limit", "speed_limit_mps", Si.KmhPerMps) { Colour = Palette.Ink }) { IsAlongLine = true };

    public static TracePlot HeightAlongLine { get; } = new("Height of the line", "m", new Curve("Height", "height_m") { Colour = Palette.Nth(2) }) { IsAlongLine = true };

    public static TracePlot CutReasons { get; } = new("Cut reasons", "")
    {
        States = new StateLanes("Axle #", "axle#_cut_reason", typeof(CutReason)),
        Note = "Why an axle gives less than the master controller asks.",
    };

    /// <summary>What the report of one run shows, in order.</summary>
    public static IReadOnlyList<TracePlot> OfRun { get; } =
    [
        ControllerPlots.Demand,
        new(
            "Speeds",
            "km/h",
            new Curve("Axle #", "axle#_speed_mps", Si.KmhPerMps),
            TrainSpeed,
            new Curve("Reference", "reference_speed_mps", Si.KmhPerMps, SeriesStyle.Dashed) { Colour = Palette.Muted })
        {
            Note = "The reference is the lead controller's own estimate of the train's speed.",
        },
        new("Slip", "m/s", Slip) { Note = "Each wheel's speed less the train's." },
        new(
            "Force against available adhesion",
            "kN",
            RailForce,
            new Curve("Ceiling", "ceiling_force_n", KnPerN) { Colour = Palette.Ink },
            PeakForce with { Label = "Peak of all axles", Legend = null, Fold = (sum, next) => sum + next, Colour = Palette.Nth(1) })
        {
            Note = "The ceiling is the lesser of what the rail can give and what the driver asks within the drive's ratings.",
        },
        new("Force by axle", "kN", new Curve("Axle #", "axle#_rail_force_n", KnPerN), PeakForce) { Note = "Dashed: the most that the rail can give that axle." },
        .. ControllerPlots.Adhesion(estimated: false),
        ControllerPlots.CommandsAgainstLimits,
        ControllerPlots.MotorsAndBrakes,
        new("Axle loads", "kN", new Curve("Axle #", "axle#_load_n", KnPerN)),
        new("Units and motors at work", "", new Curve("Units running", "units_running"), new Curve("Motors on", "motors_on")),
        CutReasons,
        .. ControllerPlots.OfSignals,
    ];

    /// <summary>What runs are laid over each other in. Each has one curve, drawn once for each run.</summary>
    public static IReadOnlyList<TracePlot> OfComparison { get; } =
    [
        new("Train speed", "km/h", TrainSpeed),
        new("Force on the rail", "kN", RailForce),
        LargestSlip,
        new("Distance", "m", new Curve("Distance", "position_m")),
    ];
}
