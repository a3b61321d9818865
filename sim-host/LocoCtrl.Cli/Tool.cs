using System.CommandLine;
using System.Globalization;
using LocoCtrl.Cli.Commands;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Cli;

/// <summary>The commands of `lococtrl`, and what each kind of failure prints and exits with.</summary>
internal static class Tool
{
    public static RootCommand Commands() => new("Runs LocoCtrl's traction-control firmware against a simulated train.")
    {
        RunCommand.Create(),
        CompareCommand.Create(),
        SweepCommand.Create(),
        MergeCommand.Create(),
        OptimumCommand.Create(),
        ListCommand.Create(),
        ShowCommand.Create(),
        SchemaCommand.Create(),
        LimitsCommand.Create(),
        FleetCommand.Create(),
        StopCommand.Create(),
        ScoreCommand.Create(),
        TuneCommand.Create(),
        FaultsCommand.Create(),
        FalsifyCommand.Create(),
        SoakCommand.Create(),
        VerifyCommand.Create(),
        StudyCommand.Create(),
        BudgetCommand.Create(),
        ReplayCommand.Create(),
        HilCommand.Create(),
        MonitorCommand.Create(),
        EmulateCommand.Create(),
        ExportCommand.Create(),
        NewCommand.Create(),
        ImportCommand.Create(),
        FitCommand.Create(),
        FmuCommand.Create(),
    };

    public static ExitCode Run(IReadOnlyList<string> args, Terminal terminal, CancellationToken cancel)
    {
        CultureInfo callers = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            InputFiles.Begin();
            return Run(new Invocation(Parse(args), terminal, cancel));
        }
        finally
        {
            CultureInfo.CurrentCulture = callers;
        }
    }

    /// <summary>Answers for a command that was interrupted in a user's code, and will not return.</summary>
    public static ExitCode Abandon(IReadOnlyList<string> args, Terminal terminal) =>
        new Invocation(Parse(args), terminal, CancellationToken.None).Fail(ExitCode.Interrupted, "Interrupted. The slip controller did not return.");

    private static ParseResult Parse(IReadOnlyList<string> args) =>
        Commands().Parse(args.Count > 0 ? args : ["--help"], new ParserConfiguration { ResponseFileTokenReplacer = null });

    private static ExitCode Run(Invocation call)
    {
        try
        {
            return call.Execute();
        }
        catch (Exception failure) when (failure is InputException or IOException or UnauthorizedAccessException)
        {
            return call.Fail(ExitCode.BadInput, failure.Message);
        }
        catch (LinkException failure)
        {
            return call.Fail(ExitCode.LinkFailure, failure.Message);
        }
        catch (OperationCanceledException)
        {
            return call.Fail(ExitCode.Interrupted, "Interrupted.");
        }
    }
}
