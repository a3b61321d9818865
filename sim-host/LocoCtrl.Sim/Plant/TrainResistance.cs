using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant;

/// <summary>Running and starting resistance of a train, or of a part of it, on straight, level track.</summary>
internal readonly record struct TrainResistance(double BaseN, double LinearNsPerM, double SquareNs2PerM2, double StartingN)
{
    /// <summary>The bearings have their oil film back by this speed. Assumed.</summary>
    public const double StartingFadeMps = 1;

    public static TrainResistance operator +(TrainResistance a, TrainResistance b) =>
        new(a.BaseN + b.BaseN, a.LinearNsPerM + b.LinearNsPerM, a.SquareNs2PerM2 + b.SquareNs2PerM2, a.StartingN + b.StartingN);

    public static TrainResistance Of(ResistanceSpec spec, double massT, double axleLoadT)
    {
        double weightKn = massT * Si.GravityMps2;
        return new(
            weightKn * spec.BaseNPerKn,
            weightKn * spec.PerKmh * Si.KmhPerMps,
            weightKn * spec.PerKmh2 * Si.KmhPerMps * Si.KmhPerMps,
            weightKn * (spec.StartingNPerKn ?? (28 / (axleLoadT + 7))));
    }

    /// <summary>The magnitude, at a speed of zero or more.</summary>
    public double AtN(double speedMps) =>
        BaseN + (speedMps * (LinearNsPerM + (speedMps * SquareNs2PerM2))) + (StartingN * double.MaxNative(0, 1 - (speedMps / StartingFadeMps)));
}
