namespace LocoCtrl.Sim.Driving;

/// <summary>
/// Sets the pace that reaches a stop when it is due. Again and again it thinks the rest of the leg through, and it
/// coasts as soon as coasting arrives in time. That test needs no knowledge of the tractive effort.
/// </summary>
internal sealed class Timekeeper : IPacer
{
    /// <summary>A forecast further off than this is acted on.</summary>
    private const double SlackS = 0.2;

    /// <summary>So near the stop, nothing can be changed any more.</summary>
    private const double SettledS = 3;

    /// <summary>Between reviews there passes at most this share of the time that is left.</summary>
    private const double ReviewShare = 0.04;

    /// <summary>A coasting train is kept above this share of its mean speed, as on a climb or after a low limit.</summary>
    private const double LeastSpeedShare = 0.4;
    private const double LeastCruiseMps = 0.1;
    private const double GreatestReserveShare = 0.3;
    private const int Bisections = 24;

    private readonly Leg _leg;
    private readonly Handling _handling;
    private readonly double _dueS;
    private readonly double _leastMps;
    private readonly double _reserveS;
    private double _cruiseMps;
    private bool _coasting;
    private bool _hasCoasted;
    private double _reviewAtS;
    private (double TimeS, double LateS)? _lastReview;

    public Timekeeper(Leg leg, Handling handling, in TrainState start, double runTimeS)
    {
        _leg = leg;
        _handling = handling;
        _dueS = start.TimeS + runTimeS;
        double meanMps = (leg.StopM - start.PositionM) / runTimeS;
        _leastMps = LeastSpeedShare * meanMps;

        // Coasting down to half speed takes v / 2a and loses a quarter of that. Time beyond this goes into cruising slower.
        _reserveS = meanMps * handling.MassKg / (8 * handling.ResistanceN(meanMps));
        _cruiseMps = CruiseFor(start, coasting: false, _dueS - ReserveS(start));
    }

    public Pace PaceAt(in TrainState now)
    {
        if (now.TimeS >= _reviewAtS && now.TimeS < _dueS - SettledS)
        {
            Review(now);
        }

        return PaceOf(_cruiseMps, _coasting);
    }

    private Pace PaceOf(double cruiseMps, bool coasting) => new(cruiseMps, coasting ? _leastMps : double.PositiveInfinity);

    private double ReserveS(in TrainState now) => Math.Min(_reserveS, GreatestReserveShare * (_dueS - now.TimeS));

    private void Review(in TrainState now)
    {
        double lateS = ArrivalS(now, PaceOf(_cruiseMps, coasting: true)) - _dueS;
        _coasting = lateS <= (_coasting ? SlackS : 0);
        _hasCoasted |= _coasting;
        if (lateS < -SlackS)
        {
            _cruiseMps = CruiseFor(now, coasting: true, _dueS);
        }
        else if (!_coasting && _cruiseMps < _leg.TopMps
            && ArrivalS(now, PaceOf(_cruiseMps, coasting: false)) > _dueS - (_hasCoasted ? 0 : 0.5 * ReserveS(now)))
        {
            // The train is weaker than was thought, and the time in hand is running out.
            _cruiseMps = CruiseFor(now, coasting: false, _dueS - ReserveS(now));
        }

        // Under power, the reviews close in on the moment to coast.
        double waitS = ReviewShare * (_dueS - now.TimeS);
        if (!_coasting)
        {
            const double Caution = 0.3;
            double gainedPerS = _lastReview is var (timeS, wasLateS) ? (wasLateS - lateS) / (now.TimeS - timeS) : double.PositiveInfinity;
            double doubledS = 2 * (now.TimeS - _lastReview?.TimeS) ?? 0;
            waitS = Math.Min(Math.Min(waitS, doubledS), gainedPerS > 0 ? Caution * lateS / gainedPerS : waitS);
        }

        _lastReview = _coasting ? null : (now.TimeS, lateS);
        _reviewAtS = now.TimeS + waitS;
    }

    /// <summary>The lowest cruising speed that arrives by a given time, or the leg's highest limit if none does.</summary>
    private double CruiseFor(in TrainState now, bool coasting, double byS)
    {
        double slowMps = Math.Min(LeastCruiseMps, _leg.TopMps);
        double fastMps = _leg.TopMps;
        for (int i = 0; i < Bisections; i++)
        {
            double middleMps = 0.5 * (slowMps + fastMps);
            (slowMps, fastMps) = ArrivalS(now, PaceOf(middleMps, coasting)) > byS ? (middleMps, fastMps) : (slowMps, middleMps);
        }

        return fastMps;
    }

    private double ArrivalS(in TrainState now, Pace pace) => Forecast.ArrivalS(_leg, _handling, now, pace, _leg.StopM, _dueS + (_dueS - now.TimeS), _leastMps);
}
