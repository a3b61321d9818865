namespace LocoCtrl.Sim.Fmi.Models;

/// <summary>What an FMU computes. A new one stands at time zero, with its outputs ready.</summary>
internal interface IFmuModel
{
    /// <summary>A variable's place in this list is its value reference.</summary>
    IReadOnlyList<FmuVariable> Variables { get; }

    /// <summary>One communication step, with the inputs held. Times count from the start of the experiment.</summary>
    /// <returns>Something that the user should know of how the model is being run, or null.</returns>
    string? Advance(double fromS, double toS);
}
