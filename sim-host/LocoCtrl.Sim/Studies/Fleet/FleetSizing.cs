namespace LocoCtrl.Sim.Studies.Fleet;

/// <summary>What it comes to if every train is given as many modules of one mass as it needs.</summary>
/// <param name="ExcessRatio">The mean excess of traction mass over the mean that is needed.</param>
/// <param name="FleetModules">For the trains that run at once, with none in reserve.</param>
/// <param name="FleetSaving">In mass and rated power, against the fixed locomotive. Negative is a loss, as in the next two.</param>
internal sealed record FleetRow(
    double ModuleT,
    double RatedPowerKw,
    double MeanModules,
    int MaxModules,
    double MeanExcessT,
    double ExcessRatio,
    double EnergyExcessRatio,
    double AuxiliaryExcessRatio,
    long FleetModules,
    double FleetPowerKw,
    double FleetSaving,
    double EnergySaving,
    double AuxiliarySaving);

/// <summary>Sets modules of any mass against one fixed locomotive, by the formulas of the study of modular traction.</summary>
internal sealed class FleetSizing
{
    /// <summary>A train that needs a whole number of modules must not get one more for a rounding error.</summary>
    private const double RoundingShare = 1e-12;

    private readonly double _couplingRatio;
    private readonly double _fixedExcessRatio;

    /// <param name="fixedT">Default: the least that hauls the heaviest train. A smaller one is doubled up where it has to be.</param>
    /// <param name="trainsAtOnce">Default: all of them.</param>
    public FleetSizing(TrainMasses masses, Duty duty, double? fixedT = null, double? trainsAtOnce = null)
    {
        Masses = masses;
        Duty = duty;
        TrainsAtOnce = trainsAtOnce ?? masses.Trains;
        _couplingRatio = duty.CouplingRatio;
        MeanNeededT = masses.Mean(NeededT);
        fixedT ??= NeededT(masses.HeaviestT);
        _fixedExcessRatio = MeanExcessT(fixedT.Value) / MeanNeededT;
        Fixed = With(fixedT.Value);
    }

    public TrainMasses Masses { get; }

    public Duty Duty { get; }

    public double TrainsAtOnce { get; }

    public double MeanNeededT { get; }

    public FleetRow Fixed { get; }

    public double NeededT(double trailingT) => _couplingRatio * trailingT;

    public int Modules(double trailingT, double moduleT) => (int)RoundUp(NeededT(trailingT) / moduleT);

    public FleetRow With(double moduleT)
    {
        double meanModules = Masses.Mean(massT => Modules(massT, moduleT));
        double excessT = MeanExcessT(moduleT);
        double excessRatio = excessT / MeanNeededT;
        double energyExcessRatio = Duty.EnergyExcessRatio(excessRatio);
        double fleetModules = RoundUp(TrainsAtOnce * meanModules);

        // Auxiliary power goes with rated power, and that with mass.
        double massSaving = 1 - ((1 + excessRatio) / (1 + _fixedExcessRatio));
        return new FleetRow(
            moduleT,
            Duty.RatedPowerKw(moduleT),
            meanModules,
            Modules(Masses.HeaviestT, moduleT),
            excessT,
            excessRatio,
            energyExcessRatio,
            AuxiliaryExcessRatio: excessRatio,
            (long)fleetModules,
            Duty.RatedPowerKw(fleetModules * moduleT),
            FleetSaving: massSaving,
            EnergySaving: 1 - ((1 + energyExcessRatio) / (1 + Duty.EnergyExcessRatio(_fixedExcessRatio))),
            AuxiliarySaving: massSaving);
    }

    private static double RoundUp(double value) => Math.Ceiling(value * (1 - RoundingShare));

    private double MeanExcessT(double moduleT) => Masses.Mean(massT => Math.Max(0, (Modules(massT, moduleT) * moduleT) - NeededT(massT)));
}
