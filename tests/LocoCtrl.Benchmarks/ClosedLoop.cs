using BenchmarkDotNet.Attributes;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Benchmarks;

/// <summary>
/// The inner loop: a ChME3's six axles at a 1 ms plant step, with the firmware, sensors and meters.
/// One operation is one simulated second, so 500 µs is 2,000 times real time.
/// </summary>
[MemoryDiagnoser]
public class ClosedLoop
{
    private const int SecondsPerRun = 600;

    private static readonly Dictionary<string, string[]> Settings = new()
    {
        // Each lasts as it is for the whole run: the grade takes what the wheels give.
        ["gripping"] = ["train.trailing_mass_t=1000", "start_speed_kmh=40"],
        ["slipping"] = ["train.trailing_mass_t=3000", "start_speed_kmh=10", "track.grade_permille=2.8", "rail={ condition: wet, peak_adhesion: 0.1 }"],
        ["sliding"] =
        [
            "train.trailing_mass_t=1000", "start_speed_kmh=40", "track.grade_permille=-12", "rail={ condition: wet, peak_adhesion: 0.1 }", "driver=[{ at_s: 0, demand: -1 }]",
        ],
    };

    private Simulator _run = null!;

    [Params("gripping", "slipping", "sliding")]
    public string Wheels { get; set; } = "";

    [Params("ideal", "field")]
    public string Realism { get; set; } = "";

    [IterationSetup]
    public void Start() => _run = new Simulator(ScenarioLoader.Parse($"vehicle: chme3\nduration_s: {2 * SecondsPerRun}", [.. Settings[Wheels], $"plant.realism={Realism}"]));

    [Benchmark(OperationsPerInvoke = SecondsPerRun)]
    public void SimulatedSecond()
    {
        while (_run.TimeS < SecondsPerRun)
        {
            _run.Step();
            if (_run.End is not null)
            {
                throw new InvalidOperationException($"The run ended early: {_run.End.Message}");
            }
        }
    }
}
