using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Running.Safety;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Faults;

namespace LocoCtrl.Tests.Safety;

/// <summary>The judging of a single fault, injected at 1 s, with the reports and the forces in the test's hands.</summary>
public sealed class FaultWatchTests
{
    private const string Running = "vehicle: chme3\nplant: { realism: field }\nstart_speed_kmh: 30\ndriver: [{ at_s: 0, demand: 0 }]\nduration_s: 5\n";

    [Theory]
    [InlineData("speed-sensor-dead", FaultCode.SpeedSensorDead, 3, 1.15, null)]
    [InlineData("speed-sensor-dead", FaultCode.SpeedSensorDead, 3, 1.25, Rule.FaultLate)]
    [InlineData("speed-sensor-dead", FaultCode.SpeedSensorDead, 3, 2.9, null, "start_speed_kmh=4")]
    [InlineData("current-sensor-offset", FaultCode.CurrentSensorImplausible, 3, 2.9, null)]
    [InlineData("current-sensor-offset", FaultCode.CurrentSensorImplausible, 3, 3.1, Rule.FaultLate)]
    [InlineData("current-sensor-offset", FaultCode.DriveLost, 3, 1.5, Rule.FaultMisnamed)]
    [InlineData("current-sensor-offset", FaultCode.CurrentSensorImplausible, 4, 1.5, Rule.FaultMisnamed)]
    internal void A_fault_must_be_named_in_time_and_at_its_place(string kind, FaultCode code, int axle, double reportS, Rule? broken, params string[] sets)
    {
        FaultWatch watch = Watch($"{kind}, axle: 3", (timeS, output) => output.AxleFaults = timeS > reportS ? (int)code << (4 * (axle - 1)) : 0, sets);

        Assert.Equal(broken, watch.Violations is [var first, ..] ? first.Rule : null);
    }

    // The motors pull from 2 s, and the brakes go on at 4 s.
    [Theory]
    [InlineData("speed-sensor-miscount, axle: 3, size: 0.15", 1.0)]
    [InlineData("speed-sensor-miscount, axle: 3, size: 0.05", null)]
    [InlineData("current-sensor-offset, axle: 3, size: 0.12", 1.0)]
    [InlineData("current-sensor-offset, axle: 3, size: 0.08", null)]
    [InlineData("current-sensor-stuck, axle: 3", 2.0)]
    [InlineData("drive-lost, axle: 3", 2.0)]
    [InlineData("drive-overcurrent, axle: 3", 2.0)]
    [InlineData("unit-lost", 2.0)]
    [InlineData("brake-stuck-on, axle: 3", 1.0)]
    [InlineData("brake-stuck-on, axle: 3, size: 0.05", null)]
    [InlineData("brake-stuck-off, axle: 3", 4.0)]
    [InlineData("lever-broken", 1.0)]
    [InlineData("store-sensor-offset", 1.0, "vehicle=chme3-battery")]
    [InlineData("store-sensor-stuck", null, "vehicle=chme3-battery")]
    [InlineData("step-late", null)]
    public void The_clock_starts_when_a_force_or_a_reading_changes_by_a_tenth(string fault, double? fromS, params string[] sets)
    {
        FaultWatch watch = Watch(fault, (timeS, output) => Meddler.Drive(output, timeS is > 2 and < 4 ? 0.15 : 0, timeS > 4 ? 0.3 : 0), sets);

        Assert.Equal(fromS is null, watch.ChangedAtS is null);
        Assert.InRange((watch.ChangedAtS - fromS) ?? 0, 0, 0.25);
    }

    [Theory]
    [InlineData("drive-lost", true)]
    [InlineData("brake-stuck-on", false)]
    public void Only_a_brake_that_is_stuck_on_may_lock_a_wheel_for_over_2_s(string kind, bool broken)
    {
        FaultWatch watch = Watch($"{kind}, axle: 3", (timeS, output) => Meddler.Drive(output, 0, timeS > 1 ? 1 : 0), "rail.peak_adhesion=0.04");

        Assert.Equal(broken, watch.Violations.Any(violation => violation.Rule == Rule.FaultLock));
    }

    [Fact]
    public void A_trial_times_a_stuck_sensor_from_when_it_first_matters()
    {
        // It sticks at a steady force, which shows when the master controller goes to neutral 16 s later.
        var trial = FaultTrial.Run(FaultKind.CurrentSensorStuck, braking: false, ["rail.peak_adhesion=0.4", "driver.0.demand=0.25"]);

        Assert.InRange(trial.AfterChangeS.Value, 0, Math.Max(0, trial.DetectionS.Value - 16));
    }

    [Fact]
    public void A_store_and_a_second_unit_bring_every_other_kind_of_fault_into_the_trials()
    {
        Assert.Equal(Enum.GetValues<FaultKind>(), FaultTrial.KindsWith(["vehicle=chme3-battery", "units=2"]));
        Assert.DoesNotContain(FaultTrial.KindsWith([]), kind => kind is FaultKind.BusLost or FaultKind.StoreSensorStuck);
    }

    private static FaultWatch Watch(string fault, Action<double, OutputFrame> meddle, params string[] sets)
    {
        Scenario scenario = ScenarioLoader.Parse($"{Running}faults: [{{ at_s: 1, kind: {fault} }}]", sets);
        var run = new Simulator(scenario, Meddler.That(meddle));
        var watch = new FaultWatch(run, scenario.Spec.Faults[0]);
        run.Run(watch.Observe);
        return watch;
    }
}
