using LocoCtrl.Sim.Driving.Planning;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;
using static System.FormattableString;

namespace LocoCtrl.Sim.Driving;

/// <summary>Drives from stop to stop with the master controller alone: as fast as the limits allow, or to a timetable.</summary>
internal sealed class AutomaticDriver : IDriver
{
    /// <summary>A train that comes to rest further short of its stop than this draws forward.</summary>
    public const double ArrivedWithinM = 0.5;

    /// <summary>The firmware gives no force in its first steps, and would then race to catch up with the lever.</summary>
    private const int BootSteps = 2;

    private const double CreepMps = 0.005;
    private const double CreepMps2 = 0.005;
    private const double StopToleranceM = 1;

    /// <summary>The brake at a stop, beyond what the grade takes: firm at first, and light just before leaving.</summary>
    private const double FirmHoldMps2 = 0.4;
    private const double LightHoldMps2 = 0.03;

    private readonly DriverSpec _spec;
    private readonly Train _train;
    private readonly LimitWatch _limits;
    private readonly Handling _handling;
    private readonly Lever _lever;
    private readonly ShortfallWatch _watch;
    private readonly Leg[] _legs;
    private readonly RunningCost? _cost;
    private readonly double _stepS;

    /// <summary>When the run ends, or the train is taken over.</summary>
    private readonly double _lastS;
    private int _leg;
    private int _stretch;
    private IPacer? _pacer;
    private EcoPlan? _plan;
    private double _tripStartS;
    private double _departureS;
    private double _earlierLegsS;
    private bool _dwelling;

    /// <param name="durationS">The longest that the run can last.</param>
    public AutomaticDriver(Scenario scenario, Train train, SpeedLimits limits, double durationS)
    {
        _spec = scenario.Spec.Driver;
        _train = train;
        _limits = new LimitWatch(train, limits);
        _stepS = scenario.Spec.Controller.StepS;
        _handling = new Handling(scenario, train);
        _lever = new Lever(train, _handling, _stepS);
        _watch = new ShortfallWatch(train, _stepS);
        _legs = Route.Plan(scenario, train, limits, _handling, limits.TopMps * durationS);
        _cost = _spec.IsEco ? new RunningCost(scenario, train, EcoPlan.CostSpeeds, RailLoss.Of(scenario)) : null;
        _lastS = Math.Min(durationS, _spec.TakeOver is [var first, ..] ? first.AtS - _stepS : durationS);
        Timetable = new Timetable(scenario);
        Depart(0);
    }

    public RunEnd? End { get; private set; }

    public string? Complaint => _limits.IsOverspeed || _lever.Position > 0 ? _watch.Complaint : null;

    /// <summary>The time so far, less that spent at stops.</summary>
    public double RunningTimeS { get; private set; }

    /// <summary>Null before the first stop.</summary>
    public double? MaxStopErrorM { get; private set; }

    public Timetable Timetable { get; }

    private Leg Leg => _legs[_leg];

    /// <summary>A train that is only just held can creep on for ever, too slowly to be seen.</summary>
    private bool IsAtRest => _train.SpeedMps <= 0 || (_train.SpeedMps < CreepMps && _lever.AccelerationMps2 > -CreepMps2);

    public DriverCommand Decide(double timeS)
    {
        _lever.Feel(Leg[_stretch].Adhesion);
        _limits.Observe();
        if (_dwelling && timeS >= _departureS - (0.5 * _stepS))
        {
            _leg++;
            Depart(timeS);
        }

        if (!_dwelling)
        {
            RunningTimeS = _earlierLegsS + timeS - _departureS;
            if (!Timetable.Next.IsStop && _train.PositionM >= Timetable.Next.PositionM)
            {
                Timetable.Reach(new Passing(timeS - _tripStartS, _train.SpeedMps));
                SetPacer(timeS);
            }
            else if (IsAtRest && _train.PositionM >= Leg.StopM - ArrivedWithinM)
            {
                Arrive(timeS);
            }
        }

        if (_dwelling)
        {
            Hold(timeS);
        }
        else if (timeS >= BootSteps * _stepS)
        {
            Drive(timeS);
        }

        // The signal drops for the step of each departure, even where the next stop is near.
        bool stopAhead = _dwelling ? timeS < _departureS - _spec.DepartureNoticeS : timeS > _departureS && Leg.StopM - _train.PositionM <= _spec.StopAheadM;
        var command = new DriverCommand(_lever.Position, StopAhead: stopAhead);
        _watch.Observe(command);
        End ??= Failure(timeS);
        return command;
    }

