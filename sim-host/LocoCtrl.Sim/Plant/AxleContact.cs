using System.Runtime.CompilerServices;
using LocoCtrl.Sim.Plant.Rail;

namespace LocoCtrl.Sim.Plant;

/// <summary>One axle on the rails: its load, the rail under each of its wheels, and the force between them.</summary>
internal sealed class AxleContact
{
    /// <summary>The part of the way to a sanded rail's peak that sand takes a poor rail. Assumed.</summary>
    private const double SandEffect = 0.6;

    private readonly RailMap _rails;
    private readonly ContactLanes _lanes;
    private readonly int _lane;
    private RailStretch _stretch;
    private bool _sidesAlike;
    private double _leftScale;
    private double _rightScale;

    public AxleContact(RailMap rails, double behindM, ContactLanes lanes, int lane)
    {
        (_rails, _lanes, _lane) = (rails, lanes, lane);
        BehindM = behindM;
        _stretch = rails.At(-behindM);
    }

    /// <summary>Distance behind the train's leading axle.</summary>
    public double BehindM { get; }

    public double LoadN => _lanes.LoadN.Lane(_lane);

    /// <summary>Friction just here, divided by the mean for this rail.</summary>
    public double FrictionFactor => _lanes.FrictionFactor.Lane(_lane);

    /// <summary>Force of the rail on this axle, positive in the direction of travel.</summary>
    public ref double RailForceN => ref _lanes.RailForceN.Lane(_lane);

    /// <summary>The mean of the two rails' peaks, before <see cref="FrictionFactor"/>.</summary>
    public double PeakCoefficient => _lanes.PeakCoefficient.Lane(_lane);

    public double PeakForceN => PeakCoefficient * FrictionFactor * LoadN;

    /// <summary>The train positions between which the rail under this axle stays as it is.</summary>
    public double ValidFromM => _stretch.FromM + BehindM;

    public double ValidToM => _stretch.ToM + BehindM;

    /// <summary>Follows what changes slowly or seldom: the rail underfoot, sand, and the peak's drift with speed and load.</summary>
    public void Refresh(double trainPositionM, double flooredSpeedMps, bool sanded)
    {
        if (trainPositionM < ValidFromM || trainPositionM >= ValidToM)
        {
            _stretch = _rails.At(trainPositionM - BehindM);
        }

        _sidesAlike = ReferenceEquals(_stretch.Left, _stretch.Right);
        double leftPeak = Scale(_stretch.Left, flooredSpeedMps, sanded, out _leftScale);
        _lanes.PeakCoefficient.Lane(_lane) = _sidesAlike ? leftPeak : 0.5 * (leftPeak + Scale(_stretch.Right, flooredSpeedMps, sanded, out _rightScale));
        _lanes.Lay(_lane, _stretch, _leftScale, _sidesAlike ? _leftScale : _rightScale);
    }

    /// <summary>Rail force at a signed slip speed, and its slope where that is positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Force(double slipMps, double flooredSpeedMps, out double stiffnessNsPerM)
    {
        double slip = Math.Abs(slipMps);
        double wheelLoadN = 0.5 * LoadN;
        double coefficient = _leftScale * _stretch.Left.Curve.Coefficient(slip, flooredSpeedMps, wheelLoadN, out double slope);
        slope *= _leftScale;
        if (!_sidesAlike)
        {
            coefficient = 0.5 * (coefficient + (_rightScale * _stretch.Right.Curve.Coefficient(slip, flooredSpeedMps, wheelLoadN, out double rightSlope)));
            slope = 0.5 * (slope + (_rightScale * rightSlope));
        }

        double gripN = FrictionFactor * LoadN;
        stiffnessNsPerM = double.MaxNative(slope, 0) * gripN;
        return Math.CopySign(coefficient * gripN, slipMps);
    }

    /// <summary>The slip at which the force peaks, found by climbing from a slip near it.</summary>
    public double BestSlipMps(double speedMps, double nearMps)
    {
        const double Stride = 1.08;
        double flooredSpeedMps = Math.Max(Math.Abs(speedMps), CreepLaw.SpeedFloorMps);
        double slipMps = Math.Clamp(nearMps, 1e-3, 5);
        double forceN = Force(slipMps, flooredSpeedMps, out _);
        double stride = Force(slipMps * Stride, flooredSpeedMps, out _) > forceN ? Stride : 1 / Stride;
        for (double nextN; (nextN = Force(slipMps * stride, flooredSpeedMps, out _)) > forceN && slipMps < 5; forceN = nextN)
        {
            slipMps *= stride;
        }

        return slipMps;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Scale(Surface surface, double flooredSpeedMps, bool sanded, out double scale)
    {
        double natural = surface.Curve.Peak(flooredSpeedMps, 0.5 * LoadN);
        double peak = surface.Peak ?? natural;
        if (sanded && peak < surface.SandedPeak)
        {
            peak = PiecewiseLinear.Between(peak, surface.SandedPeak, SandEffect);
        }

        scale = peak / natural;
        return peak;
    }
}
