namespace LocoCtrl.Sim.Driving;

/// <summary>How fast a driver means to go, within the limits.</summary>
/// <param name="CruiseMps">Not passed, even if that takes the brake.</param>
/// <param name="PullToMps">Above this the train coasts.</param>
internal readonly record struct Pace(double CruiseMps, double PullToMps)
{
    public static Pace Fastest { get; } = new(double.PositiveInfinity, double.PositiveInfinity);
}

/// <summary>The line from one stop to the next, and the force that a train needs at any place and speed on it.</summary>
internal sealed class Leg
{
    /// <summary>The plan changes force more slowly than the lever can, which leaves room to correct.</summary>
    private const double PlannedRateShare = 0.92;
    private const double LeastSettlingS = 0.2;

    /// <summary>The deceleration with which the train comes to rest: what it has when coasting, within these bounds, or what its jerk sheds in this time.</summary>
    private const double LeastLastMps2 = 0.04;
    private const double GreatestLastMps2 = 0.07;
    private const double LastS = 0.1;

    /// <summary>The brake goes on again by this much for each metre past the stop.</summary>
    private const double OverrunMps2PerM = 0.5;

    /// <summary>A descent that the brakes cannot hold is entered slowly, but not under this share of its limit.</summary>
    private const double CrawlShare = 0.25;

    /// <summary>The greatest change of grade that is seen coming, as an acceleration.</summary>
    private const double GradeChangeMps2 = 0.6;

    private readonly Stretch[] _stretches;

    /// <summary>At each stretch's end, the square of the speed from which braking meets every lower limit ahead, and the stop.</summary>
    private readonly double[] _curveEndM2ps2;
    private readonly Handling _handling;
    private readonly StopEasing _easing;
    private readonly double _tractionJerkMps3;
    private readonly double _brakeJerkMps3;
    private readonly double _settlingS;

    public Leg(Stretch[] stretches, bool endsInStop, Handling handling)
    {
        _stretches = stretches;
        _handling = handling;
        _tractionJerkMps3 = PlannedRateShare * handling.TractionRateNps / handling.MassKg;
        _brakeJerkMps3 = PlannedRateShare * handling.BrakeRateNps / handling.MassKg;
        _settlingS = LeastSettlingS + (2 * handling.LagS);
        Stretch last = stretches[^1];
        StopM = endsInStop ? last.ToM : double.PositiveInfinity;
        double coastingMps2 = Math.Clamp((last.LineN + handling.ResistanceN(0)) / handling.MassKg, LeastLastMps2, GreatestLastMps2);
        _easing = new StopEasing(_brakeJerkMps3, Math.Max(coastingMps2, _brakeJerkMps3 * LastS));

        // The curve aims short of the stop by the distance that easing the brake will add.
        _curveEndM2ps2 = new double[stretches.Length];
        double squareM2ps2 = endsInStop ? -2 * last.BrakingMps2 * _easing.ExtraM(last.BrakingMps2) : double.PositiveInfinity;
        for (int i = stretches.Length - 1; i >= 0; i--)
        {
            Stretch stretch = stretches[i];
            double limitM2ps2 = stretch.LimitMps * stretch.LimitMps;
            _curveEndM2ps2[i] = stretch.BrakingMps2 < 0 ? Math.Min(squareM2ps2, limitM2ps2) : squareM2ps2;
            squareM2ps2 = CurveM2ps2(i, stretch.FromM);
            if (i > 0 && stretch.LimitMps < stretches[i - 1].LimitMps)
            {
                squareM2ps2 = Math.Min(squareM2ps2, limitM2ps2);
            }
        }

        TopMps = stretches.Max(stretch => stretch.LimitMps);
    }

    /// <summary>Infinite on a line with no end.</summary>
    public double StopM { get; }

    /// <summary>Its highest limit.</summary>
    public double TopMps { get; }

    public ref readonly Stretch this[int index] => ref _stretches[index];

