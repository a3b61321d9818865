using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Sweeps;

/// <summary>Every <paramref name="Count"/>th case of a sweep. Taking them in turn spreads slow corners of a grid evenly.</summary>
/// <param name="Number">From 1.</param>
internal sealed record Shard(int Number, int Count)
{
    private const int MostNamed = 20;

    public static Shard Whole { get; } = new(1, 1);

    public static Shard Parse(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, out int number) && int.TryParse(second, out int count)
        && number >= 1 && number <= count && count <= SweepPlan.MostCases
            ? new Shard(number, count)
            : throw new InputException($"--shard {Wording.Printable(text)}: expected I/N with I from 1 to N, such as 2/8.");

    /// <param name="shards">At least one, all of the same count.</param>
    public static void CheckAllPresent(IReadOnlyList<Shard> shards)
    {
        int[] missing = [.. Enumerable.Range(1, shards[0].Count).Except(shards.Select(shard => shard.Number))];
        if (missing.Length > 0)
        {
            string named = string.Join(", ", missing.Take(MostNamed)) + (missing.Length > MostNamed ? " and more" : "");
            throw new InputException($"Of {shards[0].Count} shards, these are missing: {named}.");
        }
    }

    public IEnumerable<int> CasesOf(int caseCount) => Enumerable.Range(1, caseCount).Where(number => (number - 1) % Count == Number - 1);

    public override string ToString() => $"{Number}-of-{Count}";
}
