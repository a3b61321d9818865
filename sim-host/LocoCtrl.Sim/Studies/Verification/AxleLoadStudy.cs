using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.StaticLimits;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Verification;

/// <summary>The ChME3's axle loads and limit forces, from the plant's own weight transfer in its published form.</summary>
internal sealed class AxleLoadStudy : IStudy
{
    private const string Pairs = "1+2,3+4,5+6";
    private const string Triples = "1+2+4,3+5+6";
    private const double ForceToleranceKn = 0.15;

    private static readonly Tolerance LoadTolerance = Tolerance.Absolute(0.001);

    /// <summary>The study sums its rounded forces, so these two allow for the error of all six.</summary>
    private static readonly Tolerance TotalTolerance = Tolerance.Absolute(0.9);
    private static readonly Tolerance UtilisationTolerance = Tolerance.Absolute(0.003);

    private static readonly double[] LoadsAt240Kn = [0.907, 0.907, 1.142, 0.858, 1.093, 1.093];

    private static readonly (double TotalKn, double Least, double Greatest)[] ExtremeLoads =
    [
        (240, 0.858, 1.142), (270, 0.841, 1.159), (300, 0.823, 1.177), (330, 0.805, 1.195), (360, 0.788, 1.212), (390, 0.770, 1.230), (420, 0.752, 1.248),
    ];

    private static readonly PrintedLimit[] Limits =
    [
        new(0.25, "per-axle", [45.1, 45.1, 60.0, 42.4, 57.1, 57.1], 306.8, 1.014),
        new(0.25, "all", [42.6, 42.6, 42.6, 42.6, 42.6, 42.6], 255.6, 0.847),
        new(0.25, "bogie", [44.9, 44.9, 44.9, 42.6, 42.6, 42.6], 262.5, 0.870),
        new(0.25, Pairs, [45.5, 45.5, 42.0, 42.0, 56.5, 56.5], 295.0, 0.955),
        new(0.25, Triples, [42.5, 42.5, 57.1, 42.5, 57.1, 57.1], 298.8, 0.990),
        new(0.30, "per-axle", [53.1, 53.1, 75.9, 49.3, 70.5, 70.5], 372.4, 1.029),
        new(0.30, "all", [49.7, 49.7, 49.7, 49.7, 49.7, 49.7], 298.2, 0.824),
        new(0.30, "bogie", [52.8, 52.8, 52.8, 49.6, 49.6, 49.6], 307.2, 0.849),
        new(0.30, Pairs, [53.8, 53.8, 48.7, 48.7, 69.5, 69.5], 344.0, 0.950),
        new(0.30, Triples, [49.4, 49.4, 70.6, 49.4, 70.6, 70.6], 360.0, 0.995),
        new(0.35, "per-axle", [60.8, 60.8, 92.4, 55.8, 84.8, 84.8], 441.5, 1.040),
        new(0.35, "all", [56.3, 56.3, 56.3, 56.3, 56.3, 56.3], 337.8, 0.800),
        new(0.35, "bogie", [60.4, 60.4, 60.4, 56.3, 56.3, 56.3], 349.8, 0.828),
        new(0.35, Pairs, [61.9, 61.9, 54.7, 54.7, 83.2, 83.2], 399.6, 0.946),
        new(0.35, Triples, [55.8, 55.8, 84.8, 55.8, 84.8, 84.8], 421.8, 1.000),
    ];

    /// <summary>By the name of the row, what the study's own equations or sums give.</summary>
    private static readonly Dictionary<string, double> Misprints = new()
    {
        ["Adhesion 0.25, per-axle: axle 3, kN"] = 60.8,
        ["Adhesion 0.25, per-axle: total, kN"] = 307.6,
        ["Adhesion 0.25, per-axle: weight utilisation"] = 1.020,
        [$"Adhesion 0.25, {Pairs}: total, kN"] = 288.0,
        ["Adhesion 0.35, per-axle: total, kN"] = 439.4,
    };

    public string Name => "chme3";

    public string Source => "Riabov et al., Science and Transport Progress 4(112), 2025, doi:10.15802/stp2025/346800";

    public Findings Compare(CancellationToken cancel)
    {
        VehicleSpec vehicle = VehicleLoader.Load("chme3");
        IEnumerable<CheckedFigure> rows = LoadRows(vehicle).Concat(Limits.SelectMany(limit => LimitRows(vehicle, limit)));
        return new Findings(
            [.. rows.Select(row => Misprints.TryGetValue(row.Figure, out double corrected) ? row.MisprintOf(corrected) : row)],
            [
                "These are the study's equations worked out again, not measurements.",
                "The 60.0 kN does not satisfy them, and its row's total and utilisation follow from it. The totals 295.0 and 441.5 are not the sums of their rows.",
                "A utilisation above 1 is weight that the published model creates. The plant conserves weight: compare `limits --model conserving`.",
            ]);
    }

    private static IEnumerable<CheckedFigure> LoadRows(VehicleSpec vehicle)
    {
        var transfer = new WeightTransfer(vehicle, conserving: false);
        int count = vehicle.Axles.Count;
        double[] Shares(double totalKn) =>
            [.. transfer.LoadsN([.. Enumerable.Repeat(totalKn * Si.Kilo / count, count)]).Zip(transfer.StaticLoadsN, (loadN, staticN) => loadN / staticN)];

        foreach (var (i, share) in Shares(ExtremeLoads[0].TotalKn).Index())
        {
            yield return new CheckedFigure($"Load divided by static at 240 kN: axle {i + 1}", LoadsAt240Kn[i], share, LoadTolerance);
        }

        foreach (var (totalKn, least, greatest) in ExtremeLoads)
        {
            yield return new CheckedFigure(Invariant($"Load divided by static at {totalKn} kN: least"), least, Shares(totalKn).Min(), LoadTolerance);
            yield return new CheckedFigure(Invariant($"Load divided by static at {totalKn} kN: greatest"), greatest, Shares(totalKn).Max(), LoadTolerance);
        }
    }

    private static IEnumerable<CheckedFigure> LimitRows(VehicleSpec vehicle, PrintedLimit printed)
    {
        var ours = AdhesionLimit.Of(vehicle, printed.Adhesion, printed.Allocation, TransferModel.Published);
        string prefix = Invariant($"Adhesion {printed.Adhesion:0.00}, {printed.Allocation}:");

        // Axles share a row where the study and we both give them one force.
        foreach (var alike in Enumerable.Range(0, printed.ForcesKn.Length).GroupBy(i => (printed.ForcesKn[i], Math.Round(ours.ForcesN[i]))))
        {
            int first = alike.First();
            string axles = $"{(alike.Count() > 1 ? "axles" : "axle")} {string.Join(' ', alike.Select(i => i + 1))}";
            yield return new CheckedFigure($"{prefix} {axles}, kN", printed.ForcesKn[first], ours.ForcesN[first] / Si.Kilo, Tolerance.Absolute(ForceToleranceKn));
        }

        yield return new CheckedFigure($"{prefix} total, kN", printed.TotalKn, ours.TotalN / Si.Kilo, TotalTolerance);
        yield return new CheckedFigure($"{prefix} weight utilisation", printed.Utilisation, ours.WeightUtilisation, UtilisationTolerance);
    }

    private sealed record PrintedLimit(double Adhesion, string Allocation, double[] ForcesKn, double TotalKn, double Utilisation);
}
