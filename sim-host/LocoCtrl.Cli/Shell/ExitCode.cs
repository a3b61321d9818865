namespace LocoCtrl.Cli.Shell;

internal enum ExitCode
{
    Done = 0,

    /// <summary>An expectation or a comparison failed.</summary>
    Failed = 1,
    BadInput = 2,
    LinkFailure = 3,

    /// <summary>What shells give for a process that Ctrl-C ended.</summary>
    Interrupted = 130,
}
