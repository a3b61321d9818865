namespace LocoCtrl.Sim.Plant;

/// <summary>The axles that turn together: one, or all those on one motor. Speeds and forces are at the rim.</summary>
internal sealed class Wheelset(AxleContact[] axles, int[] axleIndices, bool driven, double massKg, double radiusRatio)
{
    /// <summary>Below this a locked wheel sticks to the rail. Creep alone would let a braked train crawl down a grade for ever.</summary>
    private const double StickMps = 0.05;

    // One linear step is trusted while it changes the slip by less than a quarter, or the force by very little.
    private const double TrustedSlipChange = 0.25;
    private const double TrustedForceChange = 0.004;
    private const int MaxIterations = 40;

    private readonly AxleContact[] _axles = axles;

    /// <summary>Positions of its axles in the unit. The motor obeys the first one's duty.</summary>
    public int[] AxleIndices { get; } = axleIndices;

    public bool Driven { get; } = driven;

    public double MassKg { get; } = massKg;

    /// <summary>A new wheel's radius over this one's: a worn wheel turns faster and pulls harder.</summary>
    public double RadiusRatio { get; } = radiusRatio;

    public double SpeedMps { get; set; }

    public double TravelM { get; private set; }

    public double MotorN { get; set; }

    /// <summary>The force that the friction brakes can oppose to its turning.</summary>
    public double BrakeN { get; set; }

    public double RailForceN { get; private set; }

    /// <summary>For a wheel that sticks, how far either side of <see cref="RailForceN"/> it can hold. Otherwise 0.</summary>
    public double HoldingN { get; private set; }

    /// <summary>Mean speed over the last step, and the force that the brake really gave in it.</summary>
    public double MeanSpeedMps { get; private set; }

    public double BrakingN { get; private set; }

    /// <summary>An implicit step: below the peak the contact's time constant is a fraction of a millisecond.</summary>
    public void Step(double trainSpeedMps, double flooredSpeedMps, double stepS)
    {
        double beforeMps = SpeedMps;
        double inertiaNsPerM = MassKg / stepS;
        HoldingN = 0;
        BrakingN = beforeMps < 0 ? -BrakeN : BrakeN;
        double afterMps = Solve(trainSpeedMps, flooredSpeedMps, inertiaNsPerM, MotorN - BrakingN);
        if (BrakeN > 0 && (beforeMps < 0 ? afterMps >= 0 : afterMps <= 0))
        {
            afterMps = StopOrReverse(trainSpeedMps, flooredSpeedMps, inertiaNsPerM);
        }

        MeanSpeedMps = 0.5 * (beforeMps + afterMps);
        TravelM += MeanSpeedMps * stepS;
        SpeedMps = afterMps;
    }

    /// <summary>Settles the force of a wheel that sticks, once the train has worked out how much of its hold it needs.</summary>
    /// <param name="share">From -1 to 1, positive where it holds the train back.</param>
    public void Hold(double share) => Spread(RailForceN - (share * HoldingN));

    private double Solve(double trainSpeedMps, double flooredSpeedMps, double inertiaNsPerM, double appliedN)
    {
        double slipMps = SpeedMps - trainSpeedMps;
        if (_axles is not [AxleContact axle])
        {
            return Iterate(trainSpeedMps, flooredSpeedMps, inertiaNsPerM, appliedN);
        }

        double forceN = axle.Force(slipMps, flooredSpeedMps, out double stiffness);
        double changeMps = (appliedN - forceN) / (inertiaNsPerM + stiffness);
        if (Math.Abs(changeMps) > TrustedSlipChange * Math.Abs(slipMps)
            && (Math.Abs(appliedN - forceN) > TrustedForceChange * axle.LoadN || stiffness < inertiaNsPerM))
        {
            return Iterate(trainSpeedMps, flooredSpeedMps, inertiaNsPerM, appliedN);
        }

        RailForceN = axle.RailForceN = forceN + (stiffness * changeMps);
        return SpeedMps + changeMps;
    }

    /// <summary>Newton's method inside a bracket, for a step that may cross the knee of the curve.</summary>
    private double Iterate(double trainSpeedMps, double flooredSpeedMps, double inertiaNsPerM, double appliedN)
    {
        double low = double.NegativeInfinity;
        double high = double.PositiveInfinity;
        double speedMps = SpeedMps;
        double toleranceN = 1e-4 * _axles[0].LoadN;
        for (int i = 0; i < MaxIterations; i++)
        {
            double surplusN = appliedN - Evaluate(speedMps - trainSpeedMps, flooredSpeedMps, out double stiffness) - (inertiaNsPerM * (speedMps - SpeedMps));
            double nextMps = speedMps + (surplusN / (inertiaNsPerM + stiffness));
            if (Math.Abs(surplusN) < toleranceN)
            {
                speedMps = nextMps;
                break;
            }

            (low, high) = surplusN > 0 ? (speedMps, high) : (low, speedMps);
            speedMps = nextMps > low && nextMps < high ? nextMps : 0.5 * (low + high);
        }

        // What the tolerance leaves over goes to the rail, so that momentum is kept exactly.
        double forceN = appliedN - (inertiaNsPerM * (speedMps - SpeedMps));
        foreach (AxleContact axle in _axles)
        {
            axle.RailForceN += (forceN - RailForceN) / _axles.Length;
        }

        RailForceN = forceN;
        return speedMps;
    }

    private double StopOrReverse(double trainSpeedMps, double flooredSpeedMps, double inertiaNsPerM)
    {
        double turningN = MotorN + (inertiaNsPerM * SpeedMps) - Evaluate(-trainSpeedMps, flooredSpeedMps, out _);
        if (Math.Abs(turningN) > BrakeN)
        {
            BrakingN = Math.CopySign(BrakeN, turningN);
            return Iterate(trainSpeedMps, flooredSpeedMps, inertiaNsPerM, MotorN - BrakingN);
        }

        BrakingN = turningN;
        if (Math.Abs(trainSpeedMps) < StickMps)
        {
            double peakN = PeakN();
            double lowN = Math.Clamp(MotorN - BrakeN, -peakN, peakN);
            double highN = Math.Clamp(MotorN + BrakeN, -peakN, peakN);
            Spread(0.5 * (lowN + highN));
            HoldingN = 0.5 * (highN - lowN);
        }

        return 0;
    }

    private double Evaluate(double slipMps, double flooredSpeedMps, out double stiffnessNsPerM)
    {
        double totalN = 0;
        stiffnessNsPerM = 0;
        foreach (AxleContact axle in _axles)
        {
            totalN += axle.RailForceN = axle.Force(slipMps, flooredSpeedMps, out double stiffness);
            stiffnessNsPerM += stiffness;
        }

        return RailForceN = totalN;
    }

    private double PeakN()
    {
        double peakN = 0;
        foreach (AxleContact axle in _axles)
        {
            peakN += axle.PeakForceN;
        }

        return peakN;
    }

    private void Spread(double forceN)
    {
        double share = forceN / PeakN();
        foreach (AxleContact axle in _axles)
        {
            axle.RailForceN = share * axle.PeakForceN;
        }

        RailForceN = forceN;
    }
}
