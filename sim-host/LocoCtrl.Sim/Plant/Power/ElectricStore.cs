using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant.Power;

/// <summary>A capacitor, or a battery whose voltage rises in step with its charge, which is the same thing over a narrower range.</summary>
internal sealed class ElectricStore : Store
{
    /// <summary>Its converter stops charging at this much over full, whatever the controller says.</summary>
    private const double Overvoltage = 1.03;

    private readonly ElectricStoreSpec _spec;
    private readonly double _farads;

    public ElectricStore(StoreSpec store, ElectricStoreSpec spec, double stepS)
        : base(store, spec.FullV, stepS)
    {
        _spec = spec;
        double emptyV2 = spec.EmptyV * spec.EmptyV;
        double fullV2 = spec.FullV * spec.FullV;
        _farads = 2 * CapacityJ / (fullV2 - emptyV2);
        Effort = Math.Sqrt(PiecewiseLinear.Between(emptyV2, fullV2, store.StartPercent / 100));
    }

    public override double UsableJ => InternalJ - (0.5 * _farads * _spec.EmptyV * _spec.EmptyV);

    public override double InternalJ => 0.5 * _farads * Effort * Effort;

    protected override double Contents => _farads * Math.Max(0, Effort - _spec.EmptyV);

    protected override double Room => _farads * Math.Max(0, (Overvoltage * _spec.FullV) - Effort);

    protected override void Add(double amount) => Effort += amount / _farads;
}
