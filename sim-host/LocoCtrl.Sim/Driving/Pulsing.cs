using LocoCtrl.Sim.Driving.Planning;

namespace LocoCtrl.Sim.Driving;

/// <summary>
/// Holds a speed by pulses with coasting between them, where that is cheaper than a small steady force.
/// An energised motor loses some power however little it gives.
/// </summary>
internal sealed class Pulsing(Leg leg, Handling handling)
{
    /// <summary>The speed swings by this share of itself, either way. A slow train's swings by a fixed amount, up to a greater share.</summary>
    private const double SwingShare = 0.025;
    private const double SlowSwingMps = 0.35;
    private const double SlowSwingShare = 0.2;
    private const double LeastSwingMps = 0.1;

    /// <summary>A pulse must be at least this many times the steady force.</summary>
    private const double LeastPulseRatio = 1.3;

    /// <summary>It changes the acceleration by no more than this. Assumed, for comfort.</summary>
    private const double ComfortMps2 = 0.5;

    /// <summary>Pulses are not worth the trouble for less than this share of what the steady force costs.</summary>
    private const double LeastSavingShare = 0.02;

    /// <summary>The speed must be wanted for this long, or the last swing would upset the coasting that follows.</summary>
    private const double SteadyS = 15;

    /// <summary>A swing under the limit loses time, on which at most this share of the saving is spent.</summary>
    private const double SpentShare = 0.15;
    private const double UnderLimitMps = 0.15;

    /// <summary>The shares of a pulse from which an advised force is taken up, and below which it is dropped.</summary>
    private const double OnShare = 0.5;
    private const double OffShare = 0.15;

    private bool _isOn;

    /// <summary>Null where the advice is to be followed as it is.</summary>
    /// <param name="price">Of a second.</param>
    /// <param name="pointM">The next timing point.</param>
    public double? ForceN(in TrainState now, Pace pace, double price, double pointM)
    {
        double? forceN = pace.Advice is { } advice && double.IsInfinity(pace.CruiseMps) && now.SpeedMps > LeastSwingMps && now.PositionM + (SteadyS * now.SpeedMps) < pointM
            ? Swing(now, advice, price) ?? Gather(now, advice)
            : null;
        _isOn = forceN is null ? now.ForceN != 0 : forceN != 0;
        return forceN;
    }

    /// <summary>Where the speed is not held, a small force that is advised waits until it has grown to a useful one.</summary>
    private double? Gather(in TrainState now, Advice advice)
    {
        double advisedN = leg.AdvisedN(advice, now.PositionM, now.SpeedMps, SteadyN(leg[now.Stretch], now.SpeedMps));
        return PulseFor(advisedN, advice, now.SpeedMps) is var (pulseN, _) && Math.Abs(advisedN) < (_isOn ? OffShare : OnShare) * pulseN ? 0 : null;
    }

    /// <summary>The size of the pulses that should stand in for a force, and what they save each second. Null where they are not worth it.</summary>
    private (double PulseN, double Saving)? PulseFor(double forceN, Advice advice, double speedMps)
    {
        double pulseN = Math.Min(Advice.ForceN(advice.Cost.EffortsAt(speedMps), NotchFor(forceN)), ComfortMps2 * handling.MassKg);
        double saving = advice.Cost.SteadyExtraRate(forceN, speedMps);
        return forceN != 0 && pulseN > LeastPulseRatio * Math.Abs(forceN) && saving > LeastSavingShare * Math.Abs(advice.Cost.Rate(forceN, speedMps)) ? (pulseN, saving) : null;
    }

    private static int NotchFor(double forceN) => forceN > 0 ? 0 : Advice.PullNotches;

    private double? Swing(in TrainState now, Advice advice, double price)
    {
        double speedMps = now.SpeedMps;
        Stretch stretch = leg[now.Stretch];
        double steadyN = SteadyN(stretch, speedMps);
        if (PulseFor(steadyN, advice, speedMps) is not var (pulseN, saving))
        {
            return null;
        }

        int sign = Math.Sign(steadyN);
        int notch = NotchFor(steadyN);
        Span<double> here = stackalloc double[Advice.Notches];
        Span<double> ahead = stackalloc double[Advice.Notches];
        advice.Read(now.PositionM, here);
        advice.Read(now.PositionM + (SteadyS * speedMps), ahead);
        double topMps = stretch.LimitMps - UnderLimitMps;
        double affordedMps = (SpentShare * speedMps * saving / price) + Math.Max(0, topMps - here[notch]);
        double swingMps = Math.Min(Math.Clamp(SlowSwingMps, SwingShare * speedMps, SlowSwingShare * speedMps), affordedMps);
        double middleMps = Math.Min(here[notch], topMps - swingMps);
        if (swingMps < LeastSwingMps || Math.Abs(speedMps - middleMps) > 2 * swingMps || ahead[notch] < middleMps - swingMps)
        {
            return null;
        }

        // The speed goes on changing for as long as the force takes to come down to the steady one.
        double spareN = Math.Max(0, sign * (now.ForceN - steadyN));
        double comingMps = spareN * ((0.5 * spareN / (sign > 0 ? handling.TractionRateNps : handling.BrakeRateNps)) + handling.LagS) / handling.MassKg;
        double gainedMps = sign * (speedMps - middleMps);

        // A pulse goes no further than coasting takes back before the grade or the limit changes.
        double mostMps = Math.Min(CoastedMps(now, sign, 2 * swingMps) - swingMps, swingMps);
        return mostMps < -0.5 * swingMps ? null : (_isOn ? gainedMps + comingMps < mostMps : gainedMps < -swingMps) ? sign * pulseN : 0;
    }

    /// <summary>How much speed coasting loses from here, or with a negative sign gains, before it turns the other way or the limit changes.</summary>
    private double CoastedMps(in TrainState now, int sign, double enoughMps)
    {
        double sumMps = 0;
        for (int i = now.Stretch; i < leg.Stretches.Count && sumMps < enoughMps; i++)
        {
            double forceN = sign * SteadyN(leg[i], now.SpeedMps);
            if (forceN <= 0 || leg[i].LimitMps != leg[now.Stretch].LimitMps)
            {
                break;
            }

            sumMps += forceN * (leg[i].ToM - Math.Max(leg[i].FromM, now.PositionM)) / (handling.MassKg * now.SpeedMps);
        }

        return sumMps;
    }

    private double SteadyN(in Stretch stretch, double speedMps) => stretch.LineN + stretch.TunnelN(speedMps) + handling.ResistanceN(speedMps);
}
