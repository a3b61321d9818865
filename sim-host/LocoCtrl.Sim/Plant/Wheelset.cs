using System.Runtime.CompilerServices;

namespace LocoCtrl.Sim.Plant;

/// <summary>The axles that turn together: one, or all those on one motor. Speeds and forces are at the rim.</summary>
/// <param name="massKg">Without the rotor of an elastic drivetrain.</param>
internal sealed class Wheelset(AxleContact[] axles, int[] axleIndices, bool driven, double massKg, double radiusRatio, double stepS)
{
    /// <summary>
    /// Below this a braked wheel sticks to the rail, and its brake acts on the unit as dry friction. Creep alone would
    /// let a braked train crawl down a grade for ever.
    /// </summary>
    private const double StickMps = 0.05;

    // One linear step is trusted while it changes the slip by less than a quarter, or the force by very little.
    private const double TrustedSlipChange = 0.25;
    private const double TrustedForceChange = 0.004;
    private const int MaxIterations = 40;

    private readonly AxleContact[] _axles = axles;
    private readonly AxleContact? _only = axles is [var only] ? only : null;
    private readonly double _inertiaNsPerM = massKg / stepS;
    private double _shaftN;

    /// <summary>Positions of its axles in the unit. The motor obeys the first one's duty.</summary>
    public int[] AxleIndices { get; } = axleIndices;

    public bool Driven { get; } = driven;

    /// <summary>Null where the motor is rigid with the wheels, or there is none.</summary>
    public Drivetrain? Drivetrain { get; init; }

    /// <summary>A new wheel's radius over this one's: a worn wheel turns faster and pulls harder.</summary>
    public double RadiusRatio { get; } = radiusRatio;

    public double SpeedMps { get; set; }

    public double TravelM { get; private set; }

    public double MotorSpeedMps => Drivetrain?.SpeedMps ?? SpeedMps;

    /// <summary>The speed of wheels and rotor together, which their swinging against each other does not move.</summary>
    public double CentreSpeedMps => Drivetrain is { } rotor ? ((massKg * SpeedMps) + (rotor.RotorKg * rotor.SpeedMps)) / (massKg + rotor.RotorKg) : SpeedMps;

    public double MotorN { get; set; }

    /// <summary>The force that the motor's current would give a new wheel, if the motor were as declared.</summary>
    public double NominalMotorN { get; set; }

    /// <summary>The force that the friction brakes can oppose to its turning.</summary>
    public double BrakeN { get; set; }

    public double RailForceN { get; private set; }

    /// <summary>It sticks to the rail, and its step is not complete until <see cref="Hold"/>.</summary>
    public bool Sticks { get; private set; }

    /// <summary>For a wheel that sticks, how far either side of <see cref="RailForceN"/> it can hold.</summary>
    public double HoldingN { get; private set; }

    /// <summary>Mean speed over the last step, and the force that the brake really gave in it.</summary>
    public double MeanSpeedMps { get; private set; }

    public double BrakingN { get; private set; }

    public double EnergyJ => (0.5 * massKg * SpeedMps * SpeedMps) + (Drivetrain?.EnergyJ ?? 0);

    /// <summary>An implicit step: below the peak the contact's time constant is a fraction of a millisecond.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Step(double unitSpeedMps, double flooredSpeedMps)
    {
        _shaftN = Drivetrain?.Step(MotorN, SpeedMps) ?? MotorN;
        if (Sticks && Stick(unitSpeedMps))
        {
            return;
        }

        double beforeMps = SpeedMps;
        BrakingN = beforeMps < 0 ? -BrakeN : BrakeN;
        double afterMps = Solve(unitSpeedMps, flooredSpeedMps, _shaftN - BrakingN);
        if (BrakeN > 0 && (beforeMps < 0 ? afterMps >= 0 : afterMps <= 0))
        {
            if (Stick(unitSpeedMps))
            {
                return;
            }

            afterMps = StopOrReverse(unitSpeedMps, flooredSpeedMps);
        }

        Turn(afterMps);
    }

