using LocoCtrl.Firmware;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Driving;

/// <summary>What a driver knows of how the train answers the lever. Forces are for the whole train, negative in braking.</summary>
internal sealed class Handling
{
    /// <summary>The lever moves a little slower than the firmware's ramp, so that the force is never left behind it.</summary>
    private const double RampShare = 0.92;

    /// <summary>The eco driver leaves less in hand, in ramps and in braking, since each second that they take has to be made up with energy.</summary>
    private const double EcoRampShare = 0.99;
    private const double EcoPlannedShare = 1.04;
    private const double EcoBrakeShare = 0.9;

    /// <summary>The time constant with which the brake's release into a stop tapers off. The eco driver takes no more than the brake's own lag.</summary>
    private const double UsualTaperS = 0.15;

    /// <summary>The eco driver aims this far below each limit, and further where the couplers let the leading unit surge.</summary>
    private const double EcoLimitMarginMps = 0.04;
    private const double SurgeMarginMps = 0.1;

    /// <summary>A plan ramps more slowly still, to leave room for correcting: the more so, the longer the lever's whole travel takes.</summary>
    private static readonly PiecewiseLinear PlannedShareByRampS = new([(4, 0.92), (20, 0.6)]);

    /// <summary>The part of the brakes that a plan counts on. The rest is for correcting.</summary>
    private const double UsualBrakeShare = 0.8;
    private const double GreatestBrakeShare = 0.95;

    /// <summary>The part of the rail's peak that every axle can take, for all the weight transfer. Assumed.</summary>
    private const double SafeAdhesionShare = 0.7;

    /// <summary>The part of it that adaptive slip control can be expected to find. Assumed.</summary>
    private const double AdaptiveAdhesionShare = 0.9;

    /// <summary>No harder braking is planned than the lever can build up in this time.</summary>
    private const double LongestBrakeRampS = 8;

    /// <summary>The firmware hurries the units' brake cylinders; the wagons' have their whole lag.</summary>
    private const double UnitBrakeLagShare = 0.5;

    private readonly Train _train;
    private readonly double? _serviceMps2;
    private readonly double _unitBrakeN;
    private readonly double _unitWeightN;
    private readonly double _drivenWeightN;
    private readonly double _foundAdhesionShare;
    private readonly bool _hasSlipControl;
    private readonly double _usualBrakeShare;
    private readonly double _continuousN;
    private readonly double _thermalTimeS;

    public Handling(Scenario scenario, Train train)
    {
        ScenarioSpec spec = scenario.Spec;
        IReadOnlyList<VehicleSpec> units = scenario.Units;
        _train = train;
        _serviceMps2 = spec.Train.ServiceBrakingMps2;
        _unitBrakeN = train.MaxUnitBrakeN * Math.Min(1, spec.Plant.BrakeForceFactor);
        _unitWeightN = units.Sum(WeightN);
        _drivenWeightN = units.Sum(unit => unit.DrivenWeightN());
        _continuousN = units.Sum(unit => (unit.Drive.ContinuousForceKn ?? double.PositiveInfinity) * Si.Kilo);
        _thermalTimeS = units.Min(unit => unit.Drive.ThermalTimeS);
        _hasSlipControl = spec.Controller.Slip != SlipMode.Off;
        _foundAdhesionShare = spec.Controller.Slip == SlipMode.Adaptive ? AdaptiveAdhesionShare : SafeAdhesionShare;
        WheelLoadN = _unitWeightN / (2 * train.AxleCount);
        UnitsLengthM = units.Sum(unit => unit.LengthM);
        FullBrakeN = train.MaxUnitBrakeN + train.MaxWagonBrakeN;
        AccelerationMps2 = spec.Train.MaxAccelerationMps2 ?? double.PositiveInfinity;
        MayPulse = !(spec.Controller.Staging ?? units.Count > 1);

        bool isEco = spec.Driver.IsEco;
        (double rampShare, double plannedShare) = isEco ? (EcoRampShare, EcoPlannedShare) : (RampShare, 1);
        ReleasesBeforeLimits = isEco;
        _usualBrakeShare = isEco ? EcoBrakeShare : UsualBrakeShare;
        double comfortNps = units.Min(unit => unit.MaxJerkMps3) * MassKg;
        TractionRateNps = rampShare * Math.Min(comfortNps, train.MaxTractionN * units.Min(unit => unit.ForceRateNps() / (unit.Drive.MaxForceKn * Si.Kilo)));
        BrakeRateNps = rampShare * Math.Min(comfortNps, FullBrakeN * units.Min(unit => unit.ForceRateNps() / (unit.Brake.MaxForceKn * Si.Kilo)));
        TractionJerkMps3 = plannedShare * PlannedShareByRampS.At(train.MaxTractionN / TractionRateNps) * TractionRateNps / MassKg;
        BrakeJerkMps3 = plannedShare * PlannedShareByRampS.At(FullBrakeN / BrakeRateNps) * BrakeRateNps / MassKg;
        LastJerkMps3 = isEco ? units.Min(unit => unit.MaxJerkMps3) : BrakeJerkMps3;

        double stepS = spec.Controller.StepS;
        var roughness = new Roughness(spec.Plant);
        LimitMarginMps = !isEco ? 0 : EcoLimitMarginMps + (roughness.CouplerStiffnessNPerM > 0 && train.IsCoupled ? SurgeMarginMps : 0);
        DriveLagS = stepS + roughness.DriveDeadTimeS + (roughness.DriveLagFactor * units.Max(unit => unit.Drive.LagS));
        var wagons = scenario.WagonBrakeTiming();
        double unitsLagS = units.Max(unit => (UnitBrakeLagShare * unit.BrakeTiming().FillLagS) + unit.Brake.DeadTimeS);
        double brakeLagS = PiecewiseLinear.Between(unitsLagS, wagons.FillLagS + wagons.DeadTimeS, train.MaxWagonBrakeN / FullBrakeN);
        LagS = Math.Max(DriveLagS, stepS + brakeLagS);
        TaperS = isEco ? Math.Min(LagS, UsualTaperS) : UsualTaperS;

        static double WeightN(VehicleSpec unit) => unit.MassT * Si.Kilo * Si.GravityMps2;
    }

