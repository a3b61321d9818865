using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Plant.Power;

namespace LocoCtrl.Sim.Running;

/// <summary>Measures the whole train's line current, and the highest pressure in any accumulator.</summary>
internal sealed class SupplyMeter(Train train, double? lineV)
{
    private readonly GasAccumulator[] _accumulators = [.. train.Units.ToArray().Select(unit => unit.Supply.Store).OfType<GasAccumulator>()];
    private readonly double? _lineV = train.Supplies.HasLine ? lineV : null;
    private double _peakW;
    private double _squaresW2;
    private long _samples;

    public double? PeakCurrentA => _peakW / _lineV;

    public double? RmsCurrentA => Math.Sqrt(_squaresW2 / Math.Max(1, _samples)) / _lineV;

    public double? MaxPressureMpa { get; private set; }

    /// <summary>Drawn in the last step; negative while the train feeds the line.</summary>
    public static double LineW(Train train)
    {
        double totalW = 0;
        foreach (TractionUnit unit in train.Units)
        {
            totalW += unit.Supply.LastW.FromLine - unit.Supply.LastW.ToLine;
        }

        return totalW;
    }

    public void Observe()
    {
        if (_lineV is not null)
        {
            double lineW = LineW(train);
            _peakW = Math.Max(_peakW, Math.Abs(lineW));
            _squaresW2 += lineW * lineW;
            _samples++;
        }

        foreach (GasAccumulator accumulator in _accumulators)
        {
            MaxPressureMpa = Math.Max(MaxPressureMpa ?? 0, accumulator.PressureMpa);
        }
    }
}
