using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>A line in SI units, with positions measured from where the train's front starts.</summary>
/// <param name="Sections">In order, the first from 0. Each holds until the next; the first also holds behind 0.</param>
/// <param name="LengthM">Infinite for a line with no end.</param>
/// <param name="StopsM">Stops between the start and the end, in order.</param>
internal sealed record Line(IReadOnlyList<LineSection> Sections, double LengthM, IReadOnlyList<double> StopsM, double StartHeightM = 0)
{
    /// <summary>The timing points after the start, the last at the end of the line. Empty with no journey.</summary>
    public IReadOnlyList<TimingPoint> Journey { get; init; } = [];

    /// <summary>What its file holds that could not be used.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The line that a scenario's own keys describe.</summary>
    public static Line Uniform(TrackSpec track) => new(
        [new LineSection(0, track.GradePermille / 1000, (track.SpeedLimitKmh ?? double.PositiveInfinity) / Si.KmhPerMps)],
        track.LengthM ?? double.PositiveInfinity,
        track.StopsM);

    /// <summary>A part of the line with no stops, measured from its own start.</summary>
    public Line Between(double fromM, double toM)
    {
        LineSection[] behind = [.. Sections.TakeWhile(section => section.FromM <= fromM)];
        double riseM = behind.Select((section, i) => section.Grade * ((i + 1 < behind.Length ? behind[i + 1].FromM : fromM) - section.FromM)).Sum();
        var kept = Sections.Skip(behind.Length - 1).TakeWhile(section => section.FromM < toM);
        return this with
        {
            Sections = [.. kept.Select(section => section with { FromM = Math.Max(0, section.FromM - fromM) })],
            LengthM = toM - fromM,
            StopsM = [],
            StartHeightM = StartHeightM + riseM,
        };
    }
}

/// <param name="Grade">Rise divided by distance.</param>
/// <param name="CurveResistance">Resistance of the curve, divided by the train's weight.</param>
/// <param name="TunnelDrag">The air resistance that a tunnel adds, divided by that in the open.</param>
internal readonly record struct LineSection(double FromM, double Grade, double SpeedLimitMps, double CurveResistance = 0, double TunnelDrag = 0);

/// <summary>A place that the front of the train is to reach within a window of time and of speed. Times count from the start of the run.</summary>
/// <param name="DepartureS">When the train may leave again, if this is a stop.</param>
/// <param name="DwellS">The least time that it then stands.</param>
internal sealed record TimingPoint(double PositionM, NumberRange ArrivalS, NumberRange SpeedMps, NumberRange DepartureS, double DwellS = 0)
{
    public bool IsStop => SpeedMps.Max == 0;
}
