using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Studies.Optimum;

/// <summary>Chooses the yardstick that fits a scenario.</summary>
internal static class Yardsticks
{
    public static OptimumResult Solve(OptimumRequest request)
    {
        if (request.Scenario.Units.Any(unit => unit.Store is not null))
        {
            return StoreOptimum.Solve(request);
        }

        return LineOptimum.Solve(request);
    }
}
