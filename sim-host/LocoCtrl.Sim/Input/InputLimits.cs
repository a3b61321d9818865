namespace LocoCtrl.Sim.Input;

/// <summary>Bounds on any input file, so that a wrong or runaway file is refused at once. docs/files.md states them.</summary>
internal static class InputLimits
{
    public const int FileMegabytes = 8;
    public const int FileBytes = FileMegabytes * 1024 * 1024;
    public const int Depth = 32;

    /// <summary>Values in one document, counting each use of an alias in full.</summary>
    public const int Values = 500_000;
}