    /// <summary>The stretch at a position, sought from one nearby.</summary>
    public int Find(double positionM, int near)
    {
        while (near + 1 < _stretches.Length && positionM >= _stretches[near].ToM)
        {
            near++;
        }

        while (near > 0 && positionM < _stretches[near].FromM)
        {
            near--;
        }

        return near;
    }

    /// <summary>The force to ask for, which may be more than the train has.</summary>
    public double WantedN(int index, double positionM, double speedMps, Pace pace)
    {
        ref readonly Stretch stretch = ref _stretches[index];
        double massKg = _handling.MassKg;
        double dragN = _handling.ResistanceN(speedMps) + LineAheadN(index, positionM, speedMps);
        double coastingMps2 = -dragN / massKg;

        double cruiseMps = Math.Min(stretch.LimitMps, pace.CruiseMps);
        double wantedMps2 = Math.Max(Approach(cruiseMps - speedMps, 0, coastingMps2), -Math.Max(stretch.BrakingMps2, LeastLastMps2));
        if (pace.PullToMps < cruiseMps)
        {
            wantedMps2 = Math.Min(wantedMps2, Math.Max(coastingMps2, Approach(pace.PullToMps - speedMps, 0, coastingMps2)));
        }

        double curveMps = Math.Sqrt(Math.Max(0, CurveM2ps2(index, positionM)));
        if (double.IsFinite(curveMps))
        {
            // The curve is a function of position, so it falls more slowly for a train that is under it.
            double curveMps2 = -stretch.BrakingMps2 * (speedMps < curveMps ? speedMps / curveMps : 1);
            wantedMps2 = Math.Min(wantedMps2, Approach(curveMps - speedMps, curveMps2, coastingMps2));
        }

        double easedMps2 = _easing.DecelerationMps2(speedMps) + (OverrunMps2PerM * Math.Max(0, positionM - StopM));
        return Math.Min((massKg * Math.Max(wantedMps2, -easedMps2)) + dragN, _handling.MostTractionN(stretch.Adhesion));
    }

    private double CurveM2ps2(int index, double positionM)
    {
        ref readonly Stretch stretch = ref _stretches[index];
        double squareM2ps2 = _curveEndM2ps2[index] + (2 * stretch.BrakingMps2 * (stretch.ToM - positionM));
        return stretch.BrakingMps2 < 0 ? Math.Max(squareM2ps2, Math.Pow(CrawlShare * stretch.LimitMps, 2)) : squareM2ps2;
    }

    /// <summary>The acceleration that brings the train up to a moving target with no overshoot, ramps and lags allowed for.</summary>
    private double Approach(double gapMps, double targetMps2, double coastingMps2)
    {
        double closingMps2 = StopEasing.RateToClose(Math.Abs(gapMps), _brakeJerkMps3, _settlingS);
        double inNeutralMps2 = Math.Max(0, coastingMps2 - targetMps2);
        if (gapMps > 0 && closingMps2 > inNeutralMps2)
        {
            // Down to neutral it is traction that ramps, at a rate of its own.
            double shiftMps = 0.5 * inNeutralMps2 * inNeutralMps2 * ((1 / _tractionJerkMps3) - (1 / _brakeJerkMps3));
            closingMps2 = StopEasing.RateToClose(gapMps + shiftMps, _tractionJerkMps3, _settlingS);
        }

        return targetMps2 + Math.CopySign(closingMps2, gapMps);
    }

    /// <summary>The line's force here, or less where the lever must already be moving for a descent ahead.</summary>
    private double LineAheadN(int index, double positionM, double speedMps)
    {
        double lineN = _stretches[index].LineN;
        double jerkMps3 = Math.Min(_tractionJerkMps3, _brakeJerkMps3);
        double horizonM = positionM + (speedMps * GradeChangeMps2 / jerkMps3);
        for (int i = index + 1; i < _stretches.Length && _stretches[i].FromM < horizonM; i++)
        {
            lineN = Math.Min(lineN, _stretches[i].LineN + (_handling.MassKg * jerkMps3 * (_stretches[i].FromM - positionM) / speedMps));
        }

        return lineN;
    }
}
