using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Studies.Verification;

internal enum ToleranceKind { Absolute, Percent, Factor, AtLeast }

/// <summary>How far ours may be from a published figure.</summary>
internal readonly record struct Tolerance(ToleranceKind Kind, double Size)
{
    /// <summary>In the figure's own unit.</summary>
    public static Tolerance Absolute(double size) => new(ToleranceKind.Absolute, size);

    public static Tolerance Percent(double size) => new(ToleranceKind.Percent, size);

    /// <summary>Up to this many times as large, or as small.</summary>
    public static Tolerance Factor(double size) => new(ToleranceKind.Factor, size);

    /// <summary>The published figure has to be reached, and may be passed.</summary>
    public static Tolerance AtLeast => new(ToleranceKind.AtLeast, 0);

    public bool Allows(double published, double ours) => Kind switch
    {
        ToleranceKind.Absolute => Math.Abs(ours - published) <= Size,
        ToleranceKind.Percent => Math.Abs(ours - published) <= Math.Abs(published) * Size / 100,
        ToleranceKind.AtLeast => ours >= published,
        _ => ours / published <= Size && ours / published >= 1 / Size,
    };

    public override string ToString() => Kind switch
    {
        ToleranceKind.Absolute => Wording.Number(Size),
        ToleranceKind.Percent => $"{Wording.Number(Size)} %",
        ToleranceKind.AtLeast => "at least",
        _ => $"{Wording.Number(Size)} times",
    };
}
