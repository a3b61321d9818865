using System.Text.Json;
using LocoCtrl.Sim.Plant.Power;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Energy;
using LocoCtrl.Sim.Studies.Optimum;
using LocoCtrl.Tests.Input;

namespace LocoCtrl.Tests.Energy;

public sealed class StoreOptimumTests : InputTest
{
    private const string Hybrid = EnergyRun.HalfTrain + "start_speed_kmh: 40\n"
        + "driver: [{ at_s: 0, demand: 0.3 }, { at_s: 8, demand: -0.6 }, { at_s: 50, demand: 1 }]\nduration_s: 62\n";

    [Theory]
    [InlineData(0, 400e3, 0.95 * 0.95 * 4e6)] // All of the braking comes back, less the loss each way.
    [InlineData(0, 900e3, 0.95 * 3.6e6 * 2)] // The store is full first.
    [InlineData(1, 400e3, 4e6)] // A line that takes it all loses nothing, so the store is not used.
    public void On_a_line_the_saving_is_what_the_store_or_the_line_can_take(double receptivity, double brakingW, double savedJ)
    {
        VehicleSpec car = Vehicle("metro-765-capacitor", "{ store: { start_percent: 0, electric: { capacity_kwh: 2, max_current_a: 5000 } } }");
        StoreStage[] stages = [.. Enumerable.Repeat(new StoreStage(1, 0, 0, 0, brakingW, 0), 10), .. Enumerable.Repeat(new StoreStage(1, 500e3, 0, 0, 0, 0), 20)];

        StorePoint end = new StoreProgram(car, new SupplySpec { Receptivity = receptivity }, stages, endJ: 0).Solve()[^1];

        Assert.Equal(10e6 - savedJ, end.Spent, 5e3);
    }

    [Theory]
    [InlineData(60, 0)]
    [InlineData(0, 1)] // Full at the start and at the end, it has to stop first and pay for a start.
    public void A_standing_engine_charges_at_the_full_rate_for_just_long_enough(double roomPercent, int starts)
    {
        const int StandsS = 200;
        const double AuxiliaryW = 30e3;
        const double ChargeW = 400e3;
        VehicleSpec shunter = Vehicle("chme3-battery", $"{{ store: {{ start_percent: {100 - roomPercent} }} }}");

        // The ChME3's data sheet, by hand: 993 kW, 60 kW of it for auxiliaries, 220 g/kWh, and 4.1 % of that flow idling at 0.467.
        double ratedKgPerS = 0.220 * 993 / 3600;
        double NoLoadKgPerS(double speed) => 0.041 * ratedKgPerS * Math.Pow(speed / 0.467, 2);
        double kgPerJ = (ratedKgPerS - NoLoadKgPerS(1)) / 993e3;
        double runsS = StandsS * AuxiliaryW / (AuxiliaryW + (0.95 * 0.95 * ChargeW));
        double expectedKg = (runsS * (NoLoadKgPerS(Math.Cbrt(ChargeW / 933e3)) + (kgPerJ * (ChargeW + AuxiliaryW)))) + (starts * 20 * NoLoadKgPerS(0.467));

        StorePoint[] way = new StoreProgram(
            shunter, new SupplySpec(), [.. Enumerable.Repeat(new StoreStage(1, 0, 0, 0, 0, AuxiliaryW), StandsS)], 216e6 * (100 - roomPercent) / 100).Solve();

        Assert.Equal(expectedKg, way[^1].Spent, 0.005 * expectedKg);
        Assert.Equal(runsS, way.Skip(1).Count(point => point.Running), 1.0);
    }

    [Fact]
    public void The_grid_moves_its_gas_as_the_plant_does()
    {
        StoreSpec spec = Vehicle("dr1a", "{ store: { start_percent: 20 } }").Store!;
        Store plant = Store.Of(spec, 0.02);
        StoreGrid grid = StoreGrid.Of(spec, 1, 0, 1);
        double charge = grid.ChargeOf(plant.UsableJ);
        double heat = grid.SettledHeat(charge);
        for (int second = 0; second < 110; second++)
        {
            (double takenW, double givenW) = second < 25 ? (450e3, 0.0) : (0.0, second < 90 ? 25e3 : 250e3);
            Enumerable.Range(0, 50).ToList().ForEach(_ => plant.Step(takenW, givenW));
            StoreReach reach = grid.Reach(charge, heat, 1);
            (charge, heat) = (charge + reach.CellsFor((0.9 * takenW) - (givenW / 0.9)), reach.Heat);

            Assert.Equal(plant.UsableJ, grid.UsableJ(charge), 0.002 * plant.CapacityJ);
        }
    }

    [Fact]
    public void Costs_that_are_worked_out_again_give_the_same_way()
    {
        VehicleSpec shunter = Vehicle("chme3-battery", "{}");
        StoreStage[] stages = [.. Enumerable.Range(0, 23).Select(i => new StoreStage(1, i % 9 < 3 ? 600e3 : 0, 0, 0, i % 9 == 5 ? 200e3 : 0, 60e3))];

        Assert.Equal(new StoreProgram(shunter, new SupplySpec(), stages, 108e6).Solve(), new StoreProgram(shunter, new SupplySpec(), stages, 108e6) { KeptValues = 0 }.Solve());
    }

    [Fact]
    public void The_command_lays_an_optimum_that_the_run_does_not_beat_over_it()
    {
        JsonElement json = ToolRun.Of("optimum", Write("trip.yaml", Hybrid), "--out", Path.Combine(Folder, "out"), "--json").Exits(0).Json;
        double Figure(string name) => json.GetProperty(name).GetDouble();

        Assert.InRange(Figure("optimum") / Figure("achieved"), 0.6, 0.999);
        Assert.InRange(Figure("optimum_final_charge_kwh") - Figure("run_final_charge_kwh"), -0.05, 0.1);
        Assert.Contains("Engine running", File.ReadAllText(Path.Combine(Folder, "out", "optimum.html")));
    }

    [Fact]
    public void A_timetable_keeps_to_its_ranges_and_belongs_to_its_seed()
    {
        DrawnTimetable service = DrawnTimetable.All[0];
        ScenarioSpec spec = ScenarioLoader.Parse(service.Draw(3)).Spec;
        double[] stopsM = [0, .. spec.Track.StopsM, spec.Track.LengthM!.Value];

        Assert.All(stopsM.Zip(stopsM.Skip(1)), leg => Assert.InRange(leg.Second - leg.First, 2000, 8000));
        Assert.All(spec.Driver.Legs, leg => Assert.InRange(leg.DwellS!.Value, 20, 300));
        Assert.Equal(service.Draw(3), service.Draw(3));
        Assert.NotEqual(service.Draw(3), service.Draw(4));
    }

    [Theory]
    [InlineData("--vehicle", "e10", "no timetables for 'e10'")]
    [InlineData("--seed", "1000000", "--seed")]
    [InlineData("--set", "vehicle_overrides.store=null", "needs a store")]
    public void The_timetable_study_refuses_bad_input(string option, string value, string cause) =>
        Assert.Contains(cause, ToolRun.Of("study", "timetables", option, value, "--out", Folder).Exits(2).Error);

    private static VehicleSpec Vehicle(string name, string overrides) => ScenarioLoader.Parse($"{{ vehicle: {name}, vehicle_overrides: {overrides} }}").Units[0];
}
