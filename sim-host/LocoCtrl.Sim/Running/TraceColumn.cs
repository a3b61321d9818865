using System.Globalization;
using System.Text.RegularExpressions;

namespace LocoCtrl.Sim.Running;

/// <summary>One column of the trace. <paramref name="Read"/> gives its value in the present control step, or NaN where it has none.</summary>
/// <param name="Decimals">As many as its unit deserves.</param>
/// <param name="Help">What it is, in a sentence.</param>
internal sealed partial record TraceColumn(string Name, int Decimals, string Help, Func<double> Read)
{
    /// <summary>For a state or a reason: the enum that names its values.</summary>
    public Type? Codes { get; init; }

    /// <summary>Every report plots it, whether or not the trace holds every signal.</summary>
    public bool IsReported { get; init; }

    /// <summary>Its name for all axles or units, as in `axleN_load_n`.</summary>
    public string Family => Numbered().Replace(Name, "$1N_");

    /// <summary><see cref="Help"/>, and what each code stands for.</summary>
    public string Description => Codes is null ? Help
        : $"{Help} {string.Join(", ", Enum.GetValues(Codes).Cast<Enum>().Select(code => $"{Convert.ToInt32(code, CultureInfo.InvariantCulture)} {Diagnostics.Name(code)}"))}.";

    /// <summary>The same column, with no value while its source is lacking.</summary>
    public TraceColumn While(Func<bool> isKnown)
    {
        Func<double> read = Read;
        return this with { Read = () => isKnown() ? read() : double.NaN };
    }

    [GeneratedRegex(@"^(axle|unit)\d+_")]
    private static partial Regex Numbered();
}
