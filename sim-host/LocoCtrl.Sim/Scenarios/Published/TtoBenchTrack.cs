using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Scenarios.Published;

/// <summary>Reads a TTOBench track. Its ETCS data are not used.</summary>
internal static class TtoBenchTrack
{
    private const string LimitsKey = "speed limits";
    private const string GradesKey = "gradients";
    private const string CurvesKey = "curvatures";
    private const string AltitudeKey = "altitude";
    private const string TunnelsKey = "tunnels";

    /// <summary>Curve resistance over weight is this over the radius: 700/R N/kN, assumed.</summary>
    private const double CurveResistanceM = 0.7;
    private const double ClothoidStepM = 10;
    private const double TightestRadiusM = 10;

    private static readonly TtoBenchUnits Lengths = TtoBenchUnits.Length;
    private static readonly TtoBenchUnits Slopes = new(("permil", 0.001), ("percent", 0.01));

    public static bool Describes(MapNode document) => (document.Child("stops") ?? document.Child(LimitsKey)) is not null;

    /// <param name="tunnelDrag">The train's `tunnel_drag`.</param>
    public static Line Read(MapNode document, IReadOnlyList<IReadOnlyList<double>> tunnelDrag)
    {
        var root = new Field(document);
        PublishedFields.RefuseMisspelt(root, LimitsKey, GradesKey, CurvesKey, AltitudeKey, "stops");
        double[] stopsM = ReadStops(root["stops"]);
        (double startM, double endM) = (stopsM[0], stopsM[^1]);

        Step[] limits = ReadSteps(root[LimitsKey], "velocity", TtoBenchUnits.Speed, PublishedFields.SpeedsKmh, startM);
        Step[] grades = root[GradesKey].HasValue ? ReadSteps(root[GradesKey], "slope", Slopes, PublishedFields.GradesPermille, startM) : [];
        Step[] curves = root[CurvesKey].HasValue ? [.. ReadCurves(root[CurvesKey], startM, endM)] : [];
        if (limits.Length == 0)
        {
            throw root[LimitsKey]["values"].Expected("at least one row");
        }

        var sections = limits.Concat(grades).Concat(curves)
            .Select(step => Math.Max(step.FromM, startM))
            .Where(fromM => fromM < endM)
            .Distinct()
            .Order()
            .Select(fromM => new LineSection(fromM - startM, ValueAt(grades, fromM), ValueAt(limits, fromM), ValueAt(curves, fromM)));

        Field altitude = root[AltitudeKey];
        double heightM = altitude.HasValue ? altitude["value"].Number(NumberRange.Any) * Lengths.ToSi(altitude["unit"]) : 0;
        var line = new Line([.. sections], endM - startM, [.. stopsM[1..^1].Select(stopM => stopM - startM)], heightM);
        try
        {
            PublishedFields.RefuseMisspelt(root, TunnelsKey);
            return root[TunnelsKey].HasValue ? Tunnels.Lay(line, ReadTunnels(root[TunnelsKey], startM), tunnelDrag) : line;
        }
        catch (InputException flaw)
        {
            // A release took such a file, since it did not read tunnels.
            return line with { Warnings = [$"The line is run with no tunnels. {flaw.Message}"] };
        }
    }

    private static TunnelSpec[] ReadTunnels(Field block, double startM)
    {
        const string Area = "cross section";
        block.Map();
        Field units = block["units"];
        return [.. block["values"].Items().Select(row => row.Row("position", "length", Area)).Select(cells =>
        {
            double fromM = Lengths.Read(cells[0], units["position"], NumberRange.Any) - startM;
            return new TunnelSpec
            {
                FromM = fromM,
                ToM = fromM + Lengths.Read(cells[1], units["length"], PublishedFields.LengthsM with { Min = 0 }),
                CrossSectionM2 = TtoBenchUnits.Area.Read(cells[2], units[units["cross_section"].HasValue ? "cross_section" : Area], PublishedFields.CrossSectionsM2),
            };
        })];
    }

