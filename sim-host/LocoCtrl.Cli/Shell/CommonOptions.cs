using System.CommandLine;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.OwnCode;

namespace LocoCtrl.Cli.Shell;

/// <summary>
/// Options that several commands take. Each call makes a new one: an option remembers the commands it was added to,
/// so one that is static cannot be shared by tests that run side by side.
/// </summary>
internal static class CommonOptions
{
    public const string SetName = "--set";
    public const string JsonName = "--json";

    private const int MostThreads = 1024;

    /// <summary>A command only has to add this; <see cref="Invocation.Json"/> reads it.</summary>
    public static Option<bool> Json() => new(JsonName)
    {
        Description = "Print one JSON document on standard output, and all else on standard error.",
        Arity = ArgumentArity.Zero,
    };

    public static Option<int> Unit(string description) =>
        new("--unit") { Description = $"{description}, counted from 1 at the lead.", HelpName = "N", DefaultValueFactory = _ => 1 };

    /// <summary>The value of <see cref="Unit"/>, checked and counted from 0.</summary>
    public static int UnitIndex(int unit, int units) =>
        unit >= 1 && unit <= units ? unit - 1 : throw new InputException($"--unit is {unit}, and the train has {units} unit(s); allowed: 1 to {units}.");

    public static Option<string[]> Set() => new(SetName)
    {
        Description = "Change a scenario key, as in controller.step_ms=50. May be repeated.",
        HelpName = "KEY=VALUE",
    };

    public static Option<string?> Controller() => new("--controller")
    {
        Description = "Your own slip controller: an assembly, or a project or its folder, which is built first.",
        HelpName = "PATH",
    };

    /// <summary>Loads the slip controller that <see cref="Controller"/> names, if any, and warns of what it uses that a board lacks.</summary>
    public static UserSlipControl? Own(Invocation call, Option<string?> controller)
    {
        UserSlipControl? own = call.Get(controller) is { } path ? UserSlipControl.Load(path, call.Cancel) : null;
        call.Warn(own?.BoardLacks.Select(lack => $"{lack.Place}: {lack.Message}") ?? []);
        return own;
    }

    public static Option<string?> Out(string defaultFolder) => new("--out")
    {
        Description = $"The folder for the results. Default: {defaultFolder}.",
        HelpName = "DIR",
    };

    public static Option<int?> Threads() => Whole("--threads", "Default: one for each core.", 1, MostThreads);

    public static Option<string?> Shard() => new("--shard") { Description = "Run only part I of N, for `merge` to join.", HelpName = "I/N" };

    /// <summary>The value of <see cref="Shard"/>, or where there is none, the whole.</summary>
    public static Sim.Sweeps.Shard ShardOf(string? given) => given is null ? Sim.Sweeps.Shard.Whole : Sim.Sweeps.Shard.Parse(given);

    /// <summary>A whole number in a range, which is null where the option is not given.</summary>
    public static Option<int?> Whole(string name, string description, int min, int max) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = parsed =>
        {
            if (int.TryParse(parsed.Tokens[0].Value, out int number) && number >= min && number <= max)
            {
                return number;
            }

            parsed.AddError($"{name}: {Wording.Quote(parsed.Tokens[0].Value)} is not a whole number from {min} to {max}.");
            return null;
        },
    };

    /// <summary>The value of <see cref="Out"/>, or where there is none, out/NAME.</summary>
    public static string Folder(string? given, string name) =>
        given?.Trim() == "" ? throw new InputException("--out needs the name of a folder.") : given ?? Path.Combine("out", name);
}
