using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Fmi.Models;

/// <summary>The types of FMI 2.0, under the names that a model description gives them.</summary>
internal enum FmiType { Real, Integer, Boolean, String }

internal enum Causality { Parameter, Input, Output }

/// <summary>One variable of an FMU. The model description and the C functions both come from a model's list of these.</summary>
/// <param name="Get">A Boolean is 0 or 1.</param>
/// <param name="Set">Null for an output.</param>
internal sealed record FmuVariable(string Name, FmiType Type, string Help, Func<double> Get, Action<double>? Set = null)
{
    public Causality Causality { get; init; } = Set is null ? Causality.Output : Causality.Input;

    /// <summary>Any other value is refused.</summary>
    public NumberRange Range { get; init; } = NumberRange.Any;

    public static FmuVariable Flag(string name, string help, Func<bool> get, Action<bool>? set = null) =>
        new(name, FmiType.Boolean, help, () => get() ? 1 : 0, set is null ? null : value => set(value != 0));
}
