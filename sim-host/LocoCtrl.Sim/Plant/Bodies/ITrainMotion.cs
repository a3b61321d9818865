namespace LocoCtrl.Sim.Plant.Bodies;

/// <summary>How the masses of a train move along the line.</summary>
internal interface ITrainMotion
{
    /// <summary>The body that carries the leading unit.</summary>
    Body Lead { get; }

    /// <summary>The speed of the centre of mass.</summary>
    double MeanSpeedMps { get; }

    /// <summary>The force in the coupler behind the last unit; tension is positive.</summary>
    double DrawbarN { get; }

    /// <summary>The greatest magnitude so far in any coupler.</summary>
    double GreatestCouplerN { get; }

    /// <summary>Kinetic, potential and elastic.</summary>
    double EnergyJ { get; }

    /// <summary>Looks up the line and the rails afresh.</summary>
    void Refresh();

    void Advance(int plantSteps, AirBrake wagonBrake, EnergyLedger ledger);
}
