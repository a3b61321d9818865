using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Tests.Energy;

public class HybridControlTests
{
    private const string Train = EnergyRun.HalfTrain;
    private const string Full = "vehicle_overrides.store.start_percent=100";
    private const string Stock = "vehicle_overrides.store=null";
    private const string Departure = Train + "driver: [{ at_s: 30, demand: 1 }]\nduration_s: 75";

    [Fact]
    public void A_run_between_stops_goes_through_the_modes_in_order()
    {
        var run = new EnergyRun(Train + "track: { length_m: 3200, stops_m: [1600] }\ndriver: { run_time_s: 150, stop_ahead_m: 600 }", "controller.energy.departure_m=10");

        EnergyMode[] expected =
        [
            EnergyMode.Assist, EnergyMode.Unassisted, EnergyMode.Idle, EnergyMode.EngineOffApproach, EnergyMode.BrakeCharge,
            EnergyMode.EngineOffRest, EnergyMode.EngineOffDeparture, EnergyMode.Restart, EnergyMode.Assist,
        ];
        int found = run.Steps.Aggregate(0, (count, step) => count < expected.Length && step.Mode == expected[count] ? count + 1 : count);
        Assert.Equal(expected, expected[..found]);
        Assert.Empty(run.Faults);
        Assert.InRange(run[SummaryKeys.MaxJerk], 0.1, 0.6);
    }

    [Fact]
    public void The_engine_stays_off_for_the_departure_and_comes_in_at_a_notch_that_takes_the_load()
    {
        var run = new EnergyRun(Departure, Full, "controller.energy.departure_m=40");

        Assert.InRange(run.Steps.First(step => step.Mode == EnergyMode.Restart).PositionM, 38, 44);
        Assert.Equal(8, run.Steps.First(step => step.TimeS > 30 && step.Watts.Engine > 0).Notch);
        Assert.True(run.Steps.Where(step => step.TimeS > 34).Min(step => step.Watts.Traction) > 280e3);
        Assert.Equal(1, run[SummaryKeys.EngineStarts]);
    }

    [Fact]
    public void A_departure_longer_than_the_store_allows_starts_the_engine_in_time()
    {
        var run = new EnergyRun(Departure, Full, "controller.energy.departure_m=1000");

        Assert.InRange(run.Steps.First(step => step.Mode == EnergyMode.Restart).PositionM, 40, 150);
        Assert.True(run.Steps.Where(step => step.TimeS > 34).Min(step => step.Watts.Traction) > 150e3);
        Assert.Empty(run.Faults);
    }

    [Fact]
    public void A_departure_that_stalls_on_a_hill_starts_the_engine()
    {
        var run = new EnergyRun(Departure, Full, "controller.energy.departure_m=1000", "track.grade_permille=28");

        Assert.InRange(run.Steps.First(step => step.Mode == EnergyMode.Restart).TimeS, 35, 38);
        Assert.True(run[SummaryKeys.FinalSpeed] > 10);
        Assert.InRange(run[SummaryKeys.MaxRollback], 0, 0.1);
    }

    [Theory]
    [InlineData(4, 60, 10)]
    [InlineData(12, 10, 20)]
    public void The_whole_train_starts_on_a_hill_while_its_converters_fill(int gradePermille, int chargePercent, int stepMs)
    {
        var run = new EnergyRun(
            "{ vehicle: dr1a, duration_s: 12 }",
            $"track.grade_permille={gradePermille}",
            $"vehicle_overrides.store.start_percent={chargePercent}",
            $"controller.step_ms={stepMs}");

        Assert.Empty(run.Faults);
        Assert.True(run[SummaryKeys.FinalSpeed] > 5);
        Assert.InRange(run[SummaryKeys.MaxRollback], 0, 0.1);
    }

