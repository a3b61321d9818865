using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>Lays tunnels onto a line, as air resistance that is added to the train's own.</summary>
internal static class Tunnels
{
    // Assumed: the power law through the two figures that TTOBench gives for a Stadler FLIRT, 1.25 at 24 m² and 0.60 at 40 m².
    private const double Exponent = 1.45;
    private static readonly IReadOnlyList<double>[] Assumed = [[24, 1.254]];

    /// <param name="tunnels">Where they overlap, the later one holds.</param>
    /// <param name="drag">The train's `tunnel_drag`.</param>
    public static Line Lay(Line line, IReadOnlyList<TunnelSpec> tunnels, IReadOnlyList<IReadOnlyList<double>> drag)
    {
        List<LineSection> sections = [.. line.Sections];
        foreach (TunnelSpec tunnel in tunnels.Where(tunnel => tunnel.FromM < line.LengthM && tunnel.ToM > Math.Max(0, tunnel.FromM)))
        {
            int first = CutAt(sections, Math.Max(0, tunnel.FromM));
            int end = tunnel.ToM < line.LengthM ? CutAt(sections, tunnel.ToM) : sections.Count;
            double added = DragIn(tunnel.CrossSectionM2, drag.Count > 0 ? drag : Assumed);
            for (int i = first; i < end; i++)
            {
                sections[i] = sections[i] with { TunnelDrag = added };
            }
        }

        return line with { Sections = sections };
    }

    public static void Check(IReadOnlyList<TunnelSpec> tunnels, Line line, Field keys)
    {
        foreach (var (i, tunnel) in tunnels.Index())
        {
            if (tunnel.ToM <= tunnel.FromM)
            {
                throw keys[i]["to_m"].Error($"a tunnel must end after its from_m; allowed: above {Wording.Number(tunnel.FromM)}.");
            }

            if (tunnel.FromM >= line.LengthM)
            {
                throw keys[i]["from_m"].Error($"{Wording.Number(tunnel.FromM)} is beyond the end of the line; allowed: below {Wording.Number(line.LengthM)}.");
            }
        }
    }

    public static void CheckDrag(IReadOnlyList<IReadOnlyList<double>> rows, Field keys)
    {
        for (int i = 0; i < rows.Count; i++)
        {
            IReadOnlyList<Field> cells = keys[i].Row("cross-section in m²", "added air resistance divided by that in the open");
            double beforeM2 = i > 0 ? rows[i - 1][0] : 0;
            if (rows[i][0] <= beforeM2)
            {
                throw cells[0].Error($"cross-sections must be in rising order; allowed: above {Wording.Number(beforeM2)}.");
            }
        }
    }

    /// <summary>Straight lines between the rows, and the power law beyond them.</summary>
    private static double DragIn(double areaM2, IReadOnlyList<IReadOnlyList<double>> rows) =>
        new PiecewiseLinear([.. rows.Select(row => (row[0], row[1]))]).At(areaM2) * Math.Pow(Math.Clamp(areaM2, rows[0][0], rows[^1][0]) / areaM2, Exponent);

    /// <summary>The index of the section that begins at a place, which is made if there is none.</summary>
    private static int CutAt(List<LineSection> sections, double atM)
    {
        int found = sections.BinarySearch(new LineSection(atM, 0, 0), Comparer<LineSection>.Create((a, b) => a.FromM.CompareTo(b.FromM)));
        if (found < 0)
        {
            sections.Insert(~found, sections[~found - 1] with { FromM = atM });
        }

        return found < 0 ? ~found : found;
    }
}
