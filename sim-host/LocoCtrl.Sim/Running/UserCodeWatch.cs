using System.Diagnostics;
using System.Runtime.CompilerServices;

namespace LocoCtrl.Sim.Running;

/// <summary>Knows how long any thread has been inside a user's code, which may never return and cannot be cancelled.</summary>
internal static class UserCodeWatch
{
    private static readonly ThreadLocal<StrongBox<long>> EnteredAtMs = new(() => new StrongBox<long>(), trackAllValues: true);

    /// <summary>Under a debugger, a long stay is a breakpoint.</summary>
    public static TimeSpan LongestStay => Debugger.IsAttached ? TimeSpan.Zero : TimeSpan.FromMilliseconds(
        EnteredAtMs.Values.Select(entered => Volatile.Read(ref entered.Value)).Select(atMs => atMs == 0 ? 0 : Environment.TickCount64 - atMs).DefaultIfEmpty().Max());

    public static void Enter() => Volatile.Write(ref EnteredAtMs.Value!.Value, Environment.TickCount64);

    public static void Leave() => Volatile.Write(ref EnteredAtMs.Value!.Value, 0);
}
