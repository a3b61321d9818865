using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Scenarios.Published;

/// <summary>Reads a TTOBench journey. Its first and last points become the ends of the line, and its standstills the only stops.</summary>
internal static class TtoBenchJourney
{
    private const string PointsKey = "timing points";
    private const double LeastSpacingM = 1;

    private static readonly string[] Columns = ["position", "lower time constraint", "upper time constraint", "lower speed constraint", "upper speed constraint"];
    private static readonly TtoBenchUnits Time = new(("s", 1), ("min", 60), ("h", Si.SecondsPerHour));
    private static readonly NumberRange TimesS = new(0, 7 * 86400);
    private static readonly NumberRange Always = new(0, double.PositiveInfinity);

    public static bool Describes(MapNode document) => document.Child(PointsKey) is not null;

    /// <param name="dwellS">The least time at a stop, where the journey's windows leave room for it.</param>
    public static Line Apply(MapNode document, Line line, double dwellS)
    {
        Field block = new Field(document)[PointsKey];
        Row[] rows = Describes(document) ? ReadRows(block, line) : throw document.Origin.Error($"this is not a TTOBench journey, which has '{PointsKey}'.");
        CheckEnds(rows, block["values"]);
        CheckOrder(rows);

        (double startM, double startS) = (rows[0].PositionM, rows[0].TimeS.Min);
        List<TimingPoint> points = [];
        foreach (var (before, row) in rows.Zip(rows.Skip(1)))
        {
            var timeS = new NumberRange(Math.Max(0, row.TimeS.Min - startS), row.TimeS.Max - startS);
            if (row.PositionM > before.PositionM)
            {
                points.Add(new TimingPoint(row.PositionM - startM, timeS, row.SpeedMps, Always, row.IsAtRest ? dwellS : 0));
            }
            else
            {
                // A train that arrives in time can always leave in time.
                double latestS = Math.Min(points[^1].ArrivalS.Max, timeS.Max);
                double roomS = double.IsFinite(timeS.Max) && double.IsFinite(points[^1].ArrivalS.Max) ? timeS.Max - latestS : dwellS;
                points[^1] = points[^1] with { DepartureS = timeS, DwellS = Math.Min(dwellS, roomS) };
            }
        }

        return line.Between(startM, rows[^1].PositionM) with { StopsM = [.. points[..^1].Where(point => point.IsStop).Select(point => point.PositionM)], Journey = points };
    }

    private static Row[] ReadRows(Field block, Line line)
    {
        block.Map();
        return [.. block["values"].Items().Select(item => item.Row(Columns)).Select(cells => new Row(
            cells,
            Position(cells[0]),
            Window(cells, 1, Time, TimesS),
            Window(cells, 3, TtoBenchUnits.Speed, PublishedFields.SpeedsKmh with { Min = 0 })))];

        double Position(Field cell)
        {
            // The same end, stated in another unit or from another start, may differ by rounding.
            const double RoundingM = 1e-6;
            double positionM = TtoBenchUnits.Length.Read(cell, block["units"][Columns[0]], PublishedFields.LengthsM with { Min = 0 });
            return positionM <= line.LengthM + RoundingM
                ? Math.Min(positionM, line.LengthM)
                : throw cell.Error($"{Wording.Number(positionM)} m is beyond the end of the line, at {Wording.Number(line.LengthM)} m. Is this journey for another track?");
        }

        NumberRange Window(IReadOnlyList<Field> cells, int lower, TtoBenchUnits units, NumberRange range)
        {
            double? Bound(int column) => cells[column].HasValue ? units.Read(cells[column], block["units"][Columns[column]], range) : null;

            var window = new NumberRange(Bound(lower) ?? Always.Min, Bound(lower + 1) ?? Always.Max);
            return window.Min <= window.Max ? window : throw cells[lower].Error($"the {Columns[lower]} is above the upper one.");
        }
    }

    private static void CheckEnds(Row[] rows, Field list)
    {
        if (rows.Length < 2)
        {
            throw list.Expected("at least two rows: the departure and the arrival");
        }

        if (Array.Find([rows[0], rows[^1]], row => !row.IsAtRest) is { } moving)
        {
            throw moving.Cells[4].Error("a journey begins and ends at rest; allowed: 0.");
        }

        if (!double.IsFinite(rows[^1].TimeS.Max))
        {
            throw rows[^1].Cells[2].Error("the last point needs an upper time constraint, since a later arrival would always take less energy.");
        }
    }

    private static void CheckOrder(Row[] rows)
    {
        double earliestS = 0;
        for (int i = 1; i < rows.Length; i++)
        {
            (Row before, Row row) = (rows[i - 1], rows[i]);
            bool isDeparture = row.PositionM == before.PositionM && row.IsAtRest && before.IsAtRest && i > 1 && i < rows.Length - 1 && rows[i - 2].PositionM < row.PositionM;
            if (!isDeparture && row.PositionM < before.PositionM + LeastSpacingM)
            {
                throw row.Cells[0].Error(
                    $"points must be in rising order, {LeastSpacingM} m or more apart. Only a stop along the way may have two rows, its arrival and its departure, both with speeds of 0.");
            }

            earliestS = Math.Max(earliestS, before.TimeS.Min);
            if (row.TimeS.Max < earliestS || (row.TimeS.Max == earliestS && !isDeparture))
            {
                throw row.Cells[2].Error($"this leaves no time, since a point before it cannot be left until {Wording.Number(earliestS)} s.");
            }
        }
    }

    private sealed record Row(IReadOnlyList<Field> Cells, double PositionM, NumberRange TimeS, NumberRange SpeedMps)
    {
        public bool IsAtRest => SpeedMps.Max == 0;
    }
}
