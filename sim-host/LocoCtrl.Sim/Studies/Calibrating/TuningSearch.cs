using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Envelope;

namespace LocoCtrl.Sim.Studies.Calibrating;

/// <param name="Merit">The mean over this round's candidates, on this round's cases.</param>
/// <param name="Values">Where the search stands after it.</param>
internal sealed record TuningRound(int Number, double Merit, IReadOnlyList<double> Values);

/// <summary>
/// An evolution strategy on the logarithms of a controller's constants. The merit of a batch is noisy, so each round
/// tries mirrored pairs on the same cases and moves by their ranks, which a lucky run cannot throw far.
/// </summary>
internal static class TuningSearch
{
    // The spread of the candidates narrows from the first to the second, as a share of each value.
    private const double FirstSpread = 0.35;
    private const double LastSpread = 0.12;

    public static IEnumerable<TuningRound> Run(Tunable controller, int rounds, int pairs, int firstBatch, CancellationToken cancel)
    {
        double[] centre = [.. controller.Present.Select(value => Math.Log(value))];
        for (int round = 0; round < rounds; round++)
        {
            double spread = FirstSpread * Math.Pow(LastSpread / FirstSpread, round / Math.Max(1.0, rounds - 1));
            var scatter = new Scatter(firstBatch + round, Chance.Tuning);
            double[][] steps = [.. Enumerable.Range(0, 2 * pairs).Select(i => centre.Select((_, j) => (i % 2 == 0 ? spread : -spread) * scatter.Normal((i / 2 * centre.Length) + j)).ToArray())];
            IReadOnlyList<Scenario> batch = TuningCases.Batch(firstBatch + round);
            double[] merits = Cores.Map(steps, step => TuningCases.Merit(controller.With([.. centre.Zip(step, (at, by) => Math.Exp(at + by))]), batch, cancel), null, cancel);

            // The better half, weighted by the logarithm of rank.
            double[] weights = [.. Enumerable.Range(1, pairs).Select(rank => Math.Log((pairs + 0.5) / rank))];
            double[][] best = [.. steps.Zip(merits).OrderByDescending(pair => pair.Second).Take(pairs).Select(pair => pair.First)];
            centre = [.. centre.Select((at, j) => at + (best.Zip(weights, (step, weight) => weight * step[j]).Sum() / weights.Sum()))];
            yield return new TuningRound(round + 1, merits.Average(), [.. centre.Select(at => Dice.Rounded(Math.Exp(at)))]);
        }
    }
}
