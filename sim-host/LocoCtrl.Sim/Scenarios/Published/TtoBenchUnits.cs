using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Scenarios.Published;

/// <summary>The units in which a TTOBench file may state one kind of quantity.</summary>
internal sealed class TtoBenchUnits(params (string Name, double ToSi)[] units)
{
    public static TtoBenchUnits Length { get; } = new(("m", 1), ("km", Si.Kilo));

    public static TtoBenchUnits Speed { get; } = new(("km/h", 1 / Si.KmhPerMps), ("m/s", 1));

    public static TtoBenchUnits Area { get; } = new(("m^2", 1));

    public double ToSi(Field stated) => units[stated.Choice(Array.ConvertAll(units, unit => unit.Name))].ToSi;

    /// <summary>A number in its stated unit, in SI.</summary>
    /// <param name="range">In the first of the units.</param>
    public double Read(Field number, Field stated, NumberRange range)
    {
        double toSi = ToSi(stated);
        double scale = units[0].ToSi / toSi;
        return number.Number(new NumberRange(range.Min * scale, range.Max * scale)) * toSi;
    }

    /// <summary>A block with a `unit` and a `value`, in SI.</summary>
    public double Read(Field block, NumberRange range) => block.Node is MapNode ? Read(block["value"], block["unit"], range) : throw block.Expected("a 'unit' and a 'value'");

    public double? ReadOptional(Field block, NumberRange range) => block.HasValue ? Read(block, range) : null;
}
