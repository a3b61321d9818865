using System.CommandLine;
using System.CommandLine.Parsing;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Results;

namespace LocoCtrl.Cli.Shell;

/// <summary>One call of a command: what was typed, and where to answer.</summary>
internal sealed class Invocation(ParseResult parsed, Terminal terminal, CancellationToken cancel)
{
    private bool _jsonIsWritten;

    public bool Json { get; } = parsed.Tokens.Any(token => token.Value == CommonOptions.JsonName);

    /// <summary>For what people read: standard output, or with `--json` standard error.</summary>
    public TextWriter Text => Json ? terminal.Error : terminal.Out;

    public TextWriter Error => terminal.Error;

    /// <summary>Set by Ctrl-C. Let its <see cref="OperationCanceledException"/> pass.</summary>
    public CancellationToken Cancel => cancel;

    /// <summary>For work that looks out for Ctrl-C itself, so as to keep what it has.</summary>
    public Invocation WithoutCancel() => new(parsed, terminal, CancellationToken.None);

    public T Get<T>(Option<T> option) => parsed.GetValue(option)!;

    public T Get<T>(Argument<T> argument) => parsed.GetValue(argument)!;

    /// <summary>Prints the command's result where `--json` asks for it, with property names in snake case. Otherwise does nothing.</summary>
    public void WriteJson(object document)
    {
        if (Json && !_jsonIsWritten)
        {
            terminal.Out.Write(JsonText.Of(document));
            _jsonIsWritten = true;
        }
    }

    public ProgressLine Progress(string label) => new(terminal, label, TimeProvider.System);

    public ExitCode Execute()
    {
        CheckUsage();
        // The library has actions of its own for --help and --version.
        return parsed is { Action: null, CommandResult.Command: ToolCommand command }
            ? command.Handle(this)
            : (ExitCode)parsed.Invoke(new InvocationConfiguration { Output = terminal.Out, Error = terminal.Error });
    }

    public ExitCode Fail(ExitCode code, string message)
    {
        Error.WriteLine($"lococtrl: {message}");
        WriteJson(new { Error = message, ExitCode = (int)code });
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
