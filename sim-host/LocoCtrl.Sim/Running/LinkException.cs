namespace LocoCtrl.Sim.Running;

/// <summary>A controller on the far side of a link cannot be reached. The message is complete and is shown as it stands.</summary>
internal sealed class LinkException(string message, Exception? cause = null) : Exception(message, cause);
