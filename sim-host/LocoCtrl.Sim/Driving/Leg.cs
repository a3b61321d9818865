using LocoCtrl.Sim.Driving.Planning;

namespace LocoCtrl.Sim.Driving;

/// <summary>The line from one stop to the next, and the force that a train needs at any place and speed on it.</summary>
internal sealed class Leg
{
    private const double LeastSettlingS = 0.2;

    /// <summary>So near the stop, the train is brought to rest rather than crept further.</summary>
    private const double NearEnoughM = 0.1;

    /// <summary>The deceleration with which the train comes to rest: what it has when coasting, within these bounds, or what its jerk sheds in this time.</summary>
    private const double LeastLastMps2 = 0.04;
    private const double GreatestLastMps2 = 0.07;
    private const double LastS = 0.1;

    /// <summary>The brake goes on again by this much for each metre past the stop.</summary>
    private const double OverrunMps2PerM = 0.5;

    /// <summary>Above this share of the curve's speed, a train is taken to be about to meet it.</summary>
    private const double FarUnderShare = 0.5;

    /// <summary>A slow train has no time to build up the full braking. It follows a curve whose braking is built up in this time.</summary>
    private const double GentleRampS = 1;

    /// <summary>Speed over that curve counts this many times, so that it has no say in the stop of a faster train.</summary>
    private const double GentleExcessWeight = 8;

    /// <summary>The greatest change of grade that is seen coming, as an acceleration.</summary>
    private const double GradeChangeMps2 = 0.6;

    /// <summary>The speeds of the advice are approached with this much more settling time than a limit, and the brake's are read this far ahead.</summary>
    private const double AdviceSettlingS = 0.3;
    private const double AdviceAheadS = 1;

    /// <summary>A rising floor is read this far ahead, so that the train is not left behind it.</summary>
    private const double FloorAheadS = 3;

    /// <summary>The floor is worked out again once the tractive effort has turned out this much other than it was taken to be.</summary>
    private const double FloorGainStep = 0.03;

    private readonly Stretch[] _stretches;
    private readonly BrakingCurve _curve;
    private readonly BrakingCurve _gentleCurve;
    private readonly Handling _handling;
    private readonly StopEasing _easing;
    private readonly double _settlingS;
    private SpeedFloor? _floor;
    private double _floorGain = double.PositiveInfinity;

    public Leg(Stretch[] stretches, bool endsInStop, Handling handling)
    {
        _stretches = stretches;
        _handling = handling;
        _settlingS = LeastSettlingS + (2 * handling.LagS);
        Stretch last = stretches[^1];
        StopM = endsInStop ? last.ToM : double.PositiveInfinity;
        double coastingMps2 = Math.Clamp((last.LineN + handling.ResistanceN(0)) / handling.MassKg, LeastLastMps2, GreatestLastMps2);
        _easing = new StopEasing(_handling.BrakeJerkMps3, Math.Max(coastingMps2, handling.LastJerkMps3 * LastS), handling.TaperS);
        Func<double, double>? releaseS = handling.ReleasesBeforeLimits ? ReleaseS : null;
        _curve = new BrakingCurve(stretches, endsInStop ? _easing : null, double.PositiveInfinity, releaseS);
        _gentleCurve = new BrakingCurve(stretches, endsInStop ? _easing : null, GentleRampS * _handling.BrakeJerkMps3, releaseS);
        TopMps = stretches.Max(stretch => stretch.LimitMps);
    }

    /// <summary>Infinite on a line with no end.</summary>
    public double StopM { get; }

    /// <summary>Its highest limit.</summary>
    public double TopMps { get; }

    public IReadOnlyList<Stretch> Stretches => _stretches;

    public ref readonly Stretch this[int index] => ref _stretches[index];

    /// <summary>Makes any pace keep the speed that the climbs ahead need, for a train with this share of its expected tractive effort.</summary>
    public void KeepFloor(double tractionGain)
    {
        if (Math.Abs(tractionGain - _floorGain) > FloorGainStep)
        {
            (_floor, _floorGain) = (new SpeedFloor(_stretches, _handling, tractionGain), tractionGain);
        }
    }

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
        double resistanceN = _handling.ResistanceN(speedMps) + stretch.TunnelN(speedMps);
        double dragN = resistanceN + LineAheadN(index, positionM, speedMps);
        double coastingMps2 = -dragN / massKg;

        double floorMps = FloorMps(index, positionM, speedMps);
        double cruiseMps = Math.Min(stretch.LimitMps, Math.Max(pace.CruiseMps, floorMps));
        double wantedMps2 = Math.Max(Approach(cruiseMps - speedMps, 0, coastingMps2), -Math.Max(stretch.BrakingMps2, LeastLastMps2));
        wantedMps2 = Math.Min(wantedMps2, Math.Max(coastingMps2, _handling.AccelerationMps2));
        double curveMps2 = Follow(_curve, FarUnderShare, 1);
        if (curveMps2 < wantedMps2)
        {
            wantedMps2 = Math.Clamp(Follow(_gentleCurve, 1, GentleExcessWeight), curveMps2, wantedMps2);
        }

        if (StopM - positionM < NearEnoughM)
        {
            wantedMps2 = Math.Min(wantedMps2, -_gentleCurve.BrakingMps2(index));
        }

