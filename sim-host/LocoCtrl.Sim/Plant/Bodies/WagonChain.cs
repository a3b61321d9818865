using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant.Bodies;

/// <summary>The hauled vehicles as equal masses, each coupled to the one ahead, and stepped four at a time.</summary>
internal sealed class WagonChain
{
    private const int AxlesPerWagon = 4;

    private readonly TrainPart _first;
    private readonly Coupling _coupling;
    private readonly LineProfile _line;
    private readonly double _stepS;
    private readonly double _inertiaNsPerM;
    private readonly double _mpsPerN;
    private readonly int _count;

    // Mass i is in lane i / Length of vector i % Length. Neighbours then share a lane, and only the ends need a shift.
    private readonly Mass[] _masses;
    private Vector256<double> _greatestN;
    private Vector256<double> _frictionW;
    private Vector256<double> _speedSumMps;
    private Vector256<double> _damperW;
    private double _uniformFromM = double.PositiveInfinity;
    private double _uniformToM;

    /// <param name="aheadKg">The mass of the unit that they are coupled to.</param>
    public WagonChain(ScenarioSpec scenario, double behindM, double aheadKg, LineProfile line)
    {
        TrainSpec train = scenario.Train;
        int wagons = Math.Max(1, (int)Math.Round(train.TrailingMassT / (AxlesPerWagon * train.AxleLoadT)));
        _count = Math.Min(wagons, scenario.Plant.WagonMasses);
        _first = TrainPart.Of(train, behindM, _count);
        _coupling = Coupling.Of(new Roughness(scenario.Plant), Math.Min(aheadKg, train.TrailingMassT * Si.Kilo / wagons), (double)wagons / _count);
        _line = line;
        _stepS = scenario.Plant.StepMs / Si.Kilo;
        (_inertiaNsPerM, _mpsPerN) = (_first.InertiaKg / _stepS, _stepS / _first.InertiaKg);
        _masses = new Mass[Lanes.VectorsFor(_count)];
        for (int i = 0; i < _count; i++)
        {
            Set(ref At(i).Exists, i, Lanes.Chosen);
            Set(ref At(i).SpeedMps, i, scenario.StartSpeedKmh / Si.KmhPerMps);
        }
    }

    /// <summary>The force in the coupler behind the last unit.</summary>
    public double DrawbarN => _masses[0].AheadN.ToScalar();

    public double GreatestCouplerN => Math.Max(Math.Max(_greatestN[0], _greatestN[1]), Math.Max(_greatestN[2], _greatestN[3]));

    public double InertiaKg => _count * _first.InertiaKg;

    public double MomentumNs
    {
        get
        {
            Vector256<double> sumMps = Vector256<double>.Zero;
            foreach (ref Mass mass in _masses.AsSpan())
            {
                sumMps += mass.SpeedMps;
            }

            return Vector256.Sum(sumMps) * _first.InertiaKg;
        }
    }

    public double EnergyJ => Enumerable.Range(0, _count).Sum(i => _coupling.EnergyJ(Get(At(i).StretchM, i))
        + (0.5 * _first.InertiaKg * Math.Pow(Get(At(i).SpeedMps, i), 2)) + (_first.WeightN * _line.HeightUnder(Part(i), Get(At(i).PositionM, i))));

    /// <summary>Lets the wagons hang on the unit ahead, as they do in a train that has stood on a grade. Returns the drawbar force.</summary>
    public double Hang()
    {
        double tensionN = 0;
        for (int i = _count - 1; i >= 0; i--)
        {
            // Their own resistance holds some of it.
            double gradeN = Get(At(i).GradeN, i);
            tensionN += gradeN - Math.Clamp(gradeN, -_first.Resistance.AtN(0), _first.Resistance.AtN(0));
            Set(ref At(i).StretchM, i, _coupling.StretchM(tensionN));
        }

        return tensionN;
    }

    /// <summary>Looks up the line under each mass afresh, unless they are all still on the one section that they were on.</summary>
    public void Refresh()
    {
        double frontM = _masses[0].PositionM.ToScalar() - _first.BehindM;
        double rearM = Get(At(_count - 1).PositionM, _count - 1) - _first.BehindM - (_count * _first.LengthM);
        if (rearM >= _uniformFromM && frontM < _uniformToM)
        {
            return;
        }

        for (int i = 0; i < _count; i++)
        {
            (double gradeN, double curveN) = _line.ForcesOn(Part(i), Get(At(i).PositionM, i), Get(At(i).SpeedMps, i));
            Set(ref At(i).GradeN, i, gradeN);
            Set(ref At(i).CurveN, i, curveN);
        }

        bool isInTheOpen = _line.SectionAt(frontM, out _uniformFromM, out _uniformToM).TunnelDrag == 0;
        _uniformFromM = rearM >= _uniformFromM && isInTheOpen && !_line.PointMass ? _uniformFromM : double.PositiveInfinity;
    }

