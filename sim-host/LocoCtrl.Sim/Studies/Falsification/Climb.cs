using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Studies.Envelope;

namespace LocoCtrl.Sim.Studies.Falsification;

/// <summary>
/// One steered search, by the cross-entropy method over the uniform numbers behind a case. Each generation is drawn from a kernel
/// density fitted to the cases with the least margin so far. Unlike a density for each number alone, that keeps together the choices
/// that are only dangerous together, such as a grade and a train's mass.
/// </summary>
internal sealed class Climb(int seed)
{
    private const int Population = 20;
    private const int Elites = 4;
    private const int MostGenerations = 16;

    /// <summary>It gives up after this many generations that came no nearer, since a fresh start is then the better use of the time.</summary>
    private const int Patience = 3;
    private const double Nearer = 0.002;

    /// <summary>The kernel: some numbers are drawn afresh, some are moved a little, and the rest are kept.</summary>
    private const double FreshShare = 0.06;
    private const double MovedShare = 0.2;
    private const double MoveDeviation = 0.12;

    private readonly Scatter _scatter = new(seed, Chance.DrawnCase);
    private long _index;

    /// <summary>Ends at the first margin below 0, or when it stops gaining.</summary>
    /// <param name="marginOf">Makes a case with the dice and runs it.</param>
    public void Run(Func<Dice, double> marginOf, Func<bool> timeIsUp)
    {
        List<(double Margin, List<double> Numbers)> elites = [];
        int stale = 0;
        for (int generation = 0; generation < MostGenerations && stale < Patience; generation++)
        {
            List<(double Margin, List<double> Numbers)> tried = [];
            while (tried.Count < Population)
            {
                List<double> parent = elites.Count == 0 ? [] : elites[tried.Count % elites.Count].Numbers;
                List<double> numbers = [];
                if (timeIsUp() || marginOf(new Dice(() => Next(parent, numbers))) is not (>= 0 and var margin))
                {
                    return;
                }

                tried.Add((margin, numbers));
            }

            stale = elites.Count > 0 && tried.Min(each => each.Margin) > elites[0].Margin - Nearer ? stale + 1 : 0;

            // Equal margins come from changes that made no difference, and would fill the elite with copies of one case.
            elites = [.. tried.Concat(elites).OrderBy(each => each.Margin).DistinctBy(each => each.Margin).Take(Elites)];
        }
    }

    private double Next(List<double> parent, List<double> numbers)
    {
        double choice = _scatter.Uniform(_index++);
        numbers.Add(
            numbers.Count >= parent.Count || choice < FreshShare ? _scatter.Uniform(_index++)
            : choice < FreshShare + MovedShare ? Math.Clamp(parent[numbers.Count] + (MoveDeviation * _scatter.Normal(_index++)), 0, Math.BitDecrement(1))
            : parent[numbers.Count]);
        return numbers[^1];
    }
}
