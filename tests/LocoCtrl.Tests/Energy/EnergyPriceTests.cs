using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Tests.Energy;

public class EnergyPriceTests
{
    private const string Train = EnergyRun.HalfTrain + "plant: { step_ms: 2 }\ncontroller: { step_ms: 40 }\n";
    private const string Charge = "vehicle_overrides.store.start_percent=";

    [Fact]
    public void Energy_that_is_to_spare_relieves_the_engine_and_energy_that_is_needed_does_not()
    {
        const string Cruise = Train + "start_speed_kmh: 70\ndriver: [{ at_s: 0, demand: 0.15 }]\nduration_s: 12";
        static double AssistW(EnergyRun run) => run.Steps[^1].Watts.FromStore;

        Assert.InRange(AssistW(new EnergyRun(Cruise, Charge + 100)), 100e3, 300e3);
        Assert.Equal(0, AssistW(new EnergyRun(Cruise, Charge + 52)));
    }

    [Fact]
    public void A_start_takes_a_low_notch_and_the_assist_where_the_converter_wastes_most()
    {
        var run = new EnergyRun(Train + "duration_s: 6", Charge + 70);

        Assert.InRange(run.Steps[^1].Notch, 3, 6);
        Assert.InRange(run[SummaryKeys.MaxAcceleration], 0.44, 0.52);
    }

    [Fact]
    public void Coasting_stops_the_engine_once_it_has_charged_the_store_for_the_coast()
    {
        const string Coast = Train + "start_speed_kmh: 70\ndriver: [{ at_s: 0, demand: 0 }]\nduration_s: 20";
        var run = new EnergyRun(Coast, Charge + 25);

        Assert.Contains(run.Steps, step => step.Watts.Surplus > 400e3);
        Assert.Equal(EnergyMode.EngineOffApproach, run.Steps[^1].Mode);
        Assert.Equal(0, new EnergyRun(Coast, Charge + 25, "controller.energy.departure_m=10")[SummaryKeys.EngineOff]);
    }

    [Fact]
    public void Pauses_that_are_too_short_to_pay_soon_stop_the_engine_no_more()
    {
        string steps = string.Join(", ", Enumerable.Range(0, 5).Select(i => $"{{ at_s: {30 * i}, demand: 0 }}, {{ at_s: {(30 * i) + 12}, demand: 0.3 }}"));
        var run = new EnergyRun($"vehicle: chme3-battery\nplant: {{ step_ms: 2 }}\ntrain: {{ trailing_mass_t: 3000 }}\nstart_speed_kmh: 20\ndriver: [{steps}]\nduration_s: 150");

        Assert.InRange(run[SummaryKeys.EngineStarts], 1, 2);
    }

    [Fact]
    public void Releasing_the_run_in_switch_at_a_stop_starts_the_engine_until_the_departure_is_overdue()
    {
        var run = new EnergyRun(Train + "driver: [{ at_s: 0, demand: -0.5, stop_ahead: true }, { at_s: 15, demand: -0.5 }]\nduration_s: 70", Charge + 80);

        Assert.InRange(run.Steps.First(step => step.Mode == EnergyMode.Restart).TimeS, 15, 17.5);
        Assert.False(run.Steps.First(step => step.TimeS > 43).Has(OutputBits.EngineStop));
        Assert.Equal(EnergyMode.EngineOffRest, run.Steps[^1].Mode);
    }

    [Fact]
    public void After_two_equal_dwells_the_engine_is_running_for_the_third_departure()
    {
        var run = new EnergyRun(Train + "track: { length_m: 240, stops_m: [60, 120, 180] }\ndriver: { dwell_s: 45, departure_notice_s: 0 }", Charge + 80);
        bool RunsOnLeaving(double stopM) => run.Steps.First(step => step.PositionM > stopM + 0.6).Mode != EnergyMode.Restart;

        Assert.Equal((false, true), (RunsOnLeaving(120), RunsOnLeaving(180)));
    }

    [Theory]
    [InlineData(75, -0.6, 0, 60)] // The pump fades as the store fills, while the gas cools.
    [InlineData(30, -0.035, -7, 150)] // Light braking gives about what the auxiliaries take.
    public void A_flow_that_heat_or_the_auxiliaries_hide_is_not_a_stuck_sensor(int chargePercent, double demand, int gradePermille, int durationS)
    {
        var run = new EnergyRun(
            Train + FormattableString.Invariant($"start_speed_kmh: 90\ndriver: [{{ at_s: 0, demand: {demand}, stop_ahead: true }}]\nduration_s: {durationS}"),
            Charge + chargePercent,
            $"track.grade_permille={gradePermille}");

        Assert.Empty(run.Faults);
    }
}
