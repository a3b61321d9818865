using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Studies.Fitting;

namespace LocoCtrl.Sim.Reporting;

/// <summary>What `fit` prints, and its page: the law over the points.</summary>
/// <param name="notes">How the samples were come by.</param>
internal sealed class FitReport(FittedLaw fit, string source, IReadOnlyList<string> notes)
{
    public const string FileName = "fit.html";

    private const int CurvePoints = 400;
    private const double CurveMargin = 1.05;
    private const double Percent = 100;

    public IEnumerable<string> Notes()
    {
        foreach (string note in notes)
        {
            yield return note;
        }

        if (fit.Assumed.Count > 0)
        {
            yield return $"Assumed, since no other value fits these points clearly better: {string.Join(", ", fit.Assumed)}.";
        }

        if (fit.CreepageOffsets.Any(offset => offset != 0))
        {
            string offsets = string.Join(", ", fit.CreepageOffsets.Select(offset => Figures.Number(Percent * offset)));
            yield return $"The creepage at no force, {offsets} %{(fit.CreepageOffsets.Count > 1 ? " by axle" : "")}, is taken as an error of the measurement, and is no part of the law.";
        }
    }

    public TextTable Table()
    {
        var table = new TextTable("Figure", "Value");
        table.Add("Points", $"{fit.Samples.Count}");
        table.Add("Rms error in adhesion", Figures.Number(fit.RmsError));
        table.Add("Rms error, % of the greatest measured", $"{Percent * fit.RmsError / fit.GreatestMeasured:0.0}");
        table.Add("Greatest error, % of the greatest measured", $"{Percent * fit.MaxError / fit.GreatestMeasured:0.0}");
        table.Add($"The law's peak, at {Conditions}", Figures.Number(fit.PeakAdhesion));
        table.Add("Creepage at the peak, %", Figures.Number(Percent * fit.PeakCreepage));
        return table;
    }

    public Page ToPage()
    {
        var page = new Page("Fitted creep law", source);
        foreach (string warning in fit.Warnings())
        {
            page.Caution(warning);
        }

        double[] creepages = [.. fit.Samples.Select(sample => Percent * fit.CreepageOf(sample))];
        Series errors = new("Law less measured", creepages, fit.Errors, SeriesStyle.Points);
        return page
            .Plots(
                LawOver(creepages),
                new Plot("Errors", "Creepage, %", "Traction coefficient", [errors]) { Link = "creepage", Note = "Each at its own point's speed and load." })
            .Table(Table())
            .Text(string.Join(' ', Notes()))
            .Listing("Scenario keys", fit.ScenarioKeys);
    }

    private string Conditions => $"{Figures.Number(fit.WheelLoadN / Si.Kilo)} kN a wheel and {Figures.Number(fit.SpeedMps * Si.KmhPerMps)} km/h";

    private Plot LawOver(double[] creepages)
    {
        // The rise takes a small part of the axis, so the curve's points crowd towards zero.
        IEnumerable<double> Towards(double end) => Enumerable.Range(0, CurvePoints + 1).Select(i => CurveMargin * end * Math.Pow((double)i / CurvePoints, 2));

        double[] curve = [.. Towards(Math.Min(0, creepages.Min())).Concat(Towards(Math.Max(0, creepages.Max()))).Distinct().Order()];
        Series[] series =
        [
            new("Measured", creepages, [.. fit.Samples.Select(sample => sample.Coefficient)], SeriesStyle.Points),
            new("Fitted law", curve, [.. curve.Select(creepage => fit.At(creepage / Percent))], SeriesStyle.Bold) { Colour = Palette.Nth(1) },
        ];
        return new Plot("Adhesion against creep", "Creepage, %", "Traction coefficient", series) { Link = "creepage", Note = $"The law is drawn for {Conditions}." };
    }
}
