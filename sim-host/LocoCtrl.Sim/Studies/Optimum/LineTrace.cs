using LocoCtrl.Sim.Driving.Planning;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Studies.Optimum;

/// <summary>A run or an optimum against distance, in the units of the page.</summary>
internal sealed class LineTrace
{
    private readonly List<Sample> _samples = [];

    public static IReadOnlyList<Plot> Plots(LineTrace run, LineTrace optimum, Simulator simulator, Measure measure, IReadOnlyList<Mark> marks)
    {
        const int LinePoints = 2000;
        double[] alongM = [.. Enumerable.Range(0, LinePoints + 1).Select(i => simulator.Scenario.Line.LengthM * i / LinePoints)];
        Series OfLine(string name, Func<double, double> read) => new(name, [.. alongM.Select(atM => atM / Si.Kilo)], [.. alongM.Select(read)]) { Colour = Palette.Muted };
        Plot Along(string title, string unit, params Series[] series) => new(title, "Distance, km", unit, series) { Link = "distance" };
        Series[] Both(Func<Sample, double> read) => [OptimumResult.OfRun(run.PlacesKm(), run.Column(read)), OptimumResult.OfOptimum(optimum.PlacesKm(), optimum.Column(read))];

        return
        [
            Along("Speed", "km/h", [OfLine("Limit", atM => simulator.Limits.AtMps(atM) * Si.KmhPerMps), .. Both(sample => sample.SpeedMps * Si.KmhPerMps)]) with { Marks = marks, ShowsZero = true },
            Along("Tractive and braking effort", "kN", Both(sample => sample.ForceN / Si.Kilo)) with { Note = "Of the whole train. Where the optimum switches on and off, this is its mean." },
            Along($"{Figures.Label(measure.Name)} so far", measure.Unit, Both(sample => sample.Used)),
            Along("Height of the line", "m", OfLine("Height", simulator.Train.Profile.HeightM)),
        ];
    }

    public void Add(double positionM, double speedMps, double forceN, double used) => _samples.Add(new Sample(positionM, speedMps, forceN, used));

    /// <summary>Adds a trip of the optimum.</summary>
    /// <param name="perUnit">The cost of one unit of the measure.</param>
    public void Add(Course course, Schedule schedule, double perUnit, double waitedS)
    {
        double[] speedsMps = schedule.SpeedsMps;
        double used = (_samples.Count > 0 ? _samples[^1].Used : 0) + (course.Cost.CoastingRate * (waitedS + schedule.SpareS) / perUnit);
        for (int step = 0; step < speedsMps.Length - 1; step++)
        {
            double forceN = course.ForceN(step, speedsMps[step], speedsMps[step + 1]);
            Add(course.NodesM[step], speedsMps[step], forceN, used);
            used += (schedule.StepCost(step) + (course.Cost.CoastingRate * schedule.StepS(step))) / perUnit;
            if (course.HighMps[step + 1] == 0)
            {
                Add(course.NodesM[step + 1], 0, forceN, used);
                int point = Array.IndexOf(course.PointNodes, step + 1);
                used += course.Cost.CoastingRate * schedule.StandsS(point) / perUnit;
            }
        }
    }

    private double[] PlacesKm() => Column(sample => sample.PositionM / Si.Kilo);

    private double[] Column(Func<Sample, double> read) => [.. _samples.Select(read)];

    private readonly record struct Sample(double PositionM, double SpeedMps, double ForceN, double Used);
}
