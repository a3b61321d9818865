namespace LocoCtrl.Sim.Input;

/// <summary>The values that a key or a column allows, ends included.</summary>
internal readonly record struct NumberRange(double Min, double Max)
{
    public static NumberRange Any { get; } = new(double.NegativeInfinity, double.PositiveInfinity);

    public bool Contains(double value) => value >= Min && value <= Max;

    /// <summary>Why a value is refused, with the unit that it was probably given in.</summary>
    /// <param name="name">The key or column, whose ending names its unit.</param>
    public string Refusal(double value, string name) =>
        $"{Wording.Number(value)} is out of range; allowed: {this}.{UnitNames.WrongUnitHint(name, value, this)}";

    public override string ToString() => (double.IsFinite(Min), double.IsFinite(Max)) switch
    {
        (true, true) => Min == Max ? Wording.Number(Min) : $"{Wording.Number(Min)} to {Wording.Number(Max)}",
        (true, false) => $"{Wording.Number(Min)} or more",
        (false, true) => $"{Wording.Number(Max)} or less",
        _ => "any number",
    };
}
