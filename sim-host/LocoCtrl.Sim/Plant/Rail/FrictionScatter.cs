using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LocoCtrl.Sim.Plant.Rail;

/// <summary>
/// Friction along the rail, as a factor with mean 1: log-normal, and first-order in distance. It keeps a window
/// around one unit, and any window gives the same factor at the same place.
/// </summary>
internal sealed class FrictionScatter
{
    /// <summary>Straight lines between so many points lose half a percent of the rms.</summary>
    private const int PointsPerLength = 32;

    /// <summary>A window is started this far back, where what came before has faded to a few millionths.</summary>
    private const int RunInPoints = 12 * PointsPerLength;
    private const int PointsAhead = 1024;
    private const int PointsBehind = 64;

    private readonly Scatter _scatter;
    private readonly double _sigma;
    private readonly double _pointsPerM;
    private readonly double _spanM;
    private readonly double[] _factor;
    private readonly Table _table;
    private long _first;
    private double _fromM = double.PositiveInfinity;
    private double _toM;

    /// <param name="spanM">From the unit's leading axle to its last.</param>
    public FrictionScatter(Roughness roughness, int seed, double spanM)
    {
        _scatter = new Scatter(seed, Chance.RailFriction);
        _sigma = Math.Sqrt(Math.Log(1 + (roughness.FrictionScatter * roughness.FrictionScatter)));
        _pointsPerM = PointsPerLength / roughness.FrictionLengthM;
        _spanM = spanM;
        _factor = new double[PointsBehind + (int)(spanM * _pointsPerM) + PointsAhead];
        _table = new Table(_factor.Length);
    }

    /// <summary>Makes sure that <see cref="At"/> reaches from a unit's leading axle to its last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Cover(double leadingM)
    {
        if (leadingM < _fromM || leadingM > _toM)
        {
            Fill(leadingM);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> At(Vector256<double> positionsM) =>
        Table.At(_table, _table, _table, _table, (positionsM * _pointsPerM) - Vector256.Create((double)_first), out _);

    private void Fill(double leadingM)
    {
        _first = (long)Math.Floor((leadingM - _spanM) * _pointsPerM) - PointsBehind;
        _fromM = ((_first + 1) / _pointsPerM) + _spanM;
        _toM = (_first + _factor.Length - 3) / _pointsPerM;
        double keep = Math.Exp(-1.0 / PointsPerLength);
        double fresh = _sigma * Math.Sqrt(1 - (keep * keep));
        double logarithm = 0;
        for (int i = -RunInPoints; i < _factor.Length; i++)
        {
            logarithm = (logarithm * keep) + (fresh * _scatter.Normal(_first + i));
            if (i >= 0)
            {
                _factor[i] = Math.Exp(logarithm - (0.5 * _sigma * _sigma));
            }
        }

        _table.Set(_factor);
    }
}
