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
    private static readonly (string Name, Func<Command> Create)[] All =
    [
        ("run", RunCommand.Create),
        ("compare", CompareCommand.Create),
        ("sweep", SweepCommand.Create),
        ("merge", MergeCommand.Create),
        ("optimum", OptimumCommand.Create),
        ("list", ListCommand.Create),
        ("show", ShowCommand.Create),
        ("schema", SchemaCommand.Create),
        ("limits", LimitsCommand.Create),
        ("fleet", FleetCommand.Create),
        ("stop", StopCommand.Create),
        ("score", ScoreCommand.Create),
        ("tune", TuneCommand.Create),
        ("faults", FaultsCommand.Create),
        ("falsify", FalsifyCommand.Create),
        ("soak", SoakCommand.Create),
        ("verify", VerifyCommand.Create),
        ("study", StudyCommand.Create),
        ("budget", BudgetCommand.Create),
        ("replay", ReplayCommand.Create),
        ("hil", HilCommand.Create),
        ("monitor", MonitorCommand.Create),
        ("emulate", EmulateCommand.Create),
        ("export", ExportCommand.Create),
        ("new", NewCommand.Create),
        ("import", ImportCommand.Create),
        ("fit", FitCommand.Create),
        ("fmu", FmuCommand.Create),
    ];

    /// <param name="only">If this names a command, the others are left out: to build them all takes a tenth of a short run.</param>
    public static RootCommand Commands(string? only = null)
    {
        var root = new RootCommand("Runs LocoCtrl's traction-control firmware against a simulated train.");
        bool isKnown = Array.Exists(All, command => command.Name == only);
        foreach ((string name, Func<Command> create) in All)
        {
            if (!isKnown || name == only)
            {
                root.Add(create());
            }
        }

        return root;
    }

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
        Commands(args.Count > 0 ? args[0] : null).Parse(args.Count > 0 ? args : ["--help"], new ParserConfiguration { ResponseFileTokenReplacer = null });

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
