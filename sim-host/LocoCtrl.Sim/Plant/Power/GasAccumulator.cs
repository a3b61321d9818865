using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant.Power;

/// <summary>Oil against an ideal gas, which is polytropic within a step and trades heat with the air between steps.</summary>
internal sealed class GasAccumulator : Store
{
    private readonly AccumulatorSpec _spec;
    private readonly double _wholeM3;
    private readonly double _index;
    private readonly double _coolingGain;
    private readonly double _reliefPa;

    /// <summary>Pressure times volume, when the gas is at the temperature of the air.</summary>
    private readonly double _settledJ;
    private double _gasM3;

    public GasAccumulator(StoreSpec store, AccumulatorSpec spec, double stepS)
        : base(store, spec.FullMpa * Si.Mega, stepS)
    {
        _spec = spec;
        _wholeM3 = spec.GasVolumeL / Si.Kilo;
        _index = spec.PolytropicIndex;
        _coolingGain = 1 - Math.Exp(-stepS / spec.ThermalTimeS);
        _reliefPa = spec.ReliefMpa * Si.Mega;
        _settledJ = spec.PrechargeMpa * Si.Mega * _wholeM3;
        double startJ = CapacityJ * store.StartPercent / 100;
        _gasM3 = _wholeM3 * Math.Pow(1 - (startJ * (_index - 1) / _settledJ), 1 / (_index - 1));
        Effort = _settledJ / _gasM3;
    }

    public double PressureMpa => Effort / Si.Mega;

    public override double UsableJ => _spec.SettledEnergyJ(_gasM3 / _wholeM3);

    public override double InternalJ => Effort * _gasM3 / (_index - 1);

    protected override double Contents => Math.Max(0, _wholeM3 - _gasM3);

    /// <summary>The pump never stalls: what the gas cannot take goes through the relief valve.</summary>
    protected override double Room => double.PositiveInfinity;

    protected override void Add(double amount)
    {
        double coolingPa = (Effort - (_settledJ / _gasM3)) * _coolingGain;
        LostJ += coolingPa * _gasM3 / (_index - 1);
        Effort -= coolingPa;

        double wantedM3 = _gasM3 - amount;
        double leastM3 = _gasM3 * Math.Pow(Effort / _reliefPa, 1 / _index);
        if (wantedM3 < leastM3)
        {
            LostJ += _reliefPa * (leastM3 - wantedM3);
            (Effort, _gasM3) = (_reliefPa, leastM3);
        }
        else
        {
            (Effort, _gasM3) = (Effort * Math.Pow(_gasM3 / wantedM3, _index), wantedM3);
        }
    }
}
