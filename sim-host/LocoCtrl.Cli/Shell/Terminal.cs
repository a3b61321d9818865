namespace LocoCtrl.Cli.Shell;

/// <summary>The tool's two streams. Commands never touch <see cref="Console"/>, so that tests can run them side by side.</summary>
/// <param name="IsLive">A person is watching <paramref name="Error"/>, so a line on it can be drawn over.</param>
internal sealed record Terminal(TextWriter Out, TextWriter Error, bool IsLive = false);
