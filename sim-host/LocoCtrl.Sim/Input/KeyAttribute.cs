namespace LocoCtrl.Sim.Input;

/// <summary>
/// Declares one key of a file. The reader, its error messages, the JSON Schemas and the parameter
/// reference all come from this one declaration; the property's initial value is the default.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class KeyAttribute(string name, string help, double min = double.NegativeInfinity, double max = double.PositiveInfinity) : Attribute
{
    public string Name => name;

    public string Help => help;

    /// <summary>The least value, or for a list the least value of each number in it.</summary>
    public double Min => min;

    public double Max => max;

    /// <summary>The text may name a file, relative to the file in which it is written.</summary>
    public bool IsPath { get; init; }

    /// <summary>
    /// Keys of the same section that cannot stand beside this one. Where they come from a lower layer,
    /// such as the file under a `--set`, this key displaces them.
    /// </summary>
    public string[] Replaces { get; init; } = [];
}