    /// <summary>The first half of a step: the couplers' forces, from the speeds before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pull(double unitMps)
    {
        Coupling coupling = _coupling;
        var stepS = Vector256.Create(_stepS);
        Vector256<double> aheadMps = Shift(_masses[^1].SpeedMps, unitMps);
        Vector256<double> greatestN = _greatestN;
        Vector256<double> damperW = _damperW;
        foreach (ref Mass mass in _masses.AsSpan())
        {
            Vector256<double> partingMps = (aheadMps - mass.SpeedMps) & mass.Exists;
            aheadMps = mass.SpeedMps;

            // A damper's work is its force times the mean of the speeds before and after its step.
            damperW += mass.DamperN * partingMps;
            Vector256<double> stretchM = mass.StretchM += partingMps * stepS;
            Vector256<double> forceN = mass.AheadN = coupling.ForceN(stretchM, partingMps, out Vector256<double> damperN);
            mass.DamperN = damperN;
            damperW += damperN * partingMps;
            greatestN = Vector256.MaxNative(greatestN, Vector256.Abs(forceN));
        }

        (_greatestN, _damperW) = (greatestN, damperW);
    }

    /// <summary>The second half: the masses move. Resistance and brakes oppose motion, and cannot cause it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(double brakeShare)
    {
        TrainResistance resistance = _first.Resistance;
        var one = Vector256.Create(1.0);
        var fixedN = Vector256.Create(resistance.BaseN + (brakeShare * _first.BrakeN));
        var (linearNsPerM, squareNs2PerM2, startingN) = (Vector256.Create(resistance.LinearNsPerM), Vector256.Create(resistance.SquareNs2PerM2), Vector256.Create(resistance.StartingN));
        var (inertiaNsPerM, mpsPerN, stepS) = (Vector256.Create(_inertiaNsPerM), Vector256.Create(_mpsPerN), Vector256.Create(_stepS));
        Vector256<double> behindN = Vector256.Shuffle(_masses[0].AheadN, Vector256.Create(1L, 2, 3, 0)).WithElement(Lanes.Count - 1, 0);
        Vector256<double> frictionW = _frictionW;
        Vector256<double> speedSumMps = Vector256<double>.Zero;
        Span<Mass> masses = _masses;
        for (int i = masses.Length - 1; i >= 0; i--)
        {
            ref Mass mass = ref masses[i];
            Vector256<double> beforeMps = mass.SpeedMps;
            var sizeMps = Vector256.Abs(beforeMps);
            Vector256<double> mostN = fixedN + mass.CurveN + (sizeMps * (linearNsPerM + (sizeMps * squareNs2PerM2)))
                + (Vector256.MaxNative(Vector256<double>.Zero, one - (sizeMps * (1 / TrainResistance.StartingFadeMps))) * startingN);
            Vector256<double> stoppingN = mass.AheadN - behindN - mass.GradeN + (beforeMps * inertiaNsPerM);
            behindN = mass.AheadN;
            Vector256<double> frictionN = Vector256.MinNative(Vector256.MaxNative(stoppingN, -mostN), mostN);
            Vector256<double> afterMps = mass.SpeedMps = (stoppingN - frictionN) * mpsPerN;
            Vector256<double> meanMps = (beforeMps + afterMps) * 0.5;
            mass.PositionM += meanMps * stepS;
            frictionW += frictionN * meanMps;
            speedSumMps += Vector256.Abs(meanMps);
        }

        _frictionW = frictionW;
        _speedSumMps += speedSumMps * brakeShare;
    }

    /// <summary>Books what has been lost since this was last called.</summary>
    public void Book(EnergyLedger ledger)
    {
        double brakeJ = Vector256.Sum(_speedSumMps) * _first.BrakeN * _stepS;
        ledger.FrictionBrakeJ += brakeJ;
        ledger.ResistanceJ += (Vector256.Sum(_frictionW) * _stepS) - brakeJ;
        ledger.DampingJ += 0.5 * Vector256.Sum(_damperW) * _stepS;
        _speedSumMps = _frictionW = _damperW = Vector256<double>.Zero;
    }

    private static Vector256<double> Shift(Vector256<double> values, double first) => Vector256.Shuffle(values, Vector256.Create(0L, 0, 1, 2)).WithElement(0, first);

    private TrainPart Part(int i) => _first with { BehindM = _first.BehindM + (i * _first.LengthM) };

    private ref Mass At(int i) => ref _masses[i % _masses.Length];

    private double Get(Vector256<double> values, int i) => values[i / _masses.Length];

    private void Set(ref Vector256<double> values, int i, double value) => values = values.WithElement(i / _masses.Length, value);

    private struct Mass
    {
        /// <summary>All bits are set in a lane that holds a mass. The others stay at rest and carry no force.</summary>
        public Vector256<double> Exists;
        public Vector256<double> PositionM;
        public Vector256<double> SpeedMps;
        public Vector256<double> GradeN;
        public Vector256<double> CurveN;

        // Of the coupling ahead of it.
        public Vector256<double> StretchM;
        public Vector256<double> AheadN;
        public Vector256<double> DamperN;
    }
}
