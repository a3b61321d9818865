namespace LocoCtrl.Sim.Studies.Verification;

/// <summary>What an agreement with a published figure is worth.</summary>
internal enum Basis
{
    /// <summary>Nothing was fitted to this figure.</summary>
    Predicted,

    /// <summary>A constant was fitted to it, so agreement proves nothing.</summary>
    Calibrated,

    /// <summary>The study's own equations or rows give another value, and ours is held to that.</summary>
    Misprint,

    /// <summary>The study does not give the inputs that would reproduce it.</summary>
    OrderOfMagnitude,
}

/// <summary>A published figure beside ours.</summary>
/// <param name="Figure">What it is, ending in its unit.</param>
internal sealed record CheckedFigure(string Figure, double Published, double Ours, Tolerance Tolerance, Basis Basis = Basis.Predicted)
{
    /// <summary>For a misprint, what should have been printed.</summary>
    public double? Corrected { get; init; }

    /// <summary>False too where ours is NaN, as for a run that gave nothing to measure.</summary>
    public bool Passed => Tolerance.Allows(Corrected ?? Published, Ours);

    /// <summary>It misses, for a reason that the study's notes give, and by no more than that reason accounts for.</summary>
    public bool IsKnownMiss { get; init; }

    public CheckedFigure MisprintOf(double corrected) => this with { Basis = Basis.Misprint, Corrected = corrected };
}
