namespace LocoCtrl.Sim.Driving;

/// <summary>
/// Lets the brake off as the train comes to rest, so that it does not stop with a jolt. The speed that goes with a
/// deceleration a is (a² - last²) / 2j + taper (a - last): a steady jerk j, which tapers off at the very end.
/// </summary>
internal readonly struct StopEasing(double jerkMps3, double lastMps2, double taperS)
{
    public double DecelerationMps2(double speedMps) => RateToClose(speedMps + Speed(lastMps2), jerkMps3, taperS);

    /// <summary>How much further the train runs than if it kept a steady deceleration to the end.</summary>
    public double ExtraM(double brakingMps2)
    {
        if (brakingMps2 <= lastMps2)
        {
            return 0;
        }

        double fromMps = Speed(brakingMps2) - Speed(lastMps2);
        return Distance(brakingMps2) - Distance(lastMps2) - (fromMps * fromMps / (2 * brakingMps2));
    }

    /// <summary>
    /// The acceleration with which a gap in speed can be closed, if it is then to fade to nothing at this jerk and,
    /// towards the end, with this time constant.
    /// </summary>
    public static double RateToClose(double gapMps, double jerkMps3, double timeS) => jerkMps3 * (Math.Sqrt((timeS * timeS) + (2 * gapMps / jerkMps3)) - timeS);

    private double Speed(double mps2) => (mps2 * mps2 / (2 * jerkMps3)) + (taperS * mps2);

    /// <summary>The integral of v dv / a, as a function of a.</summary>
    private double Distance(double mps2)
    {
        double rampS = mps2 / jerkMps3;
        return (mps2 * ((rampS * rampS / 6) + (0.75 * taperS * rampS) + (taperS * taperS))) - (Speed(lastMps2) * (rampS + (taperS * Math.Log(mps2))));
    }
}
