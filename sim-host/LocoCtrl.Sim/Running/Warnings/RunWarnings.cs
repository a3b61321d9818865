using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Running.Warnings;

/// <summary>All that a user should be told about a scenario that runs all the same.</summary>
internal static class RunWarnings
{
    /// <param name="run">Without it, keys that lie beyond the end of the run are not found.</param>
    /// <param name="ownController">The name of a user's slip controller, if one runs.</param>
    /// <param name="gainsAreUsed">Though none is named here, a user's slip controller may run: on a board, or in a run that this one is set beside.</param>
    public static IReadOnlyList<string> Of(Scenario scenario, Summary? run = null, string? ownController = null, bool gainsAreUsed = false) =>
    [
        .. IdleKeys.Of(scenario, run?.End is null ? null : run, ownController, gainsAreUsed),
        .. scenario.Line.Warnings,
        .. SafetyEnvelope.Departures(scenario),
        .. BrakeLimits.Of(scenario),
    ];
}
