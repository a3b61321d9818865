using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace LocoCtrl.Sim.Running;

/// <summary>Spreads independent runs over the cores.</summary>
internal static class Cores
{
    /// <summary>The results in the order of the items.</summary>
    public static TResult[] Map<TItem, TResult>(
        IReadOnlyList<TItem> items, Func<TItem, TResult> work, IProgress<double>? progress, CancellationToken cancel, int? threads = null)
    {
        var results = new TResult[items.Count];
        ForEach([.. items.Index()], item => results[item.Index] = work(item.Item), progress, cancel, threads);
        return results;
    }

    /// <summary>
    /// A failure stops the rest and is thrown as it was. Items start in order, and those that have started go on,
    /// so it is the earliest item's whatever the number of threads.
    /// </summary>
    /// <param name="threads">Default: one for each core.</param>
    public static void ForEach<TItem>(IReadOnlyList<TItem> items, Action<TItem> work, IProgress<double>? progress, CancellationToken cancel, int? threads = null)
    {
        var failures = new ConcurrentDictionary<int, Exception>();
        int started = 0;
        int finished = 0;

        // Threads of their own start at once, where the pool would add them slowly if it were busy.
        int count = Math.Min(threads ?? Environment.ProcessorCount, items.Count);
        var workers = Enumerable.Range(0, count).Select(_ => Task.Factory.StartNew(Work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        Task.WaitAll(workers, CancellationToken.None);
        if (!failures.IsEmpty)
        {
            ExceptionDispatchInfo.Throw(failures[failures.Keys.Min()]);
        }

        void Work()
        {
            while (failures.IsEmpty && Interlocked.Increment(ref started) - 1 is var index && index < items.Count)
            {
                try
                {
                    cancel.ThrowIfCancellationRequested();
                    work(items[index]);
                    double share = (double)Interlocked.Increment(ref finished) / items.Count;
                    progress?.Report(share);
                }
                catch (Exception failure)
                {
                    failures[index] = failure;
                }
            }
        }
    }
}
