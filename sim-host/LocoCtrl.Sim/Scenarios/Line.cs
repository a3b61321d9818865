namespace LocoCtrl.Sim.Scenarios;

/// <summary>A line in SI units, with positions measured from where the train's front starts.</summary>
/// <param name="Sections">In order, the first from 0. Each holds until the next; the first also holds behind 0.</param>
/// <param name="LengthM">Infinite for a line with no end.</param>
/// <param name="StopsM">Stops between the start and the end, in order.</param>
internal sealed record Line(IReadOnlyList<LineSection> Sections, double LengthM, IReadOnlyList<double> StopsM, double StartHeightM = 0)
{
    /// <summary>The line that a scenario's own keys describe.</summary>
    public static Line Uniform(TrackSpec track) => new(
        [new LineSection(0, track.GradePermille / 1000, (track.SpeedLimitKmh ?? double.PositiveInfinity) / Si.KmhPerMps)],
        track.LengthM ?? double.PositiveInfinity,
        track.StopsM);
}

/// <param name="Grade">Rise over distance.</param>
/// <param name="CurveResistance">Resistance of the curve, over the train's weight.</param>
internal readonly record struct LineSection(double FromM, double Grade, double SpeedLimitMps, double CurveResistance = 0);
