using LocoCtrl.Sim.Pages;

namespace LocoCtrl.Sim.Studies.Fleet;

/// <summary>The tables that `fleet` prints, and its page of plots.</summary>
internal sealed class FleetReport(FleetSizing sizing, IReadOnlyList<FleetRow> candidates)
{
    private const int CurvePoints = 300;
    private const double CurveMargin = 1.05;
    private const int HistogramBars = 30;
    private const double Percent = 100;

    public string Premises =>
        $"{Figures.Number(sizing.Masses.Trains)} trains need {Figures.Number(sizing.MeanNeededT)} t of traction on average, "
        + $"with a coupling ratio of {Figures.Number(sizing.Duty.CouplingRatio)} and a resistance ratio of {Figures.Number(sizing.Duty.ResistanceRatio)}. "
        + $"The fleet is for {Figures.Number(sizing.TrainsAtOnce)} trains at once.";

    /// <summary>A column for the fixed locomotive and one for each module.</summary>
    public TextTable Table()
    {
        FleetRow[] columns = [sizing.Fixed, .. candidates];
        var table = new TextTable(["", "Fixed locomotive", .. candidates.Select(row => $"{row.ModuleT:0.###} t modules")]);
        void Add(string name, Func<FleetRow, string> cell) => table.Add([name, .. columns.Select(cell)]);

        Add("Mass, t", row => $"{row.ModuleT:0.0}");
        Add("Rated power, kW", row => $"{row.RatedPowerKw:0}");
        Add("Per train, mean", row => $"{row.MeanModules:0.00}");
        Add("Per train, most", row => $"{row.MaxModules}");
        Add("Excess mass per train, t", row => $"{row.MeanExcessT:0.0}");
        Add("Excess mass and auxiliary energy, %", row => $"{Percent * row.ExcessRatio:0.0}");
        Add("Excess traction energy, %", row => $"{Percent * row.EnergyExcessRatio:0.00}");
        Add("Fleet size", row => $"{row.FleetModules}");
        Add("Fleet power, MW", row => $"{row.FleetPowerKw / Si.Kilo:0.0}");
        Add("Fleet mass and auxiliary energy saved, %", row => $"{Percent * row.FleetSaving:0.0}");
        Add("Traction energy saved, %", row => $"{Percent * row.EnergySaving:0.00}");
        return table;
    }

    public Page ToPage()
    {
        double largestT = CurveMargin * Math.Max(sizing.Fixed.ModuleT, candidates.Max(row => row.ModuleT));
        FleetRow[] curve = [.. Enumerable.Range(1, CurvePoints).Select(i => sizing.With(largestT * i / CurvePoints))];
        return new Page("Modular traction", sizing.Masses.Name)
            .Text(Premises)
            .Table(Table())
            .Plots(
                AgainstModule("Excess mass and auxiliary energy", curve, row => row.ExcessRatio),
                AgainstModule("Excess traction energy", curve, row => row.EnergyExcessRatio),
                Coupled(),
                Histogram());
    }

    private Plot AgainstModule(string title, FleetRow[] curve, Func<FleetRow, double> ratio)
    {
        Series Of(string name, IReadOnlyList<FleetRow> rows, SeriesStyle style, string colour) =>
            new(name, [.. rows.Select(row => row.ModuleT)], [.. rows.Select(row => Percent * ratio(row))], style) { Colour = colour };

        Series[] series =
        [
            Of("Any module", curve, SeriesStyle.Line, Palette.Muted),
            Of("Candidates", candidates, SeriesStyle.Points, Palette.Nth(0)),
            Of("Fixed locomotive", [sizing.Fixed], SeriesStyle.Points, Palette.Nth(1)),
        ];
        return new Plot(title, "Module mass, t", "%", series) { IsHalf = true, Link = "module", Note = "Above what exactly enough traction would take." };
    }

    private Plot Coupled()
    {
        double lightestT = sizing.Masses.Rows.Min(row => row.MassT);
        double[] massesT = [.. Enumerable.Range(0, CurvePoints + 1).Select(i => double.Lerp(lightestT, sizing.Masses.HeaviestT, (double)i / CurvePoints))];
        Series Of(string name, double moduleT) => new(name, massesT, [.. massesT.Select(massT => sizing.Modules(massT, moduleT) * moduleT)]);

        Series[] series =
        [
            new("Needed", massesT, [.. massesT.Select(sizing.NeededT)], SeriesStyle.Bold) { Colour = Palette.Ink },
            Of("Fixed locomotive", sizing.Fixed.ModuleT) with { Style = SeriesStyle.Dashed, Colour = Palette.Muted },
            .. candidates.Select(row => Of($"{row.ModuleT:0.###} t", row.ModuleT)),
        ];
        return new Plot("Traction coupled to a train", "Train mass, t", "t", series) { IsHalf = true, Link = "train" };
    }

    private Plot Histogram()
    {
        // A file of few masses is a histogram already.
        var rows = sizing.Masses.Rows;
        double widthT = sizing.Masses.HeaviestT / HistogramBars;
        bool isBinned = rows.DistinctBy(row => row.MassT).Count() <= HistogramBars;
        var bars = rows.GroupBy(row => isBinned ? row.MassT : (Math.Ceiling(row.MassT / widthT) - 0.5) * widthT).OrderBy(bar => bar.Key).ToArray();
        Series series = new("Trains", [.. bars.Select(bar => bar.Key)], [.. bars.Select(bar => bar.Sum(row => row.Count))], SeriesStyle.Bars);
        return new Plot("Trains by mass", "Train mass, t", "Trains", [series]) { IsHalf = true, Link = "train" };
    }
}
