using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Sweeps;

namespace LocoCtrl.Sim.Reporting;

/// <summary>Runs the cases of one shard that an earlier attempt has not, and saves the results.</summary>
internal sealed class SweepRun : IDisposable
{
    private readonly SweepPlan _plan;
    private readonly Shard _shard;
    private readonly int? _threads;
    private readonly int[] _numbers;
    private readonly string _fingerprint;
    private readonly ResultFolder _files;
    private readonly Journal _journal;

    /// <param name="threads">Default: one for each core.</param>
    /// <exception cref="Input.InputException">Any of the cases cannot be loaded, which is better known now than hours from now.</exception>
    public SweepRun(SweepPlan plan, Shard shard, string folder, int? threads, CancellationToken cancel)
    {
        (_plan, _shard, _threads) = (plan, shard, threads);
        _numbers = [.. shard.CasesOf(plan.Count)];
        Cores.ForEach(_numbers, plan.Check, progress: null, cancel, threads);
        _fingerprint = Fingerprint.OfSweep(plan);
        _files = new ResultFolder(folder);
        try
        {
            _journal = new Journal(folder, _fingerprint, shard);
        }
        catch
        {
            _files.Dispose();
            throw;
        }
    }

    public int Count => _numbers.Length;

    public int Finished => _journal.Cases.Count;

    public SweepResult Run(Ranking ranking, IProgress<double>? progress, CancellationToken cancel)
    {
        foreach (string name in SweepFiles.Names(_shard, Math.Min(ranking.Count, Count)))
        {
            _files.Check(name);
        }

        int[] left = [.. _numbers.Where(number => !_journal.Cases.ContainsKey(number))];
        Cores.ForEach(left, number => _journal.Add(_plan.Run(number, cancel)), progress, cancel, _threads);

        var result = new SweepResult(
            SweepResult.PresentFormat,
            _fingerprint,
            _plan.Scenario.Name,
            _plan.Description,
            _shard,
            _plan.Count,
            ranking,
            Keys: [.. _plan.Keys.Select(key => key.Name)],
            _plan.GridKeyCount,
            Figures: [.. SummaryKeys.All.Select(key => key.Name)],
            Cases: [.. _numbers.Select(number => _journal.Cases[number])],
            Files: new Dictionary<int, string>())
        { Warnings = _plan.Warnings };
        result = result with { Files = result.Worst().ToDictionary(worst => worst.Number, worst => _plan.Load(worst.Number).ToYaml()) };
        SweepFiles.Save(result, _files);
        _journal.Delete();
        return result;
    }

    public void Dispose()
    {
        _journal.Dispose();
        _files.Dispose();
    }
}
