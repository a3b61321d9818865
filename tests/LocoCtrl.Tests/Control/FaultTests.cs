using LocoCtrl.Firmware;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Faults;
using LocoCtrl.Tests.Input;

namespace LocoCtrl.Tests.Control;

public class FaultTests : InputTest
{
    private const string Pulling = "vehicle: chme3\ntrain: { trailing_mass_t: 2500 }\nrail: { condition: wet, peak_adhesion: 0.15 }\nduration_s: 30\n";
    private const string Rolling = Pulling + "start_speed_kmh: 4\n";
    private const string Braking = "vehicle: chme3\ntrain: { trailing_mass_t: 500 }\nrail: { condition: wet, peak_adhesion: 0.12 }\nstart_speed_kmh: 50\ndriver: [{ at_s: 0, demand: -1 }]\nduration_s: 30\n";
    private const string Coasting = "vehicle: chme3\nstart_speed_kmh: 30\ndriver: [{ at_s: 0, demand: 0 }]\nduration_s: 30\n";

    [Theory]
    [InlineData(Rolling, "controller.step_ms=20")]
    [InlineData(Rolling, "controller.step_ms=50")]
    [InlineData(Rolling, "controller.slip=threshold")]
    [InlineData(Rolling, "direction=reverse")]
    [InlineData(Rolling, "plant.realism=field")]
    [InlineData(Pulling, "units=2")]
    [InlineData(Braking, "controller.step_ms=20")]
    [InlineData(Braking, "controller.step_ms=50")]
    [InlineData(Braking, "sensors.pulses_per_motor_rev=100")]
    [InlineData(Coasting, "controller.step_ms=10")]
    public void A_dead_speed_sensor_is_reported_within_200_ms_on_its_axle_alone(string yaml, string set)
    {
        double soundN = new ClosedLoopRun(yaml, set).Mean("rail_force_n", 15, 30);
        foreach (int axle in Enumerable.Range(1, 6))
        {
            double atS = 10 + (0.7 * axle);
            var run = new ClosedLoopRun(yaml, set, $"faults=[{{ at_s: {atS}, kind: speed-sensor-dead, axle: {axle} }}]");

            Assert.Equal([("speed-sensor-dead", axle)], run.Faults);
            Assert.InRange(run.Summary.Faults[0].DetectedAtS - atS, 0, 0.2001);
            Assert.True(run.Mean("rail_force_n", 15, 30) / soundN > 0.7);
            Assert.InRange(run[SummaryKeys.LongestLock], 0, 0.4);
        }
    }

    [Theory]
    [InlineData("plant.realism=ideal")]
    [InlineData("plant.realism=field")]
    public void One_that_dies_at_a_crawl_is_reported_within_2_s_and_lets_no_wheel_spin(string set)
    {
        var run = new ClosedLoopRun(Pulling, set, "faults=[{ at_s: 12, kind: speed-sensor-dead, axle: 3 }]");

        Assert.InRange(run.At(12, "speed_mps"), 0.2, 1);
        Assert.Equal([("speed-sensor-dead", 3)], run.Faults);
        Assert.InRange(run.Summary.Faults[0].DetectedAtS - 12, 0, 2);
        Assert.InRange(run[SummaryKeys.MaxSlip], 0, 3);
    }

    [Fact]
    public void A_sensor_that_is_dead_from_the_start_is_found_once_the_train_moves()
    {
        var run = new ClosedLoopRun(Pulling, "train.trailing_mass_t=500", "faults=[{ at_s: 0, kind: speed-sensor-dead, axle: 2 }]");

        Assert.Equal([("speed-sensor-dead", 2)], run.Faults);
        Assert.True(run[SummaryKeys.FinalSpeed] > 15);
    }

    [Fact]
    public void A_coupled_axle_loses_no_force_with_its_sensor()
    {
        const string Mine = "vehicle: e10\ntrain: { trailing_mass_t: 60 }\nrail: { condition: mine-wet }\nduration_s: 30\n";
        var run = new ClosedLoopRun(Mine, "faults=[{ at_s: 15, kind: speed-sensor-dead, axle: 2 }]");

        Assert.Equal([("speed-sensor-dead", 2)], run.Faults);
        Assert.True(run.Mean("rail_force_n", 17, 30) > 0.9 * new ClosedLoopRun(Mine).Mean("rail_force_n", 17, 30));
    }