    [Fact]
    public void Assist_fills_the_changeover_dip_from_the_reserve()
    {
        const string Changeover = Train + "start_speed_kmh: 53\nduration_s: 35";
        static double LeastW(EnergyRun run) => run.Steps.Where(step => step.TimeS > 9).Min(step => step.Watts.Traction);
        var stock = new EnergyRun(Changeover, Stock);
        var hybrid = new EnergyRun(Changeover, "vehicle_overrides.store.start_percent=24");

        Assert.Equal(0.25 * 710e3, LeastW(stock), 10e3);
        Assert.Equal(1.25 * 710e3, stock.Steps.Max(step => step.Watts.Traction), 10e3);
        Assert.True(LeastW(hybrid) > LeastW(stock) + 150e3);
    }

    [Fact]
    public void Full_assist_spins_the_wheels_only_without_the_controller()
    {
        const string Start = Train + "rail: { peak_adhesion: 0.27 }\nduration_s: 15";
        var controlled = new EnergyRun(Start, Full);
        var uncontrolled = new EnergyRun(Start, Full, "controller.slip=off", "controller.energy.assist_adhesion=0.8");

        Assert.InRange(controlled[SummaryKeys.MaxSlip], 0, 0.2);
        Assert.InRange(controlled[SummaryKeys.MaxAcceleration], 0.46, 0.52);
        Assert.True(uncontrolled[SummaryKeys.MaxSlip] > 5);
    }

    [Fact]
    public void On_a_rail_that_the_engine_alone_can_overcome_the_store_is_not_spent()
    {
        var run = new EnergyRun(Train + "rail: { condition: leaves, peak_adhesion: 0.08 }\nduration_s: 20", Full);

        Assert.All(run.Steps.Where(step => step.TimeS > 6), step => Assert.Equal(0, step.AssistDuty));
        Assert.Empty(run.Faults);
    }

    [Fact]
    public void An_empty_store_leaves_the_stock_train_and_is_charged_from_the_surplus()
    {
        const string Start = Train + "driver: [{ at_s: 0, demand: 1 }, { at_s: 20, demand: 0 }]\nduration_s: 45";
        var empty = new EnergyRun(Start, "vehicle_overrides.store.start_percent=0", "vehicle_overrides.store.mass_t=0");
        var stock = new EnergyRun(Start, Stock);

        Assert.Equal(stock[SummaryKeys.MaxSpeed], empty[SummaryKeys.MaxSpeed], 0.4);
        Assert.Contains(empty.Steps, step => step is { Mode: EnergyMode.SurplusCharge, Watts.Surplus: > 300e3 });
        Assert.True(empty.Steps.First(step => step.Has(OutputBits.EngineStop)).TimeS > empty.Steps.Last(step => step.Watts.Surplus > 300e3).TimeS - 0.5);
        Assert.InRange(empty[SummaryKeys.StoreGain], 1.5, 3);
    }

    [Fact]
    public void A_low_store_is_charged_by_coasting_on_the_run_in_with_no_friction_brake()
    {
        var run = new EnergyRun(
            Train + "start_speed_kmh: 50\ndriver: [{ at_s: 0, demand: 0, stop_ahead: true }]\nduration_s: 12", "vehicle_overrides.store.start_percent=5");

        Assert.True(run.Steps.Count(step => step is { Mode: EnergyMode.CoastCharge, Watts.Recovered: > 30e3 }) > 500);
        Assert.True(run.Simulator.Train.Ledger.FrictionBrakeJ < 0.1 * run.Simulator.Train.Ledger.ElectricBrakeJ);
    }

    [Fact]
    public void As_the_store_fills_the_friction_brake_takes_over_and_the_stop_is_the_same()
    {
        const string Stop = Train + "start_speed_kmh: 70\ndriver: [{ at_s: 0, demand: -0.55 }]";
        var hybrid = new EnergyRun(Stop, "vehicle_overrides.store.start_percent=85", "vehicle_overrides.store.mass_t=0");
        var stock = new EnergyRun(Stop, Stock);

        Assert.InRange(hybrid[SummaryKeys.MaxStorePressure], 34.5, 35.5);
        Assert.Equal(stock[SummaryKeys.StopDistance], hybrid[SummaryKeys.StopDistance], 4.0);
        Assert.Empty(hybrid.Faults);
    }

