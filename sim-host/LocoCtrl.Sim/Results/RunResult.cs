using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Warnings;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Results;

/// <summary>What came of running a scenario.</summary>
internal sealed record RunResult(Scenario Scenario, Summary Summary)
{
    /// <summary>None for a run that was cut short, whose figures are not the ones that were meant.</summary>
    public IReadOnlyList<Expectation> Expectations => Summary.End is null ? [] : Expectation.Of(Scenario, Summary);

    public IReadOnlyList<(string Name, Summary Summary)> Variants { get; init; } = [];

    /// <summary>The class of the user's slip controller, if one ran.</summary>
    public string? OwnController { get; init; }

    /// <summary>The name of the slip controller that ran.</summary>
    public string Controller => OwnController ?? Diagnostics.Name(Scenario.Spec.Controller.Slip);

    /// <summary>A controller ran elsewhere, and may have been a user's.</summary>
    public bool IsOnBoard { get; init; }

    public string? RigWarning { get; init; }

    public IReadOnlyList<string> Warnings => [.. RunWarnings.Of(Scenario, Summary, OwnController, gainsAreUsed: IsOnBoard), .. RigWarning is null ? [] : new[] { RigWarning }];

    /// <summary>Where its files are, if it wrote any.</summary>
    public string? Folder { get; init; }

    /// <summary>Why the link to a controller broke before the end, if it did.</summary>
    public string? LinkFailure { get; init; }

    /// <summary>A sentence for each way in which the run fell short of its scenario.</summary>
    public IReadOnlyList<string> Failures =>
    [
        .. LinkFailure is null ? [] : new[] { LinkFailure },
        .. Summary.End is { Failed: true } end ? new[] { end.Message } : [],
        .. Expectations.Where(expectation => !expectation.Met).Select(expectation => expectation.ToString()),
    ];
}
