namespace LocoCtrl.Sim.Studies.Verification;

/// <summary>A publication whose figures `verify` sets beside ours.</summary>
internal interface IStudy
{
    /// <summary>One short word, by which the user can choose it.</summary>
    string Name { get; }

    string Source { get; }

    /// <summary>Works out our figures afresh.</summary>
    Findings Compare(CancellationToken cancel);
}

/// <param name="Notes">What a reader must know to weigh the rows: what was assumed or fitted, and what they do not prove.</param>
internal sealed record Findings(IReadOnlyList<CheckedFigure> Rows, IReadOnlyList<string> Notes);
