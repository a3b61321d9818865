using CsvHelper;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Sweeps;

namespace LocoCtrl.Sim.Reporting;

/// <summary>The files that a sweep leaves.</summary>
internal static class SweepFiles
{
    public const string TableName = "sweep.csv";
    public const string ReportName = "sweep.html";

    /// <param name="rank">From 1.</param>
    public static string WorstName(int rank) => $"worst-{rank}.yaml";

    public static IEnumerable<string> Names(Shard shard, int worstCount) =>
        shard == Shard.Whole ? [TableName, ReportName, .. Enumerable.Range(1, worstCount).Select(WorstName)] : [ShardFile.NameOf(shard)];

    /// <summary>A shard leaves one file, so that all can write to the same folder.</summary>
    public static void Save(SweepResult sweep, ResultFolder files)
    {
        if (sweep.Shard != Shard.Whole)
        {
            ShardFile.Write(files.Create(ShardFile.NameOf(sweep.Shard)), sweep);
            files.Commit();
            return;
        }

        WriteTable(files.Create(TableName), sweep);
        SweepReport.Of(sweep).Write(files.Create(ReportName));
        CaseResult[] worst = [.. sweep.Worst()];
        foreach (var (i, result) in worst.Index())
        {
            files.Write(WorstName(i + 1), $"# Case {result.Number} of the sweep.\n{sweep.Files[result.Number]}");
        }

        files.Commit();

        // Those of an earlier sweep would pass for this one's.
        for (int rank = worst.Length + 1; File.Exists(Path.Combine(files.Folder, WorstName(rank))); rank++)
        {
            if (Path.Combine(files.Folder, WorstName(rank)) is var stale && OutputPath.IsDisposable(stale))
            {
                File.Delete(stale);
            }
        }
    }

    private static void WriteTable(Stream file, SweepResult sweep)
    {
        using var table = CsvWriter.Create(file, new CsvWriterOptions { Injection = CsvInjection.Escape, NewLine = "\n" }, leaveOpen: true);

        // `duration_s` is both a scenario key and a summary key.
        table.WriteRecord((string[])["case", .. sweep.Keys.Select(key => sweep.Figures.Contains(key) ? $"set.{key}" : key), .. sweep.Figures, "passed", "failures"]);
        foreach (CaseResult result in sweep.Cases)
        {
            table.WriteField(result.Number);
            foreach (string value in result.Values)
            {
                // As text, a negative number would be taken for a formula and escaped.
                if (ValueList.Numbers([value]) is [var number] && !value.Contains(','))
                {
                    table.WriteField(number);
                }
                else
                {
                    table.WriteField(value);
                }
            }

            foreach (double? figure in result.Figures)
            {
                table.WriteField(figure);
            }

            table.WriteField(result.Failures == "" ? "true" : "false");
            table.WriteField(result.Failures);
            table.EndRecord();
        }
    }
}
