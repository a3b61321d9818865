using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant.Bodies;

/// <summary>A length of train whose mass is spread evenly: a unit, or some wagons.</summary>
/// <param name="InertiaKg">With the wagons' rotating parts. A unit's wheels are simulated apart.</param>
/// <param name="BehindM">From the front of the train to its own front.</param>
/// <param name="BrakeN">The full force of the wagons' own brakes.</param>
internal readonly record struct TrainPart(double MassKg, double InertiaKg, double BehindM, double LengthM, TrainResistance Resistance, double BrakeN = 0)
{
    private const double WagonLengthPerAxleM = 3.5;

    public double WeightN => MassKg * Si.GravityMps2;

    public static TrainPart Of(VehicleSpec unit, double behindM) =>
        new(unit.MassT * Si.Kilo, unit.MassT * Si.Kilo, behindM, unit.LengthM, TrainResistance.Of(unit.Resistance, unit.MassT, unit.MassT / unit.Axles.Count));

    /// <summary>The first of so many equal parts of the hauled vehicles.</summary>
    public static TrainPart Of(TrainSpec train, double behindM, int parts = 1)
    {
        double massT = train.TrailingMassT / parts;
        return new(
            massT * Si.Kilo,
            massT * Si.Kilo * train.RotatingMassFactor,
            behindM,
            (train.LengthM ?? (WagonLengthPerAxleM * train.TrailingMassT / train.AxleLoadT)) / parts,
            TrainResistance.Of(train.Resistance ?? ResistanceSpec.LoadedWagons(train.AxleLoadT), massT, train.AxleLoadT),
            massT * Si.Kilo * train.BrakeMps2);
    }
}
