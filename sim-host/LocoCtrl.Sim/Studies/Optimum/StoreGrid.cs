using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Optimum;

/// <summary>What a store can do in one stage from one state. Energies are those inside it, behind its pump or converter.</summary>
/// <param name="Heat">At the stage's end. Work does not change it.</param>
/// <param name="LeastJ">The most that can leave, as a negative figure.</param>
/// <param name="RoomJ">The most that can enter before it is full.</param>
/// <param name="FlowJ">The most that its flow or current limit lets in.</param>
/// <param name="JoulesPerCell">At the stage's start.</param>
/// <param name="Stiffening">How that grows with each joule put in.</param>
internal readonly record struct StoreReach(double Heat, double LeastJ, double RoomJ, double FlowJ, double JoulesPerCell, double Stiffening)
{
    public double CellsFor(double inwardJ) => inwardJ / (JoulesPerCell + (Stiffening * inwardJ));

    public double JoulesFor(double cells) => Stiffening * cells < 1 ? cells * JoulesPerCell / (1 - (Stiffening * cells)) : double.PositiveInfinity;
}

/// <summary>The states of a store: its charge and, for a gas, its heat. Both are counted in cells of the grid, from 0.</summary>
internal abstract class StoreGrid(int chargeCells, int heatCells)
{
    public int ChargeCells { get; } = chargeCells;

    public int HeatCells { get; } = heatCells;

    /// <param name="highestSignal">The pressure or voltage at which charging ends, as a share of the full one.</param>
    /// <param name="swingJ">No plan gains from taking the store further than this from its start.</param>
    public static StoreGrid Of(StoreSpec store, double highestSignal, double swingJ, int fineness) => store.Accumulator is { } gas
        ? new Gas(gas, highestSignal, fineness)
        : new Electric(store, highestSignal, swingJ, fineness);

    public abstract double ChargeOf(double usableJ);

    public abstract double UsableJ(double charge);

    /// <summary>The heat of a store that has stood at this charge.</summary>
    public abstract double SettledHeat(double charge);

    public abstract StoreReach Reach(double charge, double heat, double durationS);

    private sealed class Electric : StoreGrid
    {
        private const int Cells = 2500;

        private readonly ElectricStoreSpec _spec;
        private readonly double _farads;
        private readonly double _lowestJ;
        private readonly double _cellJ;

        public Electric(StoreSpec store, double highestSignal, double swingJ, int fineness)
            : base(Cells * fineness, 0)
        {
            _spec = store.Electric!;
            _farads = 2 * store.CapacityJ() / (Math.Pow(_spec.FullV, 2) - Math.Pow(_spec.EmptyV, 2));
            double startJ = store.CapacityJ() * store.StartPercent / 100;
            double fullJ = 0.5 * _farads * (Math.Pow(highestSignal * _spec.FullV, 2) - Math.Pow(_spec.EmptyV, 2));

            // A short run uses a sliver of a large battery, and the grid is spent on that.
            _lowestJ = Math.Max(0, startJ - swingJ);
            _cellJ = (Math.Min(fullJ, startJ + swingJ) - _lowestJ) / ChargeCells;
        }

        public override double ChargeOf(double usableJ) => (usableJ - _lowestJ) / _cellJ;

        public override double UsableJ(double charge) => _lowestJ + (charge * _cellJ);

        public override double SettledHeat(double charge) => 0;

        public override StoreReach Reach(double charge, double heat, double durationS)
        {
            double volts = Math.Sqrt((_spec.EmptyV * _spec.EmptyV) + (2 * UsableJ(charge) / _farads));
            double coulombs = _spec.MaxCurrentA * durationS;
            double outCoulombs = Math.Min(coulombs, _farads * volts);
            double outJ = outCoulombs * (volts - (0.5 * outCoulombs / _farads));
            return new StoreReach(0, -Math.Min(outJ, charge * _cellJ), (ChargeCells - charge) * _cellJ, coulombs * (volts + (0.5 * coulombs / _farads)), _cellJ, 0);
        }
    }

    /// <summary>
    /// The charge is the logarithm of the compression. The heat is the charge at which, after a quick change, the gas would be as warm
    /// as the air: it stands for the entropy, which only cooling moves, and so needs few cells.
    /// </summary>
    private sealed class Gas : StoreGrid
    {
        private const int Cells = 160;
        private const int CellsOfHeat = 12;

        private readonly AccumulatorSpec _spec;
        private readonly double _exponent;
        private readonly double _settledJ;
        private readonly double _wholeLog;
        private readonly double _cellLog;

        public Gas(AccumulatorSpec spec, double highestSignal, int fineness)
            : base(Cells * fineness, CellsOfHeat * fineness)
        {
            _spec = spec;
            _exponent = spec.PolytropicIndex - 1;
            _settledJ = spec.PrechargeMpa * spec.GasVolumeL * Si.Kilo;
            _wholeLog = Math.Log(highestSignal * spec.FullMpa / spec.PrechargeMpa);
            _cellLog = _wholeLog / ChargeCells;
        }

        public override double ChargeOf(double usableJ) => -Math.Log(1 - (usableJ * _exponent / _settledJ)) / (_exponent * _cellLog);

        public override double UsableJ(double charge) => _spec.SettledEnergyJ(Math.Exp(-charge * _cellLog));

        public override double SettledHeat(double charge) => charge * HeatCells / ChargeCells;

        public override StoreReach Reach(double charge, double heat, double durationS)
        {
            double compression = charge * _cellLog;

            // As a share of the air's temperature.
            double warmth = Math.Exp(_exponent * (compression - (heat * _wholeLog / HeatCells)));
            warmth = 1 + ((warmth - 1) * Math.Exp(-durationS / _spec.ThermalTimeS));
            double logWarmth = Math.Log(warmth);
            double cooledHeat = (compression - (logWarmth / _exponent)) * HeatCells / _wholeLog;

            // The work is the mean of pressure times volume, times the change of the logarithm.
            var reach = new StoreReach(cooledHeat, 0, 0, 0, _settledJ * warmth * _cellLog, 0.5 * _exponent * _cellLog);
            double flowShare = _spec.MaxFlowLPerS * durationS * Math.Exp(compression) / _spec.GasVolumeL;
            double roomLog = Math.Min(_wholeLog - compression, (_wholeLog - compression - logWarmth) / _spec.PolytropicIndex);
            return reach with
            {
                LeastJ = reach.JoulesFor(-Math.Min(compression, Math.Log(1 + flowShare)) / _cellLog),
                RoomJ = reach.JoulesFor(Math.Max(0, roomLog) / _cellLog),
                FlowJ = flowShare < 1 ? reach.JoulesFor(-Math.Log(1 - flowShare) / _cellLog) : double.PositiveInfinity,
            };
        }
    }
}
