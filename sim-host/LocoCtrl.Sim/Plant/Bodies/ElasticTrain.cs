namespace LocoCtrl.Sim.Plant.Bodies;

/// <summary>The train as a chain of masses: each unit, and then the wagons, joined by couplings with slack.</summary>
internal sealed class ElasticTrain : ITrainMotion
{
    private readonly Body[] _units;
    private readonly Link[] _links;
    private readonly WagonChain? _wagons;
    private readonly double _stepS;
    private double _greatestLinkN;

    /// <param name="wagons">Null where nothing is hauled.</param>
    public ElasticTrain(Body[] units, WagonChain? wagons, Roughness roughness, double stepS)
    {
        _units = units;
        _wagons = wagons;
        _stepS = stepS;
        _links = [.. units.Zip(units.Skip(1), (ahead, behind) => new Link { Coupling = Coupling.Of(roughness, Math.Min(ahead.InertiaKg, behind.InertiaKg)) })];
        Refresh();

        // A moving train has been coasting, with its couplings in mid-slack. A standing one has been held by its units, all alike.
        double hungN = Lead.SpeedMps == 0 ? wagons?.Hang() ?? 0 : 0;
        for (int i = 0; i < _links.Length; i++)
        {
            _links[i].StretchM = _links[i].Coupling.StretchM(hungN * (i + 1) / units.Length);
        }
    }

    public Body Lead => _units[0];

    public double MeanSpeedMps
    {
        get
        {
            double momentumNs = _wagons?.MomentumNs ?? 0;
            double inertiaKg = _wagons?.InertiaKg ?? 0;
            foreach (Body unit in _units)
            {
                momentumNs += unit.InertiaKg * unit.SpeedMps;
                inertiaKg += unit.InertiaKg;
            }

            return momentumNs / inertiaKg;
        }
    }

    public double DrawbarN => _wagons?.DrawbarN ?? 0;

    public double GreatestCouplerN => Math.Max(_greatestLinkN, _wagons?.GreatestCouplerN ?? 0);

    public double EnergyJ => _units.Sum(unit => unit.EnergyJ) + _links.Sum(link => link.Coupling.EnergyJ(link.StretchM)) + (_wagons?.EnergyJ ?? 0);

    public void Refresh()
    {
        foreach (Body unit in _units)
        {
            unit.Refresh();
        }

        _wagons?.Refresh();
    }

    /// <remarks>Stretches and speeds leapfrog each other, which adds no damping of its own.</remarks>
    public void Advance(int plantSteps, AirBrake wagonBrake, EnergyLedger ledger)
    {
        for (int step = 0; step < plantSteps; step++)
        {
            wagonBrake.Step();
            _wagons?.Pull(_units[^1].SpeedMps);
            double aheadN = 0;
            for (int i = 0; i < _units.Length; i++)
            {
                double behindN = i < _links.Length ? Pull(ref _links[i], _units[i].SpeedMps - _units[i + 1].SpeedMps, ledger) : DrawbarN;
                _units[i].Step(aheadN - behindN, 0, ledger);
                aheadN = behindN;
            }

            _wagons?.Move(wagonBrake[0]);
        }

        _wagons?.Book(ledger);
    }

    private double Pull(ref Link link, double partingMps, EnergyLedger ledger)
    {
        link.StretchM += partingMps * _stepS;
        double forceN = link.Coupling.ForceN(link.StretchM, partingMps, out double damperN);
        ledger.DampingJ += 0.5 * (link.DamperN + damperN) * partingMps * _stepS;
        link.DamperN = damperN;
        _greatestLinkN = double.MaxNative(_greatestLinkN, Math.Abs(forceN));
        return forceN;
    }

    private struct Link
    {
        public Coupling Coupling;
        public double StretchM;
        public double DamperN;
    }
}