    [Theory]
    [InlineData("SpeedSensorStuck", "speed-sensor-implausible")]
    [InlineData("SpeedSensorNoisy", "speed-sensor-implausible")]
    [InlineData("SpeedSensorMiscount", "speed-sensor-implausible")]
    [InlineData("CurrentSensorOffset", "current-sensor-implausible")]
    [InlineData("CurrentSensorStuck", "current-sensor-implausible")]
    [InlineData("CurrentSensorOutOfRange", "current-sensor-out-of-range")]
    [InlineData("DriveLost", "drive-lost")]
    [InlineData("DriveOvercurrent", "motor-overcurrent")]
    [InlineData("BrakeStuckOn", "brake-stuck-on")]
    [InlineData("StepLate", "step-late")]
    [InlineData("StepMissed", "step-late")]
    public void Each_fault_is_found_on_its_own_axle_and_most_of_the_force_is_kept(string kind, string code)
    {
        foreach (bool braking in new[] { false, true })
        {
            var trial = FaultTrial.Run(Enum.Parse<FaultKind>(kind), braking, []);

            Assert.Equal(code, trial.Reports[^1].Code);
            Assert.All(trial.Reports, report => Assert.Equal(code == "step-late" ? null : FaultTrial.Axle, report.Axle));
            // A wheel that its stuck brake has locked brakes poorly, and drags in traction. Noise also upsets the reference speed for some seconds.
            Assert.InRange(trial.ForceKept, kind == "BrakeStuckOn" ? 0.68 : braking ? 0.85 : kind == "SpeedSensorNoisy" ? 0.78 : 0.8, 1.05);
        }
    }

    [Fact]
    public void The_others_make_up_for_a_lost_drive_or_brake_on_good_rail()
    {
        var pulling = new ClosedLoopRun(Pulling, "rail={ condition: dry }", "driver=[{ at_s: 0, force_kn: 200 }]", "faults=[{ at_s: 5, kind: drive-lost, axle: 4 }]");
        var braking = new ClosedLoopRun(Braking, "rail={ condition: dry }", "train.trailing_mass_t=1500", "faults=[{ at_s: 5, kind: brake-stuck-off, axle: 4 }]");

        Assert.Equal(pulling.Mean("rail_force_n", 3, 5), pulling.Mean("rail_force_n", 10, 15), 2e3);
        Assert.Equal(CutReason.Fault, pulling.ReasonsAt(15)[3]);
        Assert.Equal([("brake-stuck-off", 4)], braking.Faults);
        Assert.True(braking.Mean("rail_force_n", 10, 15) < 0.97 * braking.Mean("rail_force_n", 3, 5));
    }

    [Theory]
    [InlineData("kind: lever-broken")]
    [InlineData("kind: lever-broken, size: 2")]
    [InlineData("kind: step-missed")]
    [InlineData("kind: step-missed, for_s: 0.12, every_s: 0.3")]
    [InlineData("kind: unit-lost")]
    [InlineData("kind: drive-lost, axle: 1")]
    [InlineData("kind: speed-sensor-stuck, axle: 1")]
    [InlineData("kind: speed-sensor-noisy, axle: 1, size: 8")]
    [InlineData("kind: speed-sensor-miscount, axle: 1, size: 0.5")]
    [InlineData("kind: speed-sensor-miscount, axle: 1, size: -0.5")]
    [InlineData("kind: speed-sensor-dead, axle: 1, for_s: 0.04, every_s: 0.5")]
    [InlineData("kind: current-sensor-offset, axle: 1, size: -0.5")]
    public void No_fault_leaves_a_demanded_brake_released(string fault)
    {
        const string Stop = "vehicle: chme3\nstart_speed_kmh: 70\ndriver: [{ at_s: 0, demand: 0 }, { at_s: 1, demand: -0.8 }]\n";

        double soundM = new ClosedLoopRun(Stop)[SummaryKeys.StopDistance];
        double faultyM = new ClosedLoopRun(Stop, $"faults=[{{ at_s: 0.5, {fault} }}]")[SummaryKeys.StopDistance];

        Assert.InRange(faultyM, 0.6 * soundM, 1.12 * soundM);
    }

    [Fact]
    public void When_the_steps_stop_the_watchdog_takes_traction_off()
    {
        var run = new ClosedLoopRun(Pulling, "faults=[{ at_s: 10, kind: step-missed }]", "duration_s=12");

        Assert.True(run.At(10, "rail_force_n") > 150e3);
        Assert.Equal(0, run.At(11, "rail_force_n"), 1e3);
    }

    [Fact]
    public void A_fault_stays_latched_until_a_reset_at_rest()
    {
        var run = new ClosedLoopRun("""
            vehicle: chme3
            train: { trailing_mass_t: 500 }
            driver:
              - { at_s: 0, demand: 0.5 }
              - { at_s: 6, demand: 0, reset_faults: true }
              - { at_s: 8, demand: 0.5 }
              - { at_s: 11, demand: -1 }
              - { at_s: 21, demand: -1, reset_faults: true }
              - { at_s: 22, demand: 0.5 }
            faults: [{ at_s: 4, kind: speed-sensor-dead, axle: 5, for_s: 1 }]
            duration_s: 30
            """);

        Assert.Equal(0, run.At(10.9, "axle5_command_n"));
        Assert.True(run.At(30, "axle5_command_n") > 25e3);
        Assert.Equal([("speed-sensor-dead", 5)], run.Faults);
    }

