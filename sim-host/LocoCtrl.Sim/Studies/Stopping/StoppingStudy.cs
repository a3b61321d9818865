using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Studies.Stopping;

internal sealed record Stop(double DistanceM, double TimeS);

/// <summary>Full-lever stops of a scenario's train on its line and rail, in closed loop, from position 0.</summary>
/// <param name="controllers">Default: the firmware as it is.</param>
internal sealed class StoppingStudy(Scenario scenario, CancellationToken cancel, ControllerFactory? controllers = null)
{
    /// <summary>The search works in steps of this, and reports a speed that it has run.</summary>
    private const double StepKmh = 0.1;

    /// <summary>A train that is no slower after this long is not going to stop.</summary>
    private const double PatienceS = 60;
    private const double LongestS = 7200;
    private const double WalkingKmh = 2;

    public double MaxSpeedKmh => scenario.MaxSpeedKmh;

    /// <summary>Null where the train does not stop, or not within <paramref name="limitM"/>.</summary>
    public Stop? From(double speedKmh, double limitM = double.PositiveInfinity)
    {
        var braking = new DriverSpec { Steps = [new DriverStep { AtS = 0, Demand = -1 }] };
        var run = new Simulator(scenario with { Spec = scenario.Spec with { StartSpeedKmh = speedKmh, Driver = braking, DurationS = LongestS } }, controllers);
        double slowestMps = run.Train.SpeedMps;
        double slowedAtS = 0;
        while (run.Train.SpeedMps > 0)
        {
            cancel.ThrowIfCancellationRequested();
            if (run.End is not null || run.Train.PositionM > limitM || run.TimeS > slowedAtS + PatienceS)
            {
                return null;
            }

            run.Step();
            if (run.Train.SpeedMps < slowestMps)
            {
                (slowestMps, slowedAtS) = (run.Train.SpeedMps, run.TimeS);
            }
        }

        return run.Train.PositionM <= limitM ? new Stop(run.Train.PositionM, run.TimeS) : null;
    }

    /// <summary>
    /// By bisection. Null where no speed will do. On patchy rail a stop from a little less can be a little longer,
    /// so this is a speed that does stop in time, with one just above it that does not.
    /// </summary>
    public double? HighestSpeedKmh(double limitM)
    {
        int stops = 0;
        int fails = (int)Math.Round(MaxSpeedKmh / StepKmh) + 1;
        while (fails - stops > 1)
        {
            int middle = (stops + fails) / 2;
            (stops, fails) = From(middle * StepKmh, limitM) is null ? (stops, middle) : (middle, fails);
        }

        // Below a walking pace the brake may catch a train before it slides, which is no help to one that is running.
        return stops > 0 && From(Math.Max(stops * StepKmh, Math.Min(WalkingKmh, MaxSpeedKmh))) is not null ? Math.Round(stops * StepKmh, 1) : null;
    }
}
