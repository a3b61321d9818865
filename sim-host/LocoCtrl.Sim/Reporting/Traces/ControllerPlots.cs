using LocoCtrl.Firmware;
using LocoCtrl.Sim.Pages;

namespace LocoCtrl.Sim.Reporting.Traces;

/// <summary>The plots of what the controllers were asked, measured and decided, which a run and a replay share.</summary>
internal static class ControllerPlots
{
    private const double KnPerN = 1 / Si.Kilo;

    public static TracePlot Demand { get; } = new("Driver's demand", "%", new Curve("Master controller", "lever", 100, SeriesStyle.Bold) { Colour = Palette.Ink })
    {
        Note = "The master controller, from -100 for full brake to 100 for the greatest tractive effort.",
        ShowsZero = true,
    };

    public static TracePlot CommandsAgainstLimits { get; } = new(
        "Commands against limits",
        "kN",
        new Curve("Axle #", "axle#_allocated_n", KnPerN),
        new Curve("Axle # limit", "axle#_limit_n", KnPerN, SeriesStyle.Dashed) { Legend = "Axle #" })
    {
        Note = "The force that the controller decided on for each axle. Dashed: the least of that axle's limits.",
    };

    public static TracePlot MotorsAndBrakes { get; } = new(
        "Motors and friction brakes",
        "kN",
        Total("Demand", "unit#_demand_n", Palette.Ink) with { Style = SeriesStyle.Dashed },
        Total("Motors", "unit#_motor_command_n", Palette.Nth(0)),
        Total("Friction brakes", "unit#_friction_command_n", Palette.Nth(1)))
    {
        Note = "The commands of all units together, and their demand after the limits on jerk, power and speed.",
    };

    /// <summary>Those that need a trace with every signal.</summary>
    public static IReadOnlyList<TracePlot> OfSignals { get; } =
    [
        new("Wheel contact", "") { States = new StateLanes("Axle #", "axle#_contact_state", typeof(ContactState)), Note = "As the controller judges it." },
        new("Uncertainty of the reference speed", "m/s", new Curve("Unit #", "unit#_reference_sigma_mps")) { Note = "One standard deviation, as each controller reckons it." },
        new("Release of a reference axle", "") { States = new StateLanes("Unit #", "unit#_release_state", typeof(ProbeState)) },
        new("Standstill and hill start", "") { States = new StateLanes("Unit #", "unit#_hold_state", typeof(HoldState)) },
        new("Motor currents", "% of rated", new Curve("Axle #", "axle#_current_percent")),
        new("Electric share of braking", "%", new Curve("Unit #", "unit#_electric_share", 100)) { Note = "The friction brakes give the rest." },
    ];

    /// <summary>Each axle's path, against creep and against slip speed. The second holds near rest too.</summary>
    /// <param name="estimated">From the controller's signals, where there is no plant to give the truth.</param>
    public static TracePlot[] Adhesion(bool estimated)
    {
        string prefix = estimated ? "axle#_estimated_" : "axle#_";
        TracePlot Against(string title, string column, string label, string note) => new(title, "Force / load")
        {
            Path = new TracePath("Axle #", prefix + column, label, prefix + "adhesion"),
            Note = estimated ? $"Estimated. {note}" : note,
            ShowsZero = true,
        };

        return
        [
            Against("Adhesion against creep", "creep_percent", "Creep, %", "Above 1 m/s."),
            Against("Adhesion against slip", "slip_mps", "Slip, m/s", "At any speed."),
        ];
    }

    private static Curve Total(string label, string column, string colour) => new(label, column, KnPerN) { Colour = colour, Fold = (sum, next) => sum + next };
}
