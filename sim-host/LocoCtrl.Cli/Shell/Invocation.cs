using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running.Warnings;

namespace LocoCtrl.Cli.Shell;

/// <summary>One call of a command: what was typed, and where to answer.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal, CancellationToken cancel)
{
    private readonly List<string> _warned = [];
    private bool _jsonIsWritten;

    public bool Json { get; } = parsed.Tokens.Any(token => token.Value == CommonOptions.JsonName);

    /// <summary>For what people read: standard output, or with `--json` standard error.</summary>
    public TextWriter Text => Json ? terminal.Error : terminal.Out;

    public TextWriter Error => terminal.Error;

    /// <summary>Set by Ctrl-C. Let its <see cref="OperationCanceledException"/> pass.</summary>
    public CancellationToken Cancel => cancel;

    public T Get<T>(Option<T> option) => parsed.GetValue(option)!;

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>Prints the command's result where `--json` asks for it, with property names in snake case. Otherwise does nothing.</summary>
    public void WriteJson(object document)
    {
        if (Json && !_jsonIsWritten)
        {
            _jsonIsWritten = true;
            terminal.Out.Write(JsonText.Of(document));
        }
    }

    public void Warn(IEnumerable<string> warnings)
    {
        foreach (string warning in warnings)
        {
            _warned.Add(warning);
            Error.WriteLine($"WARNING: {Wording.OneLine(warning)}");
        }
    }

    public ProgressLine Progress(string label) => new(terminal, label, TimeProvider.System);

    public ExitCode Execute()
    {
        CheckUsage();
        Command command = parsed.CommandResult.Command;
        if (parsed.Action is null && command is ToolCommand tool)
        {
            return Handle(tool);
        }

        if (parsed.Action is HelpAction && command is RootCommand)
        {
            HelpText.WriteOverview(terminal.Out, command);
            return ExitCode.Done;
        }

        // The library has actions of its own for a command's --help, and for --version.
        var code = (ExitCode)parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
        HelpText.WriteExample(terminal.Out, command);
        return code;
    }

    public ExitCode Fail(ExitCode code, string message)
    {
        try
        {
            Error.WriteLine($"lococtrl: {message}");
            WriteJson(new { Error = message, ExitCode = (int)code });
        }
        catch (Exception failure) when (failure is IOException or ArgumentOutOfRangeException)
        {
            // The terminal has closed, or its file is full too. The exit code is all that can be given.
        }

        return code;
    }

    /// <summary>Whatever the command, a setting that could act in none of its runs is warned of, once.</summary>
    private ExitCode Handle(ToolCommand command)
    {
        using var watch = new SettingsWatch(command.Options.FirstOrDefault(option => option.Name == CommonOptions.SetName) is Option<string[]> sets ? Get(sets) : []);
        ExitCode code = command.Handle(this);
        Warn([.. watch.Warnings.Where(warning => !_warned.Exists(given => given.Contains(warning, StringComparison.Ordinal)))]);
        return code;
    }

    private void CheckUsage()
    {
        Command command = parsed.CommandResult.Command;
        if (command.Subcommands.Count > 0 && parsed.Errors.Count > 0 && parsed.UnmatchedTokens is [var word, ..])
        {
            throw new InputException($"{Wording.Quote(word)} is not a command. {Wording.Suggest(word, command.Subcommands.Select(known => known.Name))}");
        }

        // The library takes an unknown option for an argument where there is room for one.
        Token? unknown = parsed.Tokens.TakeWhile(token => token.Type != TokenType.DoubleDash)
            .FirstOrDefault(token => token.Type == TokenType.Argument && token.Value.StartsWith("--", StringComparison.Ordinal));
        if (unknown is not null)
        {
            string[] options = [.. command.Options.Select(option => option.Name), "--help"];
            throw new InputException($"{Wording.Quote(unknown.Value)} is not an option of '{command.Name}'. {Wording.Suggest(unknown.Value, options)}");
        }

        if (parsed.Errors.Count > 0)
        {
            string help = $"See 'lococtrl {(command is RootCommand ? "" : command.Name + " ")}--help'.";
            throw new InputException($"{string.Join(' ', parsed.Errors.Select(error => error.Message))} {help}");
        }
    }
}
