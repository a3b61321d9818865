using System.Reflection;
using System.Security.Cryptography;
using System.Text;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Sweeps;

/// <summary>Short names for all that decides a sweep's results, so that those of different sweeps are never mixed.</summary>
internal static class Fingerprint
{
    private const int Digits = 12;

    private static readonly Type[] CodeThatRuns = [typeof(SweepPlan), typeof(Firmware.TractionController), typeof(Hal.InputFrame)];

    /// <summary>The same on any machine that has the same inputs and the same version of the tool, wherever the files lie.</summary>
    public static string OfSweep(SweepPlan plan)
    {
        Scenario first = plan.Load(1);
        return Of(
        [
            plan.Description,
            .. plan.Own is null ? [] : new[] { plan.Own.Identity },
            YamlWriter.Write(Unbinder.ToDocument(first.Spec, default)),
            .. first.Units.Select(unit => YamlWriter.Write(Unbinder.ToDocument(unit, default))),
            .. first.Line.Sections.Select(section => section.ToString()),
            .. first.Line.StopsM.Append(first.Line.LengthM).Select(Wording.Number),
            .. (first.CreepTable ?? []).Select(point => point.ToString()),
            .. plan.Keys.SelectMany(key => key.Listed).Select(value => FileReference.Find(value, "")).OfType<FileReference>().Select(file => TextFile.Read(file.Path)),
        ]);
    }

    /// <summary>Of these texts and the tool's version.</summary>
    public static string Of(IEnumerable<string> parts) =>
        Hash([typeof(SweepPlan).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion, .. parts]);

    /// <summary>Also changes with any edit to the plant or the firmware, committed or not.</summary>
    public static string WithThisBuild(string sweep) => Hash([sweep, .. CodeThatRuns.Select(type => type.Module.ModuleVersionId.ToString())]);

    private static string Hash(IEnumerable<string> parts) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', parts))))[..Digits];
}
