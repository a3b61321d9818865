using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Results;

namespace LocoCtrl.Sim.Studies.Optimum;

/// <summary>The least that a trip could have taken, beside what its run took.</summary>
/// <param name="Optimum">NaN where the trip cannot be made.</param>
/// <param name="Achieved">NaN where the run did not finish it.</param>
/// <param name="Question">What was held fixed and what was free, as a sentence.</param>
internal sealed record OptimumResult(RunResult Run, Measure Measure, double Optimum, double Achieved, string Question)
{
    /// <summary>Further figures, by names that end in their unit as summary keys do. They stand in the table and in the JSON.</summary>
    public IReadOnlyList<(string Name, double? Value)> Details { get; init; } = [];

    public IReadOnlyList<Plot> Plots { get; init; } = [];

    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Null where the optimum is too near nothing for a share of it to mean anything.</summary>
    public double? ExcessPercent => Math.Abs(Optimum) > Figures.RoundingNoise && !double.IsNaN(Achieved) ? 100 * (Achieved - Optimum) / Math.Abs(Optimum) : null;

    /// <summary>A quantity of the run, in the colour that it has in every plot.</summary>
    public static Series OfRun(IReadOnlyList<double> x, IReadOnlyList<double> y) => new("Run", x, y) { Colour = Palette.Nth(0) };

    /// <summary>The same quantity of the optimum.</summary>
    public static Series OfOptimum(IReadOnlyList<double> x, IReadOnlyList<double> y) => new("Optimum", x, y) { Colour = Palette.Nth(1) };
}

/// <summary>What is minimised.</summary>
internal sealed record Measure(string Name, string Unit)
{
    public static Measure Fuel { get; } = new("fuel", "kg");

    public static Measure NetEnergy { get; } = new("net energy", "kWh");
}