    private static double[] ReadStops(Field block)
    {
        block.Map();
        double toM = Lengths.ToSi(block["unit"]);
        double previous = double.NegativeInfinity;
        double[] stopsM = [.. block["values"].Items().Select(stop => PublishedFields.Rising(stop, NumberRange.Any, ref previous) * toM)];
        return stopsM.Length >= 2 && PublishedFields.LengthsM.Contains(stopsM[^1] - stopsM[0])
            ? stopsM
            : throw block["values"].Error($"the first and last stops are the ends of the line; allowed length: {PublishedFields.LengthsM} m.");
    }

    /// <param name="range">In the first of the units.</param>
    private static Step[] ReadSteps(Field block, string quantity, TtoBenchUnits units, NumberRange range, double startM)
    {
        var rows = ReadRows(block, startM, quantity);
        return [.. rows.Select(row => new Step(row.FromM, units.Read(row.Cells[1], block["units"][quantity], range)))];
    }

    // Along a clothoid the curvature changes in step with distance, so each piece takes that of its middle.
    private static IEnumerable<Step> ReadCurves(Field block, double startM, double endM)
    {
        const string AtStart = "radius at start";
        const string AtEnd = "radius at end";
        var rows = ReadRows(block, startM, AtStart, AtEnd);
        foreach (var (i, (fromM, cells)) in rows.Index())
        {
            double first = Curvature(cells[1], block["units"][AtStart]);
            double last = Curvature(cells[2], block["units"][AtEnd]);
            double lengthM = (i + 1 < rows.Length ? rows[i + 1].FromM : endM) - fromM;
            double onLineM = Math.Min(fromM + lengthM, endM) - Math.Max(fromM, startM);
            int pieces = first == last ? 1 : (int)Math.Ceiling(onLineM / ClothoidStepM);
            for (int piece = 0; piece < pieces; piece++)
            {
                double curvature = double.Lerp(first, last, (piece + 0.5) / pieces);
                yield return new Step(fromM + (lengthM * piece / pieces), CurveResistanceM * Math.Abs(curvature));
            }
        }
    }

    private static double Curvature(Field radius, Field unit)
    {
        if (radius.Text("a radius, or \"infinity\"").TrimStart('-', '+', '.').ToLowerInvariant() is "infinity" or "inf")
        {
            return 0;
        }

        double radiusM = radius.Number(NumberRange.Any) * Lengths.ToSi(unit);
        return Math.Abs(radiusM) >= TightestRadiusM
            ? 1 / radiusM
            : throw radius.Error($"the radius is {Wording.Number(radiusM)} m; allowed: {TightestRadiusM} m or more either way, or \"infinity\" for straight track.");
    }

    private static (double FromM, IReadOnlyList<Field> Cells)[] ReadRows(Field block, double startM, params string[] columns)
    {
        block.Map();
        double toM = Lengths.ToSi(block["units"]["position"]);
        double previous = double.NegativeInfinity;
        (double FromM, IReadOnlyList<Field> Cells)[] rows = [.. block["values"].Items()
            .Select(row => row.Row(["position", .. columns]))
            .Select(cells => (PublishedFields.Rising(cells[0], NumberRange.Any, ref previous) * toM, cells))];
        return rows.Length > 0 && rows[0].FromM > startM
            ? throw rows[0].Cells[0].Error($"the first row must begin where the line does, at {Wording.Number(startM / toM)}.")
            : rows;
    }

    private static double ValueAt(Step[] steps, double positionM)
    {
        int found = Array.BinarySearch(steps, new Step(positionM, 0));
        return steps.Length == 0 ? 0 : steps[found >= 0 ? found : ~found - 1].Value;
    }

    /// <summary>A value in SI units that holds from a position until the next step.</summary>
    private readonly record struct Step(double FromM, double Value) : IComparable<Step>
    {
        public int CompareTo(Step other) => FromM.CompareTo(other.FromM);
    }
}
