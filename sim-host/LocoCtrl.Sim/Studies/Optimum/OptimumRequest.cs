using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Optimum;

/// <summary>What a yardstick is given.</summary>
/// <param name="Fineness">Every step of the grid is divided by this.</param>
internal sealed record OptimumRequest(Scenario Scenario, int Fineness = 1, IProgress<double>? Progress = null, CancellationToken Cancel = default);
