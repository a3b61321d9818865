using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant.Rail;

/// <summary>A <see cref="CreepLaw"/> as tables: one division and two look-ups in place of exp, atan and pow.</summary>
internal sealed class CreepCurve
{
    private const int ShapePoints = 2048;
    private const int FrictionPoints = 4096;
    private const double FrictionPointsPerMps = 100;
    private const int PeakPoints = 256;
    private const double LeastLogSoftness = -10;
    private const double PeakPointsPerLog = 16;

    private static readonly ConcurrentDictionary<RailCondition, CreepCurve> Named = new();

    private readonly CreepLaw _law;
    private readonly double[] _friction = new double[FrictionPoints + 2];
    private readonly double[] _shape = new double[ShapePoints + 2];
    private readonly double[] _peak = new double[PeakPoints + 2];
    private readonly double _rigidKnee;
    private readonly double _elasticKneePerN;

    public CreepCurve(CreepLaw law)
    {
        _law = law;
        _rigidKnee = law.IsElastic ? 0 : law.KneeX;
        _elasticKneePerN = law.IsElastic ? law.KneeX / law.ContactStiffnessN : 0;
        for (int i = 0; i < _friction.Length; i++)
        {
            _friction[i] = law.Friction(i / FrictionPointsPerMps);
        }

        // The shape is tabulated against x / (x + knee), which maps every creepage onto 0 to 1.
        for (int i = 0; i < _shape.Length; i++)
        {
            double place = Math.Min((double)i / ShapePoints, 1 - 1e-9);
            _shape[i] = law.Shape(law.KneeX * place / (1 - place));
        }

        for (int i = 0; i < _peak.Length; i++)
        {
            _peak[i] = FindPeak(Math.Exp(LeastLogSoftness + (i / PeakPointsPerLog)));
        }
    }

    public static CreepCurve Of(RailCondition condition) => Named.GetOrAdd(condition, static key => new CreepCurve(CreepLaws.Of(key)));

    /// <summary>The curve of a scenario's rail outside its patches, before any `peak_adhesion`.</summary>
    public static CreepCurve Of(Scenario scenario) =>
        scenario.CreepTable is { } table ? new CreepCurve(CreepLaws.Tabulated(table, scenario.Spec.Rail.Curve?.SpeedKmh / Si.KmhPerMps))
        : scenario.Spec.Rail.Polach is { } polach ? new CreepCurve(CreepLaws.Polach(polach))
        : Of(scenario.Spec.Rail.Condition);

    /// <summary>Force over load at a slip speed of zero or more.</summary>
    /// <param name="slopePerMps">How fast the elastic part rises with slip: the stiff part, which a solver must take implicitly.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Coefficient(double slipMps, double flooredSpeedMps, double wheelLoadN, out double slopePerMps)
    {
        double friction = Interpolate(_friction, double.MinNative(slipMps * FrictionPointsPerMps, FrictionPoints), out _);
        double kneeMps = flooredSpeedMps * (_rigidKnee + (_elasticKneePerN * wheelLoadN * friction));
        double inverse = 1 / (slipMps + kneeMps);
        double shape = Interpolate(_shape, slipMps * inverse * ShapePoints, out double rise);
        slopePerMps = friction * rise * ShapePoints * kneeMps * inverse * inverse;
        return friction * shape;
    }

    public double Peak(double flooredSpeedMps, double wheelLoadN)
    {
        double place = (Math.Log(_law.Softness(flooredSpeedMps, wheelLoadN)) - LeastLogSoftness) * PeakPointsPerLog;
        return Interpolate(_peak, Math.Clamp(place, 0, PeakPoints), out _);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Interpolate(double[] table, double place, out double rise)
    {
        int index = double.ConvertToIntegerNative<int>(place);
        double low = table[index];
        rise = table[index + 1] - low;
        return low + (rise * (place - index));
    }

    /// <summary>A scan, since a user's table may have several humps, then finer scans around the best point.</summary>
    private double FindPeak(double softness)
    {
        double centre = -4;
        double best = 0;
        for (double span = 10; span > 1e-3; span /= 12)
        {
            double middle = centre;
            for (int i = -12; i <= 12; i++)
            {
                double logSlip = middle + (span * i / 12);
                double value = _law.CoefficientAt(Math.Exp(logSlip), softness);
                if (value > best)
                {
                    (best, centre) = (value, logSlip);
                }
            }
        }

        return best;
    }
}
