namespace LocoCtrl.Sim.Pages;

/// <summary>One chart of a <see cref="Page"/>.</summary>
internal sealed record Plot(string Title, string XLabel, string YLabel, IReadOnlyList<Series> Series)
{
    /// <summary>A sentence under the title.</summary>
    public string Note { get; init; } = "";

    /// <summary>Plots with the same link zoom together along x.</summary>
    public string? Link { get; init; }

    /// <summary>The link of the plots against time. This one shows the part of each path that they are zoomed to.</summary>
    public string? Follows { get; init; }

    /// <summary>Where there are any, the reader picks which series to see from this list.</summary>
    public IReadOnlyList<Choice> Choices { get; init; } = [];

    /// <summary>The y axis always reaches zero, so that a steady value is seen in proportion and not as its noise.</summary>
    public bool ShowsZero { get; init; }

    /// <summary>Takes half of the page's width, beside the next such plot.</summary>
    public bool IsHalf { get; init; }

    /// <summary>Names for the values 0, 1, 2 and so on of x, in place of numbers.</summary>
    public IReadOnlyList<string> XNames { get; init; } = [];

    /// <summary>The same for y, from the top down.</summary>
    public IReadOnlyList<string> Lanes { get; init; } = [];

    /// <summary>Upright lines at these values of x.</summary>
    public IReadOnlyList<Mark> Marks { get; init; } = [];
}

internal sealed record Mark(double X, string Label);

internal sealed record Choice(string Name, string Description);

internal enum SeriesStyle
{
    Line,

    /// <summary>A heavier line, for the one that the others are read against.</summary>
    Bold,
    Dashed,
    Points,
    LineAndPoints,
    Bars,

    /// <summary>A fine line, which may cross itself many times.</summary>
    Path,

    /// <summary>Small points, for a path whose neighbouring samples are not all kept.</summary>
    Dots,

    /// <summary>Thick strokes along <see cref="Plot.Lanes"/>.</summary>
    Spans,
}

/// <summary>A NaN in <paramref name="Y"/> breaks the line.</summary>
internal sealed record Series(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y, SeriesStyle Style = SeriesStyle.Line)
{
    /// <summary>From <see cref="Palette"/>. Default: the next one in turn.</summary>
    public string? Colour { get; init; }

    /// <summary>Where a page's series have groups, the reader picks one and sees it with the series that have none.</summary>
    public string? Group { get; init; }

    /// <summary>Series of a plot that share this text share one entry of the legend. Default: the name.</summary>
    public string? Legend { get; init; }

    /// <summary>The name of the one of <see cref="Plot.Choices"/> that shows it.</summary>
    public string? Choice { get; init; }

    /// <summary>The time of each point, in a plot that <see cref="Plot.Follows"/> others.</summary>
    public IReadOnlyList<double> T { get; init; } = [];
}
