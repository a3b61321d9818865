using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;
using LocoCtrl.Tests.Board.Chips;
using Xunit.Abstractions;

namespace LocoCtrl.Tests.Board;

/// <summary>Plant, chips, pin loop, chips, plant.</summary>
public class CircuitLoopTests(ITestOutputHelper log)
{
    private static readonly Dictionary<string, (string Yaml, int Seeds, SummaryKey[] Figures)> Runs = new()
    {
        // Any small change, such as the seed of the sensors' noise, moves one run at the limit of adhesion by up to 1 %, so the means of several are compared.
        ["a start in reverse on wet rail"] = (
            "{ vehicle: chme3, direction: reverse, train: { trailing_mass_t: 1000 }, rail: { condition: wet, peak_adhesion: 0.15 }, duration_s: 20 }",
            3,
            [SummaryKeys.Distance, SummaryKeys.FinalSpeed]),

        // The brake comes later than the reset: until the watchdog has woken, it would follow the lever directly.
        ["a stop with wheel slide protection"] = (
            "{ vehicle: chme3, rail: { condition: wet, peak_adhesion: 0.08 }, start_speed_kmh: 50, driver: [{ at_s: 0, demand: 0 }, { at_s: 1, demand: -1 }], duration_s: 40 }",
            5,
            [SummaryKeys.StopDistance]),
        ["a hybrid's start"] = (
            "{ vehicle: chme3-battery, train: { trailing_mass_t: 500 }, duration_s: 15 }",
            1,
            [SummaryKeys.Distance, SummaryKeys.FinalSpeed]),
    };

    public static TheoryData<string> RunNames => [.. Runs.Keys];

    [Theory]
    [MemberData(nameof(RunNames))]
    public void Either_board_gives_the_direct_result_within_one_percent(string run) => AssertAsDirect(run, Build.Esp32, Build.Stm32);

    [Fact]
    public void That_fails_with_the_wrong_sampling_edge() =>
        Assert.All([Build.Esp32, Build.Stm32 with { SamplesLate = true }], build => AssertStops(build with { InvertsInputClock = false }));

    [Fact]
    public void That_fails_with_the_wrong_byte_order() =>
        Assert.All([Build.Esp32, Build.Stm32], build => AssertStops(build with { TellsLowByteFirst = !build.SendsLowByteFirst }));

    /// <summary>Which of the two an ESP32 does is known only from its driver's source.</summary>
    [Fact]
    public void The_inverted_clock_suits_either_sampling_edge() => AssertAsDirect(Runs.Keys.Last(), Build.Esp32 with { SamplesLate = false });

    private void AssertStops(Build build) =>
        Assert.Contains("74HC165", Assert.Throws<InvalidOperationException>(() => AssertAsDirect(Runs.Keys.First(), build)).Message);

    private void AssertAsDirect(string run, params Build[] builds)
    {
        Scenario[] scenarios = [.. Enumerable.Range(1, Runs[run].Seeds).Select(seed => ScenarioLoader.Parse(Runs[run].Yaml, [$"seed={seed}"]))];
        Summary[] direct = [.. scenarios.Select(scenario => new Simulator(scenario).Run())];
        foreach (Build build in builds)
        {
            Summary[] throughChips = [.. scenarios.Select(scenario => new Simulator(scenario, (_, parameters) => new ThroughChips(build, parameters)).Run())];

            Assert.Empty(throughChips.SelectMany(summary => summary.Faults));
            Assert.All(Runs[run].Figures, key =>
            {
                double expected = direct.Average(summary => summary[key]);
                double share = (throughChips.Average(summary => summary[key]) / expected) - 1;
                log.WriteLine($"{run}, {(build.HasCounterChips ? "STM32" : "ESP32")}: {key.Name} is {expected:0.000}, and {share:P3} more through the chips");
                Assert.InRange(share, -0.01, 0.01);
            });
        }
    }

    private sealed class ThroughChips : IUnitController, IBoard
    {
        private readonly BenchCircuit _circuit;
        private readonly PinLoop _loop;
        private OutputFrame _loopOutput;

        public ThroughChips(Build build, ControllerParameters parameters)
        {
            _circuit = new BenchCircuit(build);
            _loop = new PinLoop(this, _circuit.StartInputs(), parameters);
        }

        public void Step(InputFrame input, OutputFrame output)
        {
            _circuit.Sense(input);
            _loop.Step();

            // The plant wants now what the loop will write at the start of its next step, and itself makes that delay.
            _circuit.Board.Write(_loopOutput);

            // The diagnostic fields have no terminals. All others are taken from those.
            FrameSignals.Copy(_loopOutput, output);
            _circuit.Command(output);
        }

        public void Read(InputFrame input) => _circuit.Board.Read(input);

        public void Write(OutputFrame output) => _circuit.Board.Write(_loopOutput = output);

        public void ToggleHeartbeat() => _circuit.Board.ToggleHeartbeat();
    }
}
