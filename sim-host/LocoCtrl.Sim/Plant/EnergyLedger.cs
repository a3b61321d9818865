namespace LocoCtrl.Sim.Plant;

/// <summary>Where the energy of a run went, from the rims on. Each entry is booked where its force acts.</summary>
internal sealed class EnergyLedger
{
    /// <summary>Work of the motors at the rims.</summary>
    public double TractionJ { get; set; }

    public double ElectricBrakeJ { get; set; }

    public double FrictionBrakeJ { get; set; }

    /// <summary>Lost between wheel and rail.</summary>
    public double CreepJ { get; set; }

    public double ResistanceJ { get; set; }

    /// <summary>Lost in draft gear and in elastic drivetrains.</summary>
    public double DampingJ { get; set; }

    /// <summary>Energy unaccounted for, over the larger of what was put in and what was lost.</summary>
    /// <param name="gainedJ">The rise in kinetic, potential and elastic energy, from the train's state and not from any force.</param>
    public double BalanceError(double gainedJ)
    {
        double lostJ = ElectricBrakeJ + FrictionBrakeJ + CreepJ + ResistanceJ + DampingJ;

        // A train that never moved has nothing to balance.
        return Math.Abs(TractionJ - lostJ - gainedJ) / Math.Max(1, Math.Max(TractionJ, lostJ));
    }
}