        double easedMps2 = _easing.DecelerationMps2(speedMps) + (OverrunMps2PerM * Math.Max(0, positionM - StopM));
        double wantedN = Math.Min((massKg * Math.Max(wantedMps2, -easedMps2)) + dragN, _handling.MostTractionN(stretch.Adhesion));
        double pullToMps = Math.Max(pace.PullToMps, floorMps);
        if (pullToMps >= cruiseMps)
        {
            return wantedN;
        }

        // The coming descent, for which a limit makes the driver ease off early, is already in the advice.
        double advisedN = pace.PulseN ?? (pace.Advice is { } advice ? AdvisedN(advice, positionM, speedMps, resistanceN + stretch.LineN) : 0);
        double pacedN = Math.Max(advisedN, (massKg * Approach(pullToMps - speedMps, 0, coastingMps2)) + dragN);

        // Advice to brake does not go beyond the service brake.
        return Math.Min(wantedN, Math.Max(pacedN, Math.Min(0, dragN - (massKg * Math.Min(stretch.BrakingMps2, easedMps2)))));

        double Follow(BrakingCurve curve, double underShare, double excessWeight)
        {
            // The curve is a function of position, so it falls more slowly for a train that is under it.
            double curveMps = curve.SpeedMps(index, positionM);
            double fallMps2 = curve.BrakingMps2(index) * (speedMps < underShare * curveMps ? speedMps / (underShare * curveMps) : 1);
            double followingMps2 = Approach((curveMps - speedMps) * (speedMps > curveMps ? excessWeight : 1), -fallMps2, coastingMps2);
            return curve.TargetMps(index) is > 0 and var targetMps ? Math.Max(followingMps2, Approach(targetMps - speedMps, 0, coastingMps2)) : followingMps2;
        }
    }

    /// <summary>How much longer than steady braking it takes to release the brake into a speed, to well within the margin below the limit.</summary>
    private double ReleaseS(double brakingMps2) =>
        (0.5 * brakingMps2 / _handling.BrakeJerkMps3) + (_settlingS * Math.Log(1 + (brakingMps2 * _settlingS / _handling.LimitMarginMps)));

    private double FloorMps(int index, double positionM, double speedMps)
    {
        double aheadM = positionM + (FloorAheadS * speedMps);
        return _floor is null ? 0 : Math.Max(_floor.SpeedMps(index, positionM), _floor.SpeedMps(Find(aheadM, index), aheadM));
    }

    /// <summary>Each notch drives the train towards its own speed, with no more than its own force.</summary>
    public double AdvisedN(Advice advice, double positionM, double speedMps, double dragN)
    {
        double TowardsN(double targetMps) => (_handling.MassKg * Approach(targetMps - speedMps, 0, -dragN / _handling.MassKg, AdviceSettlingS)) + dragN;

        Efforts efforts = advice.Cost.EffortsAt(speedMps);
        Span<double> speedsMps = stackalloc double[Advice.Notches];
        advice.Read(positionM, speedsMps);
        double forceN = 0;
        for (int notch = 0; notch < Advice.PullNotches && (notch == 0 || forceN > 0); notch++)
        {
            // Full power is whatever the train can give, assist included.
            forceN = Math.Max(forceN, Math.Min(notch < Advice.PullNotches - 1 ? Advice.ForceN(efforts, notch) : double.PositiveInfinity, TowardsN(speedsMps[notch])));
        }

        if (forceN > 0)
        {
            return forceN;
        }

        advice.Read(positionM + (AdviceAheadS * speedMps), speedsMps);
        for (int notch = Advice.PullNotches; notch < Advice.Notches; notch++)
        {
            forceN = Math.Min(forceN, Math.Max(-Advice.ForceN(efforts, notch), TowardsN(speedsMps[notch])));
        }

        return forceN;
    }

    /// <summary>The acceleration that brings the train up to a moving target with no overshoot, ramps and lags allowed for.</summary>
    private double Approach(double gapMps, double targetMps2, double coastingMps2, double longerS = 0)
    {
        double closingMps2 = StopEasing.RateToClose(Math.Abs(gapMps), _handling.BrakeJerkMps3, _settlingS + longerS);
        double inNeutralMps2 = Math.Max(0, coastingMps2 - targetMps2);
        if (gapMps > 0 && closingMps2 > inNeutralMps2)
        {
            // Down to neutral it is traction that ramps, at a rate of its own.
            double shiftMps = 0.5 * inNeutralMps2 * inNeutralMps2 * ((1 / _handling.TractionJerkMps3) - (1 / _handling.BrakeJerkMps3));
            closingMps2 = StopEasing.RateToClose(gapMps + shiftMps, _handling.TractionJerkMps3, _settlingS + longerS);
        }

        return targetMps2 + Math.CopySign(closingMps2, gapMps);
    }

    /// <summary>The line's force here, or less where the lever must already be moving for a descent ahead.</summary>
    private double LineAheadN(int index, double positionM, double speedMps)
    {
        double lineN = _stretches[index].LineN;
        double jerkMps3 = Math.Min(_handling.TractionJerkMps3, _handling.BrakeJerkMps3);
        double horizonM = positionM + (speedMps * GradeChangeMps2 / jerkMps3);
        for (int i = index + 1; i < _stretches.Length && _stretches[i].FromM < horizonM; i++)
        {
            lineN = Math.Min(lineN, _stretches[i].LineN + (_handling.MassKg * jerkMps3 * (_stretches[i].FromM - positionM) / speedMps));
        }

        return lineN;
    }
}
