using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Reporting.Traces;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Reporting;

/// <summary>The trace, report and summary of a replay, written as its steps go by.</summary>
internal sealed class ReplayFiles
{
    private const int MostAtTheTop = 4;

    private readonly ResultFolder _folder;
    private readonly ReplayTrace _trace;
    private readonly TracePlot[] _plots;
    private readonly TraceSampler _sampler;
    private readonly Stream _report;
    private readonly Action<double[]> _takeRow;

    /// <param name="plots">As in <see cref="TraceRequest.Plots"/>.</param>
    public ReplayFiles(ResultFolder folder, Replay replay, IReadOnlyList<string> plots)
    {
        _folder = folder;
        _trace = new ReplayTrace(replay.Units, replay.HasOutputs, replay.Score, plots);
        _plots = ReplayPlots.Of(replay.HasOutputs);
        _sampler = new TraceSampler(TraceLayout.Of(_trace.Table), _plots, _trace.Table);
        _report = folder.Create(RunReport.FileName);
        folder.Check(SummaryFile.Name);
        var file = new TraceWriter(folder.Create(TraceWriter.FileName), _trace.Table.Written);
        _takeRow = row =>
        {
            file.Add(row);
            _sampler.Add(row);
        };
    }

    public void Add(OutputCheck unit) => _trace.Add(unit, _takeRow);

    /// <returns>The result as the summary has it.</returns>
    public ReplayResult Finish(string name, ReplayResult result)
    {
        _trace.Finish(_takeRow);
        result = result with
        {
            Warnings = [.. result.Warnings, .. _trace.LacksColumns ? ["The recording changes vehicle, and the trace has only the columns of the first."] : Array.Empty<string>()],
        };
        Report(name, result).Write(_report);
        _folder.Write(SummaryFile.Name, JsonText.Of(result));
        return result;
    }

    private static IEnumerable<Card> Cards(ReplayResult result)
    {
        (string Key, double? Value)[] figures =
        [
            ("max_reference_error_mps", result.MaxReferenceErrorMps),
            ("rms_reference_error_mps", result.RmsReferenceErrorMps),
            ("mean_reference_error_mps", result.MeanReferenceErrorMps),
            ("differing_steps", result.Imported ? null : result.DifferingSteps),
            ("first_difference_s", result.FirstDifference?.TimeS),
            ("duration_s", result.DurationS),
        ];
        return figures.Where(figure => figure.Value is not null).Select(figure => new Card(Figures.Label(figure.Key), [new CardRow(Figures.Number(figure.Value))]));
    }

    private Page Report(string name, ReplayResult result)
    {
        var page = new Page($"Replay of {name}", string.Join(", ", [$"Slip controller {result.Controller}", .. result.Set]));
        var events = new Summary(new Dictionary<string, double?>(), result.Faults, End: null);
        foreach (string line in SummaryText.Events(events, MostAtTheTop))
        {
            page.Warning(line);
        }

        foreach (string line in ReplayText.Shortfalls(result).Concat(result.Warnings).Prepend(ReplayText.OpenLoop(result)).OfType<string>())
        {
            page.Caution(line);
        }

        page.Cards(Cards(result)).Text(string.Join(' ', [.. ReplayText.Findings(result), _sampler.Thinning]));
        Mark[] marks = [.. result.FirstDifference is { } first ? [new Mark(first.TimeS, "first difference")] : Array.Empty<Mark>(), .. RunReport.Marks(events)];
        RunReport.AddAsked(page, _sampler, marks);
        page.Plots(_plots.Select(plot => _sampler[plot]).Append(_sampler.AnyColumn).Marked(marks));
        RunReport.AddFaults(page, result.Faults);
        return result.ImportNotes.Aggregate(result.ImportNotes.Count > 0 ? page.Heading("How the log was imported") : page, (notes, note) => notes.Text(note));
    }
}
