using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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
    private readonly Table _friction;
    private readonly Table _shape;
    private readonly Table _peak;
    private readonly double _rigidKnee;
    private readonly double _elasticKneePerN;

    public CreepCurve(CreepLaw law)
    {
        _law = law;
        _rigidKnee = law.IsElastic ? 0 : law.KneeX;
        _elasticKneePerN = law.IsElastic ? law.KneeX / law.ContactStiffnessN : 0;
        _friction = Tabulate(FrictionPoints, i => law.Friction(i / FrictionPointsPerMps));

        // The shape is tabulated against x / (x + knee), which maps every creepage onto 0 to 1.
        _shape = Tabulate(ShapePoints, i =>
        {
            double place = Math.Min((double)i / ShapePoints, 1 - 1e-9);
            return law.Shape(law.KneeX * place / (1 - place));
        });
        _peak = Tabulate(PeakPoints, i => FindPeak(Math.Exp(LeastLogSoftness + (i / PeakPointsPerLog))));
    }

    public static CreepCurve Of(RailCondition condition) => Named.GetOrAdd(condition, static key => new CreepCurve(CreepLaws.Of(key)));

    /// <summary>The curve of a scenario's rail outside its patches, before any `peak_adhesion`.</summary>
    public static CreepCurve Of(Scenario scenario) =>
        scenario.CreepTable is { } table ? new CreepCurve(CreepLaws.Tabulated(table, scenario.Spec.Rail.Curve?.SpeedKmh / Si.KmhPerMps))
        : scenario.Spec.Rail.Polach is { } polach ? new CreepCurve(CreepLaws.Polach(polach))
        : Of(scenario.Spec.Rail.Condition);

    /// <summary>Force divided by load at a slip speed of zero or more.</summary>
    /// <param name="slopePerMps">How fast the elastic part rises with slip: the stiff part, which a solver must take implicitly.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Coefficient(double slipMps, double flooredSpeedMps, double wheelLoadN, out double slopePerMps)
    {
        double friction = _friction.At(double.MinNative(slipMps * FrictionPointsPerMps, FrictionPoints), out _);
        double kneeMps = flooredSpeedMps * (_rigidKnee + (_elasticKneePerN * wheelLoadN * friction));
        double inverse = 1 / (slipMps + kneeMps);
        double shape = _shape.At(slipMps * inverse * ShapePoints, out double rise);
        slopePerMps = friction * rise * ShapePoints * kneeMps * inverse * inverse;
        return friction * shape;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Peak(double flooredSpeedMps, double wheelLoadN)
    {
        double place = (Math.Log(_law.Softness(flooredSpeedMps, wheelLoadN)) - LeastLogSoftness) * PeakPointsPerLog;
        return _peak.At(Math.Clamp(place, 0, PeakPoints), out _);
    }

    /// <summary>It has one point more, so that the last place is at the start of a segment too.</summary>
    private static Table Tabulate(int lastPlace, Func<int, double> valueAt)
    {
        double[] values = new double[lastPlace + 2];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = valueAt(i);
        }

        return new Table(values);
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

    /// <summary>
    /// The curves under four wheels, read together. <see cref="CreepCurve.Coefficient"/> is one long chain of steps that wait for
    /// each other. Here it is in three parts, so that a caller can give the processor other wheels' parts to do meanwhile.
    /// </summary>
    internal struct Four
    {
        private InlineArray4<Table> _friction;
        private InlineArray4<Table> _shape;
        private Vector256<double> _rigidKnee;
        private Vector256<double> _elasticKneePerN;
        private Vector256<double> _frictionNow;
        private Vector256<double> _kneeMps;
        private Vector256<double> _inverse;
        private Vector256<double> _place;

        public void Set(int lane, CreepCurve curve)
        {
            (_friction[lane], _shape[lane]) = (curve._friction, curve._shape);
            (_rigidKnee.Lane(lane), _elasticKneePerN.Lane(lane)) = (curve._rigidKnee, curve._elasticKneePerN);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void FindFriction(Vector256<double> slipMps)
        {
            Vector256<double> place = Vector256.MinNative(slipMps * FrictionPointsPerMps, Vector256.Create((double)FrictionPoints));
            _frictionNow = Table.At(_friction[0], _friction[1], _friction[2], _friction[3], place, out _);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void FindPlace(Vector256<double> slipMps, double flooredSpeedMps, Vector256<double> wheelLoadN)
        {
            Vector256<double> kneeMps = _kneeMps = flooredSpeedMps * (_rigidKnee + (_elasticKneePerN * wheelLoadN * _frictionNow));
            Vector256<double> inverse = _inverse = Vector256<double>.One / (slipMps + kneeMps);
            _place = slipMps * inverse * ShapePoints;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly Vector256<double> Coefficient(out Vector256<double> slopePerMps)
        {
            Vector256<double> shape = Table.At(_shape[0], _shape[1], _shape[2], _shape[3], _place, out Vector256<double> rise);
            slopePerMps = _frictionNow * rise * ShapePoints * _kneeMps * _inverse * _inverse;
            return _frictionNow * shape;
        }
    }
}