    private TrainState Now(double timeS) => new(timeS, _train.PositionM, _train.MeanSpeedMps, _lever.ForceN, _lever.TractionGain, _stretch);

    private void Depart(double timeS)
    {
        _dwelling = false;
        _departureS = timeS;
        _stretch = 0;
        if (!Timetable.IsJourney)
        {
            (_tripStartS, _plan) = (timeS, null);
        }

        SetPacer(timeS);
    }

    private void SetPacer(double timeS)
    {
        TimingPoint next = Timetable.Next;
        _pacer = null;
        if (next.PositionM - _train.PositionM <= ArrivedWithinM || !(Timetable.IsJourney || double.IsFinite(next.ArrivalS.Max)))
        {
            return;
        }

        Leg.KeepFloor(_lever.TractionGain);
        if (_cost is null)
        {
            _pacer = new Timekeeper(Leg, _handling, Now(timeS), next.ArrivalS.Max);
            return;
        }

        _plan ??= new EcoPlan(_train, _handling, _cost, Timetable.IsJourney ? _legs : [Leg], Now(timeS), Timetable.IsJourney ? Timetable.Points : [next]);
        _pacer = new EcoPacer(Leg, _handling, _plan, Timetable.IsJourney ? Timetable.Passings.Count : 0, Now(timeS), _tripStartS);
    }

    private void Drive(double timeS)
    {
        // The lever acts late, so it is worked for where the train will be by then. A driver does not chase the cab's surging in the couplers.
        double speedMps = Math.Max(0, _train.MeanSpeedMps + (_lever.AccelerationMps2 * _handling.LagS));
        double positionM = _train.PositionM + (_train.SpeedMps * _handling.LagS);
        _stretch = Leg.Find(positionM, _stretch);
        if (_pacer is not null)
        {
            Leg.KeepFloor(_lever.TractionGain);
        }

        double wantedN = Leg.WantedN(_stretch, positionM, speedMps, _pacer?.PaceAt(Now(timeS)) ?? Pace.Fastest);
        if (_train.SpeedMps <= 0 && _train.LineForceN > _handling.ResistanceN(0) && _lever.ForceN < Math.Min(wantedN, _train.LineForceN))
        {
            // On a hill the firmware hands over from brake to traction, which it can do only if it is asked for enough.
            _lever.Set(Math.Min(wantedN, _train.LineForceN + _handling.ResistanceN(0)));
        }
        else
        {
            _lever.MoveTowards(wantedN, Leg[_stretch].Adhesion);
        }
    }

    private void Arrive(double timeS)
    {
        double errorM = _train.PositionM - Leg.StopM;
        TimingPoint stop = Timetable.Next;
        bool isLast = _leg == _legs.Length - 1;
        Timetable.Reach(new Passing(timeS - _tripStartS, 0));
        MaxStopErrorM = Math.Max(MaxStopErrorM ?? 0, Math.Abs(errorM));
        _earlierLegsS = RunningTimeS;
        _departureS = isLast ? double.PositiveInfinity : Math.Max(timeS + stop.DwellS, _tripStartS + stop.DepartureS.Min);
        _dwelling = true;
        if (errorM > StopToleranceM)
        {
            End = Failed(Invariant($"The train overran its stop at {Leg.StopM:0} m by {errorM:0.0} m."));
        }
        else if (isLast || (Timetable.Misses is not null && !Timetable.IsJourney))
        {
            End = Failed(null) ?? new RunEnd("The train stopped at the end of the line.");
        }
    }

    private void Hold(double timeS)
    {
        double releaseS = (FirmHoldMps2 * _handling.MassKg / _handling.BrakeRateNps) + (3 * _handling.LagS);
        bool leaving = _departureS - timeS < releaseS && IsAtRest;
        _lever.Set(-Math.Abs(_train.LineForceN) - (_handling.MassKg * (leaving ? LightHoldMps2 : FirmHoldMps2)));
    }

    /// <summary>A missed limit or window does not end the run, but fails it when it does end.</summary>
    private RunEnd? Failure(double timeS)
    {
        bool runaway = _watch.IsRunningAway && (_limits.IsOverspeed || _train.PositionM > Leg.StopM + StopToleranceM);
        return runaway || _watch.HasStalled ? Failed(_watch.Complaint) : timeS >= _lastS - (0.5 * _stepS) ? Failed(null) : null;
    }

    /// <summary>Null where there is no cause, and nothing has been missed.</summary>
    private RunEnd? Failed(string? cause) =>
        string.Join(' ', new[] { cause, _limits.Miss, Timetable.Misses }.OfType<string>()) is { Length: > 0 } message ? new RunEnd(message, Failed: true) : null;
}
