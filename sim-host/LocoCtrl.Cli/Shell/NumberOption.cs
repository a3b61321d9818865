using System.CommandLine;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Cli.Shell;

/// <summary>An option whose value is a number in a range, written as in any file.</summary>
internal sealed class NumberOption : Option<string?>
{
    private readonly NumberRange _range;

    public NumberOption(string name, string description, NumberRange range)
        : base(name)
    {
        _range = range;
        Description = description;
        HelpName = "X";
    }

    /// <param name="option">Its ending names the unit.</param>
    /// <param name="decimalMark">Where only one is possible.</param>
    public static double Parse(string option, string text, NumberRange range, char? decimalMark = null) =>
        NumberText.TryParse(text, option.Replace('-', '_'), range, decimalMark, out double value, out string problem)
            ? value
            : throw new InputException($"{option}: {problem}");

    /// <summary>Null where the option is not given.</summary>
    public double? Value(Invocation call) => call.Get(this) is { } text ? Parse(Name, text, _range) : null;
}
