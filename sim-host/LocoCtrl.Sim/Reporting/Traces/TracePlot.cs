using LocoCtrl.Sim.Pages;

namespace LocoCtrl.Sim.Reporting.Traces;

/// <summary>
/// Declares a plot by the names of trace columns. A curve whose column a run lacks is left out, and so is a plot with nothing in it.
/// In a column's name `#` stands for each number that the trace has there, and in a label for that number.
/// </summary>
internal sealed record TracePlot(string Title, string Unit, params IReadOnlyList<Curve> Curves)
{
    public string Note { get; init; } = "";

    /// <summary>See <see cref="Plot.ShowsZero"/>.</summary>
    public bool ShowsZero { get; init; }

    /// <summary>Against distance, not time.</summary>
    public bool IsAlongLine { get; init; }

    /// <summary>In place of curves: a column of codes, drawn as coloured spans.</summary>
    public StateLanes? States { get; init; }

    /// <summary>In place of curves: the path of one column against another.</summary>
    public TracePath? Path { get; init; }
}

/// <param name="Scale">Takes the column's unit to the plot's.</param>
internal sealed record Curve(string Label, string Column, double Scale = 1, SeriesStyle Style = SeriesStyle.Line)
{
    /// <summary>Default: that of its number, or the next one in turn.</summary>
    public string? Colour { get; init; }

    /// <summary>Works the value out of this column and another, before it is scaled.</summary>
    public (string Column, Func<double, double, double> Combine)? With { get; init; }

    /// <summary>Makes one line of all the numbered columns, in place of a line for each.</summary>
    public Func<double, double, double>? Fold { get; init; }

    /// <summary>See <see cref="Series.Legend"/>.</summary>
    public string? Legend { get; init; }

    /// <summary>See <see cref="Series.Choice"/>.</summary>
    public string? Choice { get; init; }
}

/// <param name="Label">Of each path.</param>
internal sealed record TracePath(string Label, string XColumn, string XLabel, string YColumn);

/// <param name="Label">Of each lane.</param>
/// <param name="Codes">The enum that names the column's values, which are under 32. A value named None is not drawn.</param>
internal sealed record StateLanes(string Label, string Column, Type Codes);
