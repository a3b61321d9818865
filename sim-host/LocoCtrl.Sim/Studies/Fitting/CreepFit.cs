using System.Globalization;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Plant.Rail;
using LocoCtrl.Sim.Scenarios;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;

namespace LocoCtrl.Sim.Studies.Fitting;

/// <summary>
/// Finds the constants of Polach's law by least squares. Few measurements determine all five, and a constant that is left to
/// follow the noise spoils the law at other speeds, so each is put back to a typical value where that fits as well.
/// </summary>
internal sealed class CreepFit
{
    public const int FewestSamples = 8;

    private const int StaticFriction = 0;
    private const int SlidingShare = 1;
    private const int Decay = 2;
    private const int AdhesionFactor = 3;
    private const int SlipOverAdhesion = 4;
    private const int Constants = 5;

    /// <summary>A freed constant must lower the sum of squares by this many times one sample's share: two standard errors.</summary>
    private const double WorthFreeing = 4;

    /// <summary>Neighbouring samples of a long record repeat each other's errors, so no record counts for more than this many.</summary>
    private const int MostIndependentSamples = 200;

    /// <summary>An error under this is the rounding of the file's numbers.</summary>
    private const double NegligibleError = 1e-4;

    /// <summary>A zero error can be told from the law's slope only by samples with less than this share of the greatest force.</summary>
    private const double UnloadedShare = 0.1;
    private const int FewestUnloaded = 3;
    private const double OffsetScale = 1e-3;

    /// <summary>The typical values are those of Polach's dry rail. k_s is sought as a share of k_a, which it may not exceed.</summary>
    private static readonly Unknown[] Unknowns =
    [
        new("mu0", 0.55),
        new("a", 0.4),
        new("b_s_per_m", 0.6, Least: 0.001),
        new("k_a", 1),
        new("k_s", 0.4, Least: 0.1),
    ];

    private readonly IReadOnlyList<CreepSample> _samples;
    private readonly CancellationToken _cancel;

    /// <summary>The places of the zero errors that are sought. A guess has the constants first, and then one for each channel.</summary>
    private readonly List<int> _offsets = [];
    private readonly double[] _typical;

    private CreepFit(IReadOnlyList<CreepSample> samples, double? creepageOffset, CancellationToken cancel)
    {
        (_samples, _cancel) = (samples, cancel);
        _typical = [.. Unknowns.Select(unknown => unknown.Typical), .. Enumerable.Repeat(creepageOffset ?? 0, samples.Max(sample => sample.Channel) + 1)];
        double unloaded = UnloadedShare * Greatest;
        foreach (var channel in samples.Where(sample => creepageOffset is null && Math.Abs(sample.Coefficient) < unloaded).GroupBy(sample => sample.Channel))
        {
            if (channel.Count() >= FewestUnloaded)
            {
                _offsets.Add(Constants + channel.Key);
                _typical[Constants + channel.Key] = MathNet.Numerics.Statistics.Statistics.Median(channel.Select(sample => sample.Creepage));
            }
        }
    }

    private double Greatest => _samples.Max(sample => Math.Abs(sample.Coefficient));

    /// <param name="creepageOffset">What the creepage reads at no force. Null: found, for each channel that has samples with next to no force.</param>
    /// <exception cref="InputException">No creep law can be told from these samples.</exception>
    public static FittedLaw Of(IReadOnlyList<CreepSample> samples, Origin file, double? creepageOffset = null, CancellationToken cancel = default)
    {
        int places = samples.DistinctBy(sample => sample.Creepage).Count();
        if (places < FewestSamples)
        {
            throw file.Error($"a fit needs points at {FewestSamples} or more different creepages, and there are {places}.");
        }

        var fit = new CreepFit(samples, creepageOffset, cancel);
        return samples.Sum(sample => (sample.Creepage - fit._typical[Constants + sample.Channel]) * sample.Coefficient) > 0
            ? fit.Find()
            : throw file.Error("the force does not go with the creepage. Both must be positive in traction, and both negative in braking.");
    }

    private static PolachSpec ConstantsOf(double[] guess) => new()
    {
        StaticFriction = guess[StaticFriction],
        SlidingShare = guess[SlidingShare],
        DecaySPerM = guess[Decay],
        AdhesionFactor = guess[AdhesionFactor],
        SlipFactor = guess[AdhesionFactor] * guess[SlipOverAdhesion],
    };

