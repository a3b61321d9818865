using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Fleet;

/// <summary>What the line and the timetable ask of traction. The defaults are assumed.</summary>
internal sealed record Duty
{
    /// <summary>The study's 102 (1 + γ): the N/kN that an acceleration of 1 m/s² takes, with 6 % for rotating parts.</summary>
    private const double NPerKnPerMps2 = 102 * 1.06;

    /// <summary>The study's 2.725, which is g over 3.6: kW from tonnes, adhesion and km/h.</summary>
    private const double KwPerTonneKmh = 2.725;

    public double GradePermille { get; init; } = 9;

    public double Adhesion { get; init; } = 0.25;

    public double SpeedKmh { get; init; } = 50;

    public double AccelerationMps2 { get; init; } = 0.03;

    public double? GivenCouplingRatio { get; init; }

    public double? GivenResistanceRatio { get; init; }

    /// <summary>The mass of traction that a tonne of train needs.</summary>
    /// <exception cref="InputException">No mass of traction would do.</exception>
    public double CouplingRatio => GivenCouplingRatio ?? WorkOutCouplingRatio();

    /// <summary>The specific resistance of traction units over that of wagons.</summary>
    public double ResistanceRatio => GivenResistanceRatio ?? (UnitNPerKn / WagonNPerKn);

    private double UnitNPerKn => ResistanceSpec.Locomotive.NPerKnAt(SpeedKmh);

    public double WagonNPerKn => ResistanceSpec.LoadedWagons(new TrainSpec().AxleLoadT).NPerKnAt(SpeedKmh);

    /// <summary>The power that uses all the adhesion of this mass of traction at the timetable's speed.</summary>
    public double RatedPowerKw(double tractionT) => KwPerTonneKmh * Adhesion * SpeedKmh * tractionT;

    /// <summary>How much more traction energy a train takes for carrying more traction than it needs.</summary>
    /// <param name="excessRatio">The excess over the mass that is needed.</param>
    public double EnergyExcessRatio(double excessRatio)
    {
        double tractionOverWagons = CouplingRatio * ResistanceRatio;
        return excessRatio * tractionOverWagons / (1 + tractionOverWagons);
    }

    private double WorkOutCouplingRatio()
    {
        double climbNPerKn = GradePermille + (NPerKnPerMps2 * AccelerationMps2);
        double ownNPerKn = UnitNPerKn + climbNPerKn;
        double spareNPerKn = (Si.Kilo * Adhesion) - ownNPerKn;
        return spareNPerKn > 0
            ? (WagonNPerKn + climbNPerKn) / spareNPerKn
            : throw new InputException(
                $"With an adhesion of {Wording.Number(Adhesion)} a unit cannot move even itself at this grade and acceleration: that takes more than {ownNPerKn / Si.Kilo:0.000}.");
    }
}
