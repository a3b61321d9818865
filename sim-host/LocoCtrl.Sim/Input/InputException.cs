namespace LocoCtrl.Sim.Input;

/// <summary>Something the user gave cannot be used. The message is complete and is shown as it stands.</summary>
internal sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
