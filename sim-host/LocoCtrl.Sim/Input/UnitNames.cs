namespace LocoCtrl.Sim.Input;

/// <summary>Knows the units that end the names of keys and columns, and those that people give by mistake.</summary>
internal static class UnitNames
{
    // A longer ending stands before any that it ends with.
    private static readonly Unit[] Known =
    [
        new("_n_per_kn", "N/kN"),
        new("_kg_per_s", "kg/s"),
        new("_t", "tonnes", "kg", 0.001),
        new("_kg", "kg", "tonnes", 1000),
        new("_kn", "kN", "N", 0.001),
        new("_n", "newtons", "kN", 1000),
        new("_kw", "kW", "W", 0.001),
        new("_m", "metres", "mm", 0.001),
        new("_s", "seconds", "ms", 0.001),
        new("_ms", "ms", "seconds", 1000),
        new("_mpa", "MPa", "bar", 0.1),
        new("_kmh", "km/h"),
        new("_permille", "per mille"),
        new("_percent", "percent"),
    ];

    private static readonly string[] OtherEndings =
        ["_w", "_mw", "_hp", "_mm", "_cm", "_km", "_min", "_h", "_mps", "_mph", "_kph", "_pct", "_bar", "_tons", "_tonnes", "_lb"];

    /// <summary>A sentence, with a space before it, where the value would be in range had it been given in another unit.</summary>
    public static string WrongUnitHint(string name, double value, NumberRange range)
    {
        Unit? unit = Of(name);
        if (unit is null && range.Max <= 1 && range.Min < range.Max && value > 1)
        {
            unit = new Unit("", "parts of 1", "percent", 0.01);
        }

        return unit?.Mistaken is not null && range.Contains(value * unit.Factor)
            ? $" Is it in {unit.Mistaken}? The unit here is {unit.Name}: {Wording.Number(value * unit.Factor)}."
            : "";
    }

    /// <summary>A sentence where the given name is a known one with another unit, or with none.</summary>
    public static string? OtherUnitHint(string given, IEnumerable<string> names)
    {
        string? meant = names.FirstOrDefault(name => Of(name) is not null && Stem(name).Equals(Stem(given), StringComparison.OrdinalIgnoreCase));
        return meant is null ? null : $"Did you mean '{meant}'? Its unit is {Of(meant)!.Name}.";
    }

    private static Unit? Of(string name) => Array.Find(Known, unit => name.EndsWith(unit.Ending, StringComparison.OrdinalIgnoreCase));

    private static string Stem(string name)
    {
        string? ending = Of(name)?.Ending ?? Array.Find(OtherEndings, other => name.EndsWith(other, StringComparison.OrdinalIgnoreCase));
        return name[..^(ending?.Length ?? 0)];
    }

    /// <param name="Factor">Turns a value in the mistaken unit into one in this unit.</param>
    private sealed record Unit(string Ending, string Name, string? Mistaken = null, double Factor = 1);
}
