using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant;

/// <summary>Running and starting resistance of a whole train on straight, level track.</summary>
internal sealed class TrainResistance
{
    /// <summary>The bearings have their oil film back by this speed. Assumed.</summary>
    private const double StartingFadeMps = 1;

    private double _baseN;
    private double _linearNsPerM;
    private double _squareNs2PerM2;
    private double _startingN;

    public TrainResistance(Scenario scenario)
    {
        foreach (VehicleSpec unit in scenario.Units)
        {
            Add(unit.Resistance, unit.MassT, unit.MassT / unit.Axles.Count);
        }

        TrainSpec train = scenario.Spec.Train;
        Add(train.Resistance ?? ResistanceSpec.LoadedWagons(train.AxleLoadT), train.TrailingMassT, train.AxleLoadT);
    }

    /// <summary>The magnitude, at a speed of zero or more.</summary>
    public double AtN(double speedMps) =>
        _baseN + (speedMps * (_linearNsPerM + (speedMps * _squareNs2PerM2))) + (_startingN * double.MaxNative(0, 1 - (speedMps / StartingFadeMps)));

    private void Add(ResistanceSpec spec, double massT, double axleLoadT)
    {
        double weightKn = massT * Si.GravityMps2;
        _baseN += weightKn * spec.BaseNPerKn;
        _linearNsPerM += weightKn * spec.PerKmh * Si.KmhPerMps;
        _squareNs2PerM2 += weightKn * spec.PerKmh2 * Si.KmhPerMps * Si.KmhPerMps;
        _startingN += weightKn * (spec.StartingNPerKn ?? (28 / (axleLoadT + 7)));
    }
}