    [Theory]
    [InlineData("store-sensor-out-of-range", "", 40, "store-sensor-out-of-range")]
    [InlineData("store-sensor-stuck", "", 30, "store-sensor-stuck")]
    [InlineData("engine-sensor-out-of-range", "", 45, "engine-sensor-out-of-range")]
    [InlineData("engine-start-fails", ", for_s: 55", 0, "engine-start-failed")]
    public void A_fault_is_reported_and_the_train_goes_on_as_a_stock_one(string kind, string more, double atS, string code)
    {
        var run = new EnergyRun(Departure + $"\nfaults: [{{ at_s: {atS}, kind: {kind}{more} }}]", Full);

        Assert.Equal([code], run.Faults);
        Assert.All(run.Steps.Where(step => step.TimeS > run.Summary.Faults[0].DetectedAtS + 2), step =>
            Assert.Equal((EnergyMode.Fallback, 0, false), (step.Mode, step.AssistDuty, step.Has(OutputBits.EngineStop | OutputBits.Charge))));
        Assert.Equal(710e3, run.Steps[^1].Watts.Traction, 20e3);
    }

    [Fact]
    public void A_store_that_runs_dry_behind_a_high_reading_is_not_taken_for_a_lost_drive()
    {
        var run = new EnergyRun(
            Departure + "\nfaults: [{ at_s: 0, kind: store-sensor-offset, size: 0.4 }]", "vehicle_overrides.store.start_percent=15", "controller.energy.departure_m=500");

        Assert.Equal(["assist-lost"], run.Faults);
        Assert.Equal(710e3, run.Steps[^1].Watts.Traction, 20e3);
    }

    [Fact]
    public void A_low_reading_cannot_take_the_pressure_past_the_relief_valve()
    {
        var run = new EnergyRun(Train + "start_speed_kmh: 90\ndriver: [{ at_s: 0, demand: -0.5 }]\nfaults: [{ at_s: 0, kind: store-sensor-offset, size: -0.3 }]");

        Assert.Equal(36, run[SummaryKeys.MaxStorePressure]);
        Assert.Equal(["store-sensor-stuck"], run.Faults);
        Assert.InRange(run[SummaryKeys.EnergyBalanceError], 0, 0.005);
    }

    [Theory]
    [InlineData(Train, 1, 20, 6)] // Once the store cannot move the train, and the engine starts early.
    [InlineData(Train + "rail: { condition: wet, peak_adhesion: 0.14 }\n", 2, 50)]
    [InlineData("vehicle: chme3-battery\nvehicle_overrides: { store: { electric: { capacity_kwh: 5 } } }\ntrain: { trailing_mass_t: 500 }\n", 3, 20)]
    public void A_restless_driver_makes_nothing_chatter_and_raises_no_fault(string train, int seed, int stepMs, double leastOffS = 19.5)
    {
        var random = new Random(seed);
        List<string> steps = [];
        for (double timeS = 0; timeS < 500; timeS += 0.2 + (12 * Math.Pow(random.NextDouble(), 3)))
        {
            // Every two minutes the train is brought to rest, so that the engine can stop.
            double demand = timeS % 125 > 75 ? -0.7 : Math.Round(random.NextDouble() * 3) / 2 - 0.5;
            steps.Add(FormattableString.Invariant($"{{ at_s: {timeS:0.00}, demand: {demand} }}"));
        }

        var run = new EnergyRun(
            train + $"duration_s: 500\ndriver: [{string.Join(", ", steps)}]",
            $"controller.step_ms={stepMs}",
            "controller.energy={ least_on_s: 40, least_off_s: 20 }");

        Assert.Empty(run.Faults);
        Assert.InRange(run.SpellsS(OutputBits.EngineStop, high: false).Min(), 40, 500);
        Assert.InRange(run.SpellsS(OutputBits.EngineStop, high: true).Min(), leastOffS, 500);
        Assert.InRange(run.SpellsS(OutputBits.Charge, high: false).Min(), 1.9, 500);
        Assert.InRange(run[SummaryKeys.EnergyBalanceError], 0, 0.005);
    }
}
