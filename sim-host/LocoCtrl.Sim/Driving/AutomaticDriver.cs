using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;
using static System.FormattableString;

namespace LocoCtrl.Sim.Driving;

/// <summary>Drives from stop to stop with the lever alone: as fast as the limits allow, or to a running time.</summary>
internal sealed class AutomaticDriver : IDriver
{
    /// <summary>A train that comes to rest further short of its stop than this draws forward.</summary>
    public const double ArrivedWithinM = 0.5;

    /// <summary>The firmware gives no force in its first steps, and would then race to catch up with the lever.</summary>
    private const int BootSteps = 2;

    private const double CreepMps = 0.005;
    private const double CreepMps2 = 0.005;
    private const double StopToleranceM = 1;
    private const double TimeToleranceS = 0.5;
    private const double OverspeedToleranceMps = 1 / Si.KmhPerMps;

    /// <summary>The brake at a stop, beyond what the grade takes: firm at first, and light just before leaving.</summary>
    private const double FirmHoldMps2 = 0.4;
    private const double LightHoldMps2 = 0.03;

    private readonly DriverSpec _spec;
    private readonly Train _train;
    private readonly SpeedLimits _limits;
    private readonly Handling _handling;
    private readonly Lever _lever;
    private readonly ShortfallWatch _watch;
    private readonly Leg[] _legs;
    private readonly double _stepS;
    private int _leg;
    private int _stretch;
    private Timekeeper? _timekeeper;
    private double _departureS;
    private double _earlierLegsS;
    private bool _dwelling;

    /// <param name="durationS">The longest that the run can last.</param>
    public AutomaticDriver(Scenario scenario, Train train, SpeedLimits limits, double durationS)
    {
        _spec = scenario.Spec.Driver;
        _train = train;
        _limits = limits;
        _stepS = scenario.Spec.Controller.StepS;
        _handling = new Handling(scenario, train);
        _lever = new Lever(train, _handling, _stepS);
        _watch = new ShortfallWatch(train, _stepS);
        _legs = Route.Plan(scenario, train, limits, _handling, limits.TopMps * durationS);
        Depart(0);
    }

    public RunEnd? End { get; private set; }

    public string? Complaint => IsOverspeed || _lever.Position > 0 ? _watch.Complaint : null;

    /// <summary>The time so far, less that spent at stops.</summary>
    public double RunningTimeS { get; private set; }

    /// <summary>Null before the first stop.</summary>
    public double? MaxStopErrorM { get; private set; }

    private Leg Leg => _legs[_leg];

    /// <summary>A train that is only just held can creep on for ever, too slowly to be seen.</summary>
    private bool IsAtRest => _train.SpeedMps <= 0 || (_train.SpeedMps < CreepMps && _lever.AccelerationMps2 > -CreepMps2);

    private bool IsOverspeed => _train.SpeedMps > _limits.AtMps(_train.PositionM) + OverspeedToleranceMps;

    public DriverCommand Decide(double timeS)
    {
        _lever.Feel(Leg[_stretch].Adhesion);
        if (_dwelling && timeS >= _departureS - (0.5 * _stepS))
        {
            _leg++;
            Depart(timeS);
        }

        if (!_dwelling)
        {
            RunningTimeS = _earlierLegsS + timeS - _departureS;
            if (IsAtRest && _train.PositionM >= Leg.StopM - ArrivedWithinM)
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
        bool stopAhead = _dwelling || (timeS > _departureS && Leg.StopM - _train.PositionM <= _spec.StopAheadM);
        var command = new DriverCommand(_lever.Position, StopAhead: stopAhead);
        _watch.Observe(command);
        End ??= Failure();
        return command;
    }

    private TrainState Now(double timeS) => new(timeS, _train.PositionM, _train.MeanSpeedMps, _lever.ForceN, _lever.TractionGain, _stretch);

    private void Depart(double timeS)
    {
        _dwelling = false;
        _departureS = timeS;
        _stretch = 0;
        _timekeeper = _spec.RunTimeS is double runTimeS && Leg.StopM - _train.PositionM is > ArrivedWithinM and < double.PositiveInfinity
            ? new Timekeeper(Leg, _handling, Now(timeS), runTimeS)
            : null;
    }

    private void Drive(double timeS)
    {
        // The lever acts late, so it is worked for where the train will be by then. A driver does not chase the cab's surging in the couplers.
        double speedMps = Math.Max(0, _train.MeanSpeedMps + (_lever.AccelerationMps2 * _handling.LagS));
        double positionM = _train.PositionM + (_train.SpeedMps * _handling.LagS);
        _stretch = Leg.Find(positionM, _stretch);
        double wantedN = Leg.WantedN(_stretch, positionM, speedMps, _timekeeper?.PaceAt(Now(timeS)) ?? Pace.Fastest);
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
        double tookS = timeS - _departureS;
        MaxStopErrorM = Math.Max(MaxStopErrorM ?? 0, Math.Abs(errorM));
        _earlierLegsS = RunningTimeS;
        _departureS = _leg == _legs.Length - 1 ? double.PositiveInfinity : timeS + _spec.DwellS;
        _dwelling = true;
        if (errorM > StopToleranceM)
        {
            End = new RunEnd(Invariant($"The train overran its stop at {Leg.StopM:0} m by {errorM:0.0} m."), Failed: true);
        }
        else if (_spec.RunTimeS is double dueS && Math.Abs(tookS - dueS) > TimeToleranceS)
        {
            string remedy = tookS > dueS ? "`driver: fastest` gives the least time" : "the train cannot be driven so slowly";
            End = new RunEnd(Invariant($"The run_time_s of {dueS:0.##} s cannot be met: the run to the stop at {Leg.StopM:0} m took {tookS:0.0} s, and {remedy}."), Failed: true);
        }
        else if (_leg == _legs.Length - 1)
        {
            End = new RunEnd("The train stopped at the end of the line.");
        }
    }

    private void Hold(double timeS)
    {
        double releaseS = (FirmHoldMps2 * _handling.MassKg / _handling.BrakeRateNps) + (3 * _handling.LagS);
        bool leaving = _departureS - timeS < releaseS && IsAtRest;
        _lever.Set(-Math.Abs(_train.LineForceN) - (_handling.MassKg * (leaving ? LightHoldMps2 : FirmHoldMps2)));
    }

    private RunEnd? Failure()
    {
        bool runaway = _watch.IsRunningAway && (IsOverspeed || _train.PositionM > Leg.StopM + StopToleranceM);
        return runaway || _watch.HasStalled ? new RunEnd(_watch.Complaint!, Failed: true) : null;
    }
}