    /// <summary>Settles a wheel that sticks, once its unit has worked out how much of its hold it needs.</summary>
    /// <param name="share">From -1 to 1, positive where it holds the unit back.</param>
    public void Hold(double share, double unitSpeedMps)
    {
        double railN = RailForceN - (share * HoldingN);
        Spread(railN);

        // It rolls with the unit as far as the rail can turn it against its brake, and otherwise slides.
        double sign = Math.Sign(unitSpeedMps);
        double spareN = PeakN() - BrakeN + (sign * _shaftN);
        double afterMps = sign * Math.Clamp((sign * SpeedMps) + (spareN / _inertiaNsPerM), 0, Math.Abs(unitSpeedMps));
        BrakingN = _shaftN - railN - (_inertiaNsPerM * (afterMps - SpeedMps));
        Turn(afterMps);
    }

    private void Turn(double afterMps)
    {
        MeanSpeedMps = 0.5 * (SpeedMps + afterMps);
        TravelM += MeanSpeedMps * stepS;
        SpeedMps = afterMps;
    }

    /// <summary>Sticks if it can, and then offers the unit the range of force that both brake and rail allow. One that its motor turns with a moving unit rolls.</summary>
    private bool Stick(double unitSpeedMps)
    {
        double peakN = PeakN();
        bool rolls = _shaftN * Math.Sign(unitSpeedMps) > BrakeN;
        Sticks = BrakeN > 0 && !rolls && Math.Abs(unitSpeedMps) < StickMps && Math.Abs(_shaftN) - BrakeN < peakN;
        if (Sticks)
        {
            double lowN = Math.Max(_shaftN - BrakeN, -peakN);
            double highN = Math.Min(_shaftN + BrakeN, peakN);
            RailForceN = 0.5 * (lowN + highN);
            HoldingN = 0.5 * (highN - lowN);
        }

        return Sticks;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Solve(double unitSpeedMps, double flooredSpeedMps, double appliedN)
    {
        if (_only is not { } axle)
        {
            return Iterate(unitSpeedMps, flooredSpeedMps, appliedN);
        }

        double slipMps = SpeedMps - unitSpeedMps;
        double forceN = axle.Force(slipMps, flooredSpeedMps, out double stiffness);
        double changeMps = (appliedN - forceN) / (_inertiaNsPerM + stiffness);
        if (Math.Abs(changeMps) > TrustedSlipChange * Math.Abs(slipMps)
            && (Math.Abs(appliedN - forceN) > TrustedForceChange * axle.LoadN || stiffness < _inertiaNsPerM))
        {
            return Iterate(unitSpeedMps, flooredSpeedMps, appliedN);
        }

        RailForceN = axle.RailForceN = forceN + (stiffness * changeMps);
        return SpeedMps + changeMps;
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
            double surplusN = appliedN - Evaluate(speedMps - unitSpeedMps, flooredSpeedMps, out double stiffness) - (_inertiaNsPerM * (speedMps - SpeedMps));
            double nextMps = speedMps + (surplusN / (_inertiaNsPerM + stiffness));
            if (Math.Abs(surplusN) < toleranceN)
            {
                speedMps = nextMps;
                break;
            }

            (low, high) = surplusN > 0 ? (speedMps, high) : (low, speedMps);
            speedMps = nextMps > low && nextMps < high ? nextMps : 0.5 * (low + high);
        }

        // What the tolerance leaves over goes to the rail, so that momentum is kept exactly.
        double forceN = appliedN - (_inertiaNsPerM * (speedMps - SpeedMps));
        foreach (AxleContact axle in _axles)
        {
            axle.RailForceN += (forceN - RailForceN) / _axles.Length;
        }

        RailForceN = forceN;
        return speedMps;
    }

    private double StopOrReverse(double unitSpeedMps, double flooredSpeedMps)
    {
        double turningN = _shaftN + (_inertiaNsPerM * SpeedMps) - Evaluate(-unitSpeedMps, flooredSpeedMps, out _);
        if (Math.Abs(turningN) > BrakeN)
        {
            BrakingN = Math.CopySign(BrakeN, turningN);
            return Iterate(unitSpeedMps, flooredSpeedMps, _shaftN - BrakingN);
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