    [Fact]
    public void Wheels_that_really_spin_and_lock_are_not_taken_for_faults()
    {
        SoakRun[] runs = [.. Enumerable.Range(1, 16).Select(seed => SoakRun.Of(seed))];

        Assert.Contains(runs, run => run.MaxSlipMps > 10);
        Assert.Contains(runs, run => run.LongestLockS > 1);
        Assert.All(runs, run => Assert.Empty(run.Reports));
    }

    [Theory]
    [InlineData(1099)] // A converter that refills looks like a lost assist.
    [InlineData(1110)] // The search cuts in step with the current check.
    [InlineData(1233)] // The estimate drifts on a braked, standing train.
    [InlineData(1686)] // A wheel snaps back from a spin on a stalled train.
    [InlineData(2375)] // The estimate is far above a crawling train.
    [InlineData(200152)] // With no slip control, a wheel stands among others that all spin.
    [InlineData(200979)] // A sliding wheel gives the same count in three rounds by chance.
    [InlineData(204144)] // A wheel that creeps far on leaves seems to be a smaller one.
    [InlineData(207741)] // Two coupled wheels lock together, and their filters overshoot.
    [InlineData(304587)] // With no slip control, the reference speed trails wheels that roll freely.
    [InlineData(305918)] // A motor is at its power limit on a train that runs back.
    [InlineData(307745)] // With none, a standing wheel would be kept on trial until its brake had been released for too long.
    [InlineData(308797)] // A light engine gains speed faster than its motor's power limit is brought up to date.
    [InlineData(400741)] // With no slip control, a wheel is still spinning down as its brake comes on.
    [InlineData(403022)] // With none, all wheels spin down on a stalled train, and one pair stops first.
    public void Nor_are_these_look_alikes(int seed) => Assert.Empty(SoakRun.Of(seed).Reports);

    [Fact]
    public void A_soak_run_whose_last_move_comes_in_its_last_millisecond_is_a_valid_scenario() =>
        Assert.Equal(300, ScenarioLoader.Parse(VariedRunning.Yaml(608011)).Spec.DurationS);

    [Fact]
    public void At_a_long_step_a_current_that_reads_low_is_not_blamed_on_the_speed_sensor()
    {
        Summary run = new Simulator(ScenarioLoader.Parse("""
            vehicle: chme3
            train: { trailing_mass_t: 600 }
            controller: { step_ms: 50 }
            faults: [{ at_s: 5, kind: current-sensor-offset, axle: 2, size: -0.3, for_s: 1.4 }]
            duration_s: 9
            """)).Run();

        Assert.Equal(["current-sensor-implausible"], run.Faults.Select(fault => fault.Code));
    }

    [Theory]
    [InlineData("at_s: 60, kind: drive-lost, axle: 1", "at_s", "ended by then")]
    [InlineData("at_s: 1, kind: drive-lost", "axle", "1 to 6")]
    [InlineData("at_s: 1, kind: drive-lost, axle: 7", "axle", "1 to 6")]
    [InlineData("at_s: 1, kind: drive-lost, axle: 1, unit: 1", "unit", "takes no unit")]
    [InlineData("at_s: 1, kind: lever-broken, axle: 1", "axle", "whole unit")]
    [InlineData("at_s: 1, kind: lever-broken, unit: 2", "unit", "no such unit")]
    [InlineData("at_s: 1, kind: bus-lost", "kind", "no train bus")]
    [InlineData("at_s: 1, kind: drive-lost, axle: 1, size: 1", "size", "has no size")]
    [InlineData("at_s: 1, kind: speed-sensor-miscount, axle: 1, size: 0", "size", "not 0")]
    [InlineData("at_s: 1, kind: drive-lost, axle: 1, for_s: 0.01", "for_s", "between the controller's steps")]
    [InlineData("at_s: 1, kind: drive-lost, axle: 1, every_s: 1", "every_s", "shorter than")]
    public void A_fault_that_could_have_no_effect_is_refused(string fault, string key, string cause) =>
        AssertRefused(() => ScenarioLoader.Load(Write("s.yaml", $"vehicle: chme3\nfaults:\n  - {{ {fault} }}")), "s.yaml:3", key, cause);

    [Fact]
    public void So_is_a_drive_fault_on_an_axle_with_no_motor() =>
        AssertRefused(() => ScenarioLoader.Parse("vehicle: dr1a\nfaults: [{ at_s: 1, kind: drive-lost, axle: 4 }]"), "has no motor");

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(6)]
    public void A_wheel_that_locks_behind_a_stuck_sensor_is_freed(int seed)
    {
        FaultTrial trial = FaultTrial.Run(FaultKind.SpeedSensorStuck, braking: true, ["plant.realism=field", $"seed={seed}"]);

        Assert.Equal(FaultTrial.Axle, Assert.Single(trial.Reports).Axle);
        Assert.InRange(trial.LongestLockS, 0, 1);
    }
}
