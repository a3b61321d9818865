using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Driving;

/// <summary>The limit that holds for a train, by the position of its front: the lowest under any part of it, and its vehicles' own.</summary>
internal sealed class SpeedLimits
{
    private readonly List<double> _fromM = [];
    private readonly List<double> _limitMps = [];

    public SpeedLimits(Scenario scenario, Train train)
    {
        TopMps = scenario.MaxSpeedKmh / Si.KmhPerMps;
        IReadOnlyList<LineSection> sections = scenario.Line.Sections;
        double ClearedAtM(int section) => section + 1 < sections.Count ? sections[section + 1].FromM + train.LengthM : double.PositiveInfinity;

        var underTrain = new PriorityQueue<int, double>();
        int next = 0;
        foreach (double frontM in sections.Select(section => section.FromM).Concat(Enumerable.Range(0, sections.Count - 1).Select(ClearedAtM)).Order())
        {
            for (; next < sections.Count && sections[next].FromM <= frontM; next++)
            {
                underTrain.Enqueue(next, sections[next].SpeedLimitMps);
            }

            while (ClearedAtM(underTrain.Peek()) <= frontM)
            {
                underTrain.Dequeue();
            }

            double limitMps = Math.Min(TopMps, sections[underTrain.Peek()].SpeedLimitMps);
            if (_limitMps.Count == 0 || limitMps != _limitMps[^1])
            {
                _fromM.Add(frontM);
                _limitMps.Add(limitMps);
            }
        }
    }

    /// <summary>The vehicles' own limit.</summary>
    public double TopMps { get; }

    /// <summary>Where the limit changes.</summary>
    public IReadOnlyList<double> ChangesM => _fromM;

    public double AtMps(double frontM)
    {
        int found = _fromM.BinarySearch(frontM);
        return _limitMps[Math.Max(0, found < 0 ? ~found - 1 : found)];
    }
}
