using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant;

/// <summary>Looks up a line's section and height by position.</summary>
internal sealed class LineProfile
{
    private readonly LineSection[] _sections;
    private readonly double[] _fromM;
    private readonly double[] _heightM;

    public LineProfile(Line line)
    {
        _sections = [.. line.Sections];
        _fromM = [.. _sections.Select(section => section.FromM)];
        _heightM = new double[_sections.Length];
        _heightM[0] = line.StartHeightM;
        for (int i = 1; i < _sections.Length; i++)
        {
            _heightM[i] = _heightM[i - 1] + (_sections[i - 1].Grade * (_fromM[i] - _fromM[i - 1]));
        }
    }

    /// <summary>The section at a position, and the positions between which it holds.</summary>
    public LineSection SectionAt(double positionM, out double fromM, out double toM)
    {
        int index = IndexAt(positionM);
        fromM = index == 0 ? double.NegativeInfinity : _fromM[index];
        toM = index + 1 < _fromM.Length ? _fromM[index + 1] : double.PositiveInfinity;
        return _sections[index];
    }

    public double HeightM(double positionM)
    {
        int index = IndexAt(positionM);
        return _heightM[index] + (_sections[index].Grade * (positionM - _fromM[index]));
    }

    private int IndexAt(double positionM)
    {
        int found = Array.BinarySearch(_fromM, positionM);
        return Math.Max(0, found < 0 ? ~found - 1 : found);
    }
}
