using System.Text;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Budget;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.NanoRunner;

/// <summary>Steps recorded on .NET, in the form that the device tests' RecordedTraces reads.</summary>
internal sealed record TraceSet(string Name, IReadOnlyList<(string Name, TraceRecorder Recorder)> Traces)
{
    /// <summary>Past 64 KB of array data an assembly converts cleanly and then fails to run.</summary>
    private const int BytesPerAssembly = 62_000;
    private const int ArbitrarySteps = 5000;

    public int Steps => Traces.Sum(trace => trace.Recorder.Steps);

    public static TraceSet ClosedLoop() => new(nameof(ClosedLoop),
    [
        .. FirmwareScenarios.All.SelectMany(run =>
            TraceRecorder.Record(ScenarioLoader.Parse(run.Yaml, name: run.Name)).Select((unit, i) => ($"{run.Name}, unit {i + 1}", unit))),
    ]);

    /// <summary>Arbitrary frames for each different controller that another set has.</summary>
    public static TraceSet Arbitrary(TraceSet others)
    {
        var controllers = others.Traces.DistinctBy(trace => Convert.ToBase64String(trace.Recorder.Block)).ToArray();
        return new(nameof(Arbitrary), [.. controllers.Select((trace, seed) =>
        {
            var recorder = new TraceRecorder(trace.Recorder.Parameters);
            var frames = new ArbitraryFrames(seed, recorder.Parameters.StepUs);
            var (input, output) = (ArbitraryFrames.AtRest(), new OutputFrame());
            while (recorder.Steps * controllers.Length < ArbitrarySteps)
            {
                frames.Advance(input);
                recorder.Step(input, output);
            }

            return ($"arbitrary frames for {trace.Name}", recorder);
        })]);
    }

    /// <summary>Writes the source of each numbered assembly.</summary>
    public IEnumerable<DeviceProject> WriteProjects(string folder)
    {
        IEnumerable<byte[]> arrays = Traces.SelectMany(trace => new[] { Encoding.ASCII.GetBytes(trace.Name), trace.Recorder.Block, trace.Recorder.Trace });
        IEnumerable<byte> stream = arrays.Append([]).SelectMany(bytes => BitConverter.GetBytes(bytes.Length).Concat(bytes));
        foreach (var (i, part) in stream.Chunk(BytesPerAssembly).Index())
        {
            string source = Path.Combine(folder, $"{Name}{i}.cs");
            File.WriteAllText(source, $$"""namespace Traces { public class {{Name}}{{i}} { public static byte[] Bytes() => new byte[] { {{string.Join(',', part)}} }; } }""");
            yield return new DeviceProject($"{Name}{i}", IsExe: false, [source], ["mscorlib.dll"], [], []);
        }
    }
}
