using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Input;

/// <summary>Some keys of a <typeparamref name="T"/>, as written. They are checked once they are laid together with the rest.</summary>
internal sealed record Overlay<T>(MapNode Keys);