    public double MassKg => _train.InertialMassKg;

    public double WheelLoadN { get; }

    public double UnitsLengthM { get; }

    /// <summary>Of units and wagons together, at full lever.</summary>
    public double FullBrakeN { get; }

    /// <summary>The most that traction is to give.</summary>
    public double AccelerationMps2 { get; }

    public double LimitMarginMps { get; }

    /// <summary>The brake is off where a lower limit begins. Releasing it only there is quicker, but brakes away speed that has to be made up.</summary>
    public bool ReleasesBeforeLimits { get; }

    /// <summary>Where the firmware rests motors by itself, there is nothing for pulses of power to save.</summary>
    public bool MayPulse { get; }

    public double TractionRateNps { get; }

    public double BrakeRateNps { get; }

    /// <summary>The jerks to plan with.</summary>
    public double TractionJerkMps3 { get; }

    public double BrakeJerkMps3 { get; }

    public double TaperS { get; }

    /// <summary>The jerk of coming to rest. The eco driver takes what the vehicles allow, since a long, faint end makes the time of arrival uncertain.</summary>
    public double LastJerkMps3 { get; }

    public double DriveLagS { get; }

    /// <summary>How long the slower of drive and brake takes to follow the lever.</summary>
    public double LagS { get; }

    public double ResistanceN(double speedMps) => _train.Resistance.AtN(speedMps);

    /// <summary>The tractive force to be expected at full lever.</summary>
    public double AvailableN(double speedMps, double adhesion) => Math.Min(_train.AvailableN(speedMps), GripN(adhesion));

    /// <summary>The tractive effort that the rail can be expected to take.</summary>
    public double GripN(double adhesion) => _foundAdhesionShare * adhesion * _drivenWeightN;

    /// <summary>How long cold motors can give a tractive effort. Infinite within their continuous rating.</summary>
    public double OverheatsInS(double forceN) => forceN > _continuousN ? -_thermalTimeS * Math.Log(1 - Math.Pow(_continuousN / forceN, 2)) : double.PositiveInfinity;

    /// <summary>The most traction worth asking for. With no slip control, it is the driver who keeps the wheels from spinning.</summary>
    public double MostTractionN(double adhesion) => _hasSlipControl ? _train.MaxTractionN : Math.Min(_train.MaxTractionN, SafeAdhesionShare * adhesion * _drivenWeightN);

    /// <summary>The same for the brake, as a share of the lever's travel.</summary>
    public double MostBrakeShare(double adhesion) => _hasSlipControl ? 1 : GrippingBrakeShare(adhesion);

    /// <summary>The deceleration to plan with. It is negative on a descent where the brakes cannot hold the train.</summary>
    /// <param name="lineN">Grade and curve, positive where they hold the train back.</param>
    public double BrakingMps2(double lineN, double adhesion)
    {
        const double RollingMps = 1;
        double dragN = lineN + ResistanceN(RollingMps);
        double plannedShare = Math.Min(_serviceMps2 is null ? _usualBrakeShare : GreatestBrakeShare, GrippingBrakeShare(adhesion));
        double plannedMps2 = ((plannedShare * (_train.MaxWagonBrakeN + _unitBrakeN)) + dragN) / MassKg;

        // Where holding the train takes most of the brake, half of what is left is planned with.
        double mostShare = MostBrakeShare(adhesion);
        double utmostMps2 = ((mostShare * _train.MaxWagonBrakeN) + Math.Min(mostShare * _unitBrakeN, _foundAdhesionShare * adhesion * _unitWeightN) + dragN) / MassKg;
        double possibleMps2 = Math.Max(plannedMps2, utmostMps2 - (0.5 * Math.Abs(utmostMps2)));
        return Math.Min(Math.Min(possibleMps2, LongestBrakeRampS * BrakeJerkMps3), _serviceMps2 ?? double.PositiveInfinity);
    }

    /// <summary>Moves a force towards another at the lever's pace, pausing in neutral: a braking lever would cut traction at once.</summary>
    public double Ramp(double fromN, double toN, double stepS)
    {
        double changeN = stepS * (fromN > 0 || (fromN == 0 && toN > 0) ? TractionRateNps : BrakeRateNps);
        double forceN = Math.Clamp(toN, fromN - changeN, fromN + changeN);
        return forceN * fromN < 0 ? 0 : forceN;
    }

    private double GrippingBrakeShare(double adhesion) => Math.Min(1, SafeAdhesionShare * adhesion * _unitWeightN / _train.MaxUnitBrakeN);
}
