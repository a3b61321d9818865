namespace LocoCtrl.Sim.Plant;

/// <summary>
/// The axles that turn together: one, or all those on one motor. Speeds and forces are at the rim. Its state is in the
/// lane of its first axle, where <see cref="WheelLanes"/> takes the plain steps; the steps that need more are here.
/// </summary>
/// <param name="massKg">Without the rotor of an elastic drivetrain.</param>
internal sealed class Wheelset(WheelLanes lanes, AxleContact[] axles, int[] axleIndices, bool driven, double massKg, double radiusRatio)
{
    private const int MaxIterations = 40;

    private readonly AxleContact[] _axles = axles;
    private readonly int _lane = axleIndices[0] % Lanes.Count;

    /// <summary>Positions of its axles in the unit. The motor obeys the first one's duty.</summary>
    public int[] AxleIndices { get; } = axleIndices;

    public bool Driven { get; } = driven;

    /// <summary>Null where the motor is rigid with the wheels, or there is none.</summary>
    public Drivetrain? Drivetrain { get; init; }

    /// <summary>A new wheel's radius over this one's: a worn wheel turns faster and pulls harder.</summary>
    public double RadiusRatio { get; } = radiusRatio;

    public double SpeedMps => lanes.SpeedMps.Lane(_lane);

    public double TravelM => lanes.TravelM.Lane(_lane);

    /// <summary>The speed of wheels and rotor together, which their swinging against each other does not move.</summary>
    public double CentreSpeedMps => Drivetrain is { } rotor ? ((massKg * SpeedMps) + (rotor.RotorKg * rotor.SpeedMps)) / (massKg + rotor.RotorKg) : SpeedMps;

    public double MotorN => lanes.MotorN.Lane(_lane);

    /// <summary>The force that the motor's current would give a new wheel, if the motor were as declared.</summary>
    public double NominalMotorN => lanes.NominalMotorN.Lane(_lane);

    /// <summary>The force that the friction brakes can oppose to its turning.</summary>
    public ref double BrakeN => ref lanes.BrakeN.Lane(_lane);

    public double RailForceN
    {
        get => lanes.RailForceN.Lane(_lane);
        private set => lanes.RailForceN.Lane(_lane) = value;
    }

    /// <summary>The force that the brake really gave in the last step.</summary>
    public double BrakingN
    {
        get => lanes.BrakingN.Lane(_lane);
        private set => lanes.BrakingN.Lane(_lane) = value;
    }

    public double EnergyJ => (0.5 * massKg * SpeedMps * SpeedMps) + (Drivetrain?.EnergyJ ?? 0);

    public double MassKg => massKg;

    /// <summary>The most force that the rail can give all its axles.</summary>
    public double PeakN
    {
        get
        {
            double peakN = 0;
            foreach (AxleContact axle in _axles)
            {
                peakN += axle.PeakForceN;
            }

            return peakN;
        }
    }

    private double ShaftN => lanes.ShaftN.Lane(_lane);

    private double InertiaNsPerM => lanes.InertiaNsPerM.Lane(_lane);

    /// <summary>An implicit step: below the peak the contact's time constant is a fraction of a millisecond.</summary>
    /// <param name="linear">The linear step, which holds for one axle whose slip changes little.</param>
    /// <returns>False if its brake stops it and it sticks, which leaves the rest of the step to its lanes.</returns>
    public bool Step(double unitSpeedMps, double flooredSpeedMps, (double SpeedMps, double RailForceN)? linear, bool canStick)
    {
        double beforeMps = SpeedMps;
        BrakingN = beforeMps < 0 ? -BrakeN : BrakeN;
        double afterMps;
        if (linear is { } step)
        {
            afterMps = step.SpeedMps;
            RailForceN = _axles[0].RailForceN = step.RailForceN;
        }
        else
        {
            afterMps = Iterate(unitSpeedMps, flooredSpeedMps, ShaftN - BrakingN);
        }

        if (BrakeN > 0 && (beforeMps < 0 ? afterMps >= 0 : afterMps <= 0))
        {
            if (canStick)
            {
                return false;
            }

            afterMps = StopOrReverse(unitSpeedMps, flooredSpeedMps);
        }

        lanes.Turn(_lane, afterMps);
        return true;
    }

    /// <summary>Shares a force between its axles, in proportion to what each could bear.</summary>
    public void Spread(double forceN)
    {
        double share = forceN / PeakN;
        foreach (AxleContact axle in _axles)
        {
            axle.RailForceN = share * axle.PeakForceN;
        }
    }

    /// <summary>Newton's method inside a bracket, for a step that may cross the knee of the curve.</summary>
    private double Iterate(double unitSpeedMps, double flooredSpeedMps, double appliedN)
    {
        double low = double.NegativeInfinity;
        double high = double.PositiveInfinity;
        double speedMps = SpeedMps;
        double toleranceN = 1e-4 * _axles[0].LoadN;
        for (int i = 0; i < MaxIterations; i++)
        {
            double surplusN = appliedN - Evaluate(speedMps - unitSpeedMps, flooredSpeedMps, out double stiffness) - (InertiaNsPerM * (speedMps - SpeedMps));
            double nextMps = speedMps + (surplusN / (InertiaNsPerM + stiffness));
            if (Math.Abs(surplusN) < toleranceN)
            {
                speedMps = nextMps;
                break;
            }

            (low, high) = surplusN > 0 ? (speedMps, high) : (low, speedMps);
            speedMps = nextMps > low && nextMps < high ? nextMps : 0.5 * (low + high);
        }

        // What the tolerance leaves over goes to the rail, so that momentum is kept exactly.
        double forceN = appliedN - (InertiaNsPerM * (speedMps - SpeedMps));
        foreach (AxleContact axle in _axles)
        {
            axle.RailForceN += (forceN - RailForceN) / _axles.Length;
        }

        RailForceN = forceN;
        return speedMps;
    }

    private double StopOrReverse(double unitSpeedMps, double flooredSpeedMps)
    {
        double turningN = ShaftN + (InertiaNsPerM * SpeedMps) - Evaluate(-unitSpeedMps, flooredSpeedMps, out _);
        if (Math.Abs(turningN) > BrakeN)
        {
            BrakingN = Math.CopySign(BrakeN, turningN);
            return Iterate(unitSpeedMps, flooredSpeedMps, ShaftN - BrakingN);
        }

        BrakingN = turningN;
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
}
