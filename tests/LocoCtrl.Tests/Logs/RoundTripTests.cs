using System.Globalization;
using System.Text;
using System.Text.Json;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Tests.Commands;
using Xunit.Abstractions;

namespace LocoCtrl.Tests.Logs;

/// <summary>A run is written as a logger would have it, ten times a second, and imported again. The replay's reference speed is held against the true one.</summary>
public class RoundTripTests(ITestOutputHelper output) : CommandTest
{
    private const double TargetMps = 0.3;

    /// <summary>What the safety rule on the reference speed allows at rest.</summary>
    private const double RunawayMps = 1.5;

    [Theory]
    [InlineData("metro-765-section", "plant.realism=field")]
    [InlineData("chme3-wet-start", "rail.peak_adhesion=0.33")]
    [InlineData("chme3-wet-start", "train.trailing_mass_t=1500", "rail.peak_adhesion=0.35", "rail.patches=[{ from_m: 30, to_m: 36, condition: oil }]")]
    public void While_some_axle_grips_the_reference_speed_is_within_the_target(string scenario, params string[] sets) =>
        Assert.InRange(WorstErrorMps(scenario, sets), 0, TargetMps);

    /// <summary>In closed loop the controller releases an axle to measure the speed, which it cannot do to a log. So it follows the wheels, creep and all.</summary>
    [Theory]
    [InlineData("chme3-wet-start")]
    [InlineData("chme3-wet-start", "plant.realism=ideal")]
    [InlineData("chme3-wet-start", "controller.slip=threshold")]
    [InlineData("chme3-hill-start")]
    [InlineData("chme3-leaf-fall")]
    public void While_all_axles_slip_it_may_miss_the_target_but_does_not_run_away(string scenario, params string[] sets) =>
        Assert.InRange(WorstErrorMps(scenario, sets), 0, RunawayMps);

    private double WorstErrorMps(string name, string[] sets)
    {
        Scenario scenario = ScenarioLoader.Load(name, sets);
        var run = new Simulator(scenario);
        var unit = run.Train.Units[0];
        int[] axles = [.. Enumerable.Range(0, unit.Axles.Length)];
        string Columns(char letter) => string.Join(", ", axles.Select(axle => $"{letter}{axle + 1}"));

        var log = new StringBuilder($"Time, {Columns('V')}, {Columns('F')}, Lever, GNSS\n");
        Summary closedLoop = run.Run(() =>
        {
            if (Math.Round(1000 * run.TimeS) % 100 == 0)
            {
                IEnumerable<double> speeds = axles.Select(axle => 3.6 * unit.WheelsetOf(axle).SpeedMps);
                IEnumerable<double> forces = axles.Select(axle => unit.WheelsetOf(axle)).Select(wheelset => wheelset.NominalMotorN / wheelset.AxleIndices.Length / 1000);
                double[] row = [1000 * run.TimeS, .. speeds, .. forces, 100 * run.Driver.Lever, 3.6 * run.Train.SpeedMps];
                log.AppendJoin(',', row.Select(value => value.ToString("0.##", CultureInfo.InvariantCulture))).Append('\n');
            }
        });
        string map = $$"""
            vehicle: {{scenario.Spec.Vehicle}}
            time: { column: Time, unit: ms }
            wheel_speed: { columns: [{{Columns('V')}}], unit: km/h }
            motor_force: { columns: [{{Columns('F')}}], unit: kN }
            demand: { column: Lever, full_scale: 100 }
            ground_speed: { column: GNSS, unit: km/h }
            """;

        Assert.Equal("", ToolRun.Of("import", Write("log.csv", log.ToString()), "--map", Write("map.yaml", map), "--out", Out).Exits(0).Error);
        JsonElement replay = ToolRun.Of("replay", In("out", "inputs.rec"), "--json").Exits(0).Json;

        double worstMps = replay.GetProperty("max_reference_error_mps").GetDouble();
        output.WriteLine($"{name} {string.Join(' ', sets)}: worst {worstMps:0.00} m/s, rms {replay.GetProperty("rms_reference_error_mps").GetDouble():0.00}; "
            + $"closed loop {closedLoop.Values["max_reference_error_mps"]:0.00}, with slip up to {closedLoop[SummaryKeys.MaxSlip]:0.0}");
        Assert.InRange(replay.GetProperty("reference_scored_s").GetDouble(), 0.9 * run.TimeS, run.TimeS + 0.1);
        return worstMps;
    }
}