    private static double Rounded(double value) => double.Parse(value.ToString("G4", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private FittedLaw Find()
    {
        List<int> free = [.. Enumerable.Range(0, Constants)];
        double[] best = BestOfStarts(free, _typical);
        double allowed = (MeanSquare(best) * (1 + (WorthFreeing / Math.Min(_samples.Count, MostIndependentSamples)))) + (NegligibleError * NegligibleError);
        foreach (int held in (int[])[SlidingShare, SlipOverAdhesion, Decay, StaticFriction, AdhesionFactor])
        {
            double[] start = [.. best];
            start[held] = _typical[held];
            double[] simpler = BestOfStarts([.. free.Except([held])], start);
            if (MeanSquare(simpler) <= allowed)
            {
                best = simpler;
                free.Remove(held);
            }
        }

        PolachSpec constants = ConstantsOf(Array.ConvertAll(best, Rounded));
        return new FittedLaw(
            _samples,
            constants with { SlipFactor = Rounded(constants.SlipFactor) },
            [.. Unknowns.Where((_, i) => !free.Contains(i)).Select(unknown => unknown.Key)],
            Array.ConvertAll(best[Constants..], Rounded));
    }

    /// <summary>The sum of squares has several valleys, so the search starts from a stiff and from a soft contact too.</summary>
    private double[] BestOfStarts(List<int> free, double[] given)
    {
        double[] Start(double adhesionFactor)
        {
            double[] start = [.. given];
            start[StaticFriction] = free.Contains(StaticFriction) ? 1.2 * Greatest : start[StaticFriction];
            start[AdhesionFactor] = free.Contains(AdhesionFactor) ? adhesionFactor : start[AdhesionFactor];
            return start;
        }

        return new[] { given, Start(0.7), Start(0.1) }.Select(start => Descend([.. free, .. _offsets], start)).MinBy(MeanSquare)!;
    }

    private double[] Descend(int[] free, double[] start)
    {
        const double Nudge = 1e-6;
        double[] Guess(Vector<double> place)
        {
            double[] guess = [.. start];
            foreach (var (i, index) in free.Index())
            {
                guess[index] = index < Constants ? Unknowns[index].ValueAt(place[i]) : place[i] * OffsetScale;
            }

            return guess;
        }

        Vector<double> Model(Vector<double> place) => Vector<double>.Build.Dense(Coefficients(Guess(place)));

        // The library's own differences shrink with the value, to nothing at zero.
        Matrix<double> Slopes(Vector<double> place)
        {
            Vector<double> here = Model(place);
            return Matrix<double>.Build.DenseOfColumnVectors(free.Select((_, i) => (Model(place.MapIndexed((j, value) => i == j ? value + Nudge : value)) - here) / Nudge));
        }

        if (free.Length == 0)
        {
            return start;
        }

        Vector<double> measured = Vector<double>.Build.DenseOfEnumerable(_samples.Select(sample => sample.Coefficient));
        IObjectiveModel objective = ObjectiveFunction.NonlinearModel((place, _) => Model(place), (place, _) => Slopes(place), measured, measured);
        var solver = new LevenbergMarquardtMinimizer(gradientTolerance: 1e-9, stepTolerance: 1e-5, functionTolerance: 1e-15, maximumIterations: 60);
        double[] from = [.. free.Select(index => index < Constants ? Unknowns[index].PlaceOf(start[index]) : start[index] / OffsetScale)];
        double[] found = Guess(solver.FindMinimum(objective, from).MinimizingPoint);
        return found.All(double.IsFinite) ? found : start;
    }

    private double[] Coefficients(double[] guess)
    {
        _cancel.ThrowIfCancellationRequested();
        CreepLaw law = CreepLaws.Polach(ConstantsOf(guess));
        return [.. _samples.Select(sample => sample.By(law, guess[Constants + sample.Channel]))];
    }

    private double MeanSquare(double[] guess) => Coefficients(guess).Zip(_samples, (law, sample) => Math.Pow(law - sample.Coefficient, 2)).Average();

    /// <summary>A constant is sought through the sine of its logarithm, which keeps it within what a scenario accepts.</summary>
    private sealed record Unknown(string Key, double Typical, double Least = 0)
    {
        /// <summary>At a bound the sine is flat, and a search that started there would stay.</summary>
        private const double Inside = 0.98;

        private NumberRange Range => Shape.RangeOf<PolachSpec>(Key);

        private double Min => Math.Max(Least, Range.Min);

        public double ValueAt(double place) => Min * Math.Pow(Range.Max / Min, 0.5 * (1 + Math.Sin(place)));

        public double PlaceOf(double value) => Math.Asin(Math.Clamp((2 * Math.Log(value / Min, Range.Max / Min)) - 1, -Inside, Inside));
    }
}
