namespace LocoCtrl.Sim.Pages;

/// <summary>A headline figure, with a row for each run that gives it.</summary>
internal sealed record Card(string Title, IReadOnlyList<CardRow> Rows);

/// <param name="Colour">That of the run's lines in the plots.</param>
internal sealed record CardRow(string Value, string Remark = "", string? Colour = null);
