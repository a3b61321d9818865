using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Results;

/// <summary>Controllers other than the firmware in this process, such as a board on a serial port.</summary>
/// <param name="Controllers">They throw <see cref="LinkException"/> when they are lost.</param>
/// <param name="Figures">Further summary keys, which `expect` can bound too. Each is read once, after the run.</param>
/// <param name="Stop">Called straight after the last step of a run that reached its end.</param>
internal sealed record Rig(ControllerFactory Controllers, IReadOnlyDictionary<string, Func<double?>> Figures, Action? Stop = null)
{
    /// <summary>The class of a user's slip controller, where that is all that differs from the firmware in this process.</summary>
    public string? SlipControl { get; init; }

    /// <summary>For a live page: the timing of the link in the present step.</summary>
    public IReadOnlyList<TraceColumn> Timing { get; init; } = [];

    /// <summary>The controllers hold the run to the wall clock themselves.</summary>
    public bool KeepsRealTime { get; init; }

    /// <summary>Gives what the user should be told about the rig after the run, if anything.</summary>
    public Func<string?>? Warning { get; init; }
}
