using LocoCtrl.Sim.Plant.Bodies;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant;

/// <summary>Looks up a line's section and height by position, and what the line does to a length of train.</summary>
internal sealed class LineProfile
{
    private readonly LineSection[] _sections;
    private readonly double[] _fromM;

    // Integrals along the line up to each section's start: of the grade, of the height, and of the curve resistance.
    private readonly double[] _heightM;
    private readonly double[] _areaM2;
    private readonly double[] _curveM;

    /// <summary>The same for the tunnels' drag. Null on a line with no tunnel.</summary>
    private readonly double[]? _tunnelM;

    public LineProfile(Line line, bool pointMass = false)
    {
        PointMass = pointMass;
        _sections = [.. line.Sections];
        _fromM = [.. _sections.Select(section => section.FromM)];
        _heightM = new double[_sections.Length];
        _areaM2 = new double[_sections.Length];
        _curveM = new double[_sections.Length];
        _tunnelM = _sections.Any(section => section.TunnelDrag > 0) ? new double[_sections.Length] : null;
        _heightM[0] = line.StartHeightM;
        for (int i = 1; i < _sections.Length; i++)
        {
            (_heightM[i], _areaM2[i], _curveM[i]) = Integrals(i - 1, _fromM[i]);
            _tunnelM?[i] = TunnelIntegralM(i - 1, _fromM[i]);
        }
    }

    /// <summary>Every part of the train is taken to be at its front.</summary>
    public bool PointMass { get; }

    /// <summary>The section at a position, and the positions between which it holds.</summary>
    public LineSection SectionAt(double positionM, out double fromM, out double toM)
    {
        int index = IndexAt(positionM);
        fromM = index == 0 ? double.NegativeInfinity : _fromM[index];
        toM = index + 1 < _fromM.Length ? _fromM[index + 1] : double.PositiveInfinity;
        return _sections[index];
    }

    public double HeightM(double positionM) => Integrals(IndexAt(positionM), positionM).HeightM;

    /// <summary>The mean height of a part that has come this far.</summary>
    public double HeightUnder(in TrainPart part, double travelM)
    {
        (double frontM, double rearM) = Ends(part, travelM);
        (int front, int rear) = (IndexAt(frontM), IndexAt(rearM));
        return front == rear ? HeightM(0.5 * (frontM + rearM)) : (Integrals(front, frontM).AreaM2 - Integrals(rear, rearM).AreaM2) / part.LengthM;
    }

    /// <summary>The forces on a part that has come this far. The grade's is positive uphill; the curve's opposes any motion.</summary>
    public (double GradeN, double CurveN) ForcesOn(in TrainPart part, double travelM)
    {
        (double frontM, double rearM) = Ends(part, travelM);
        int front = IndexAt(frontM);
        if (front == 0 || rearM >= _fromM[front])
        {
            return (part.WeightN * _sections[front].Grade, part.WeightN * _sections[front].CurveResistance);
        }

        var (ahead, behind) = (Integrals(front, frontM), Integrals(IndexAt(rearM), rearM));
        return (part.WeightN * (ahead.HeightM - behind.HeightM) / part.LengthM, part.WeightN * (ahead.CurveM - behind.CurveM) / part.LengthM);
    }

    /// <summary>The same at a speed, with the air resistance that tunnels add counted beside the curve's.</summary>
    public (double GradeN, double CurveN) ForcesOn(in TrainPart part, double travelM, double speedMps)
    {
        (double gradeN, double curveN) = ForcesOn(part, travelM);
        return (gradeN, curveN + (TunnelNs2PerM2(part, travelM) * speedMps * speedMps));
    }

    /// <summary>What tunnels add to a part's air resistance, divided by the square of its speed. It grows as the part runs in.</summary>
    public double TunnelNs2PerM2(in TrainPart part, double travelM)
    {
        if (_tunnelM is null)
        {
            return 0;
        }

        (double frontM, double rearM) = Ends(part, travelM);
        (int front, int rear) = (IndexAt(frontM), IndexAt(rearM));
        double drag = front == rear ? _sections[front].TunnelDrag : (TunnelIntegralM(front, frontM) - TunnelIntegralM(rear, rearM)) / part.LengthM;
        return drag * part.Resistance.SquareNs2PerM2;
    }

    private double TunnelIntegralM(int index, double positionM) => _tunnelM![index] + (_sections[index].TunnelDrag * (positionM - _fromM[index]));

    private (double FrontM, double RearM) Ends(in TrainPart part, double travelM) =>
        PointMass ? (travelM, travelM) : (travelM - part.BehindM, travelM - part.BehindM - part.LengthM);

    private (double HeightM, double AreaM2, double CurveM) Integrals(int index, double positionM)
    {
        double alongM = positionM - _fromM[index];
        double heightM = _heightM[index] + (_sections[index].Grade * alongM);
        return (heightM, _areaM2[index] + (0.5 * (_heightM[index] + heightM) * alongM), _curveM[index] + (_sections[index].CurveResistance * alongM));
    }

    private int IndexAt(double positionM)
    {
        int found = _fromM.Length == 1 ? 0 : _fromM.AsSpan().BinarySearch(positionM);
        return Math.Max(0, found < 0 ? ~found - 1 : found);
    }
}
