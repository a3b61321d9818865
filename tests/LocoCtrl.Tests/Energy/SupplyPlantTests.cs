using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Plant.Power;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Energy;

public class SupplyPlantTests
{
    private const double StepS = 0.02;
    private const string MetroStop = "{ vehicle: metro-765, units: 1, train: { trailing_mass_t: 20.9 }, start_speed_kmh: 40, driver: [{ at_s: 0, demand: -0.7 }] }";

    [Fact]
    public void A_quick_charge_follows_the_polytropic_law()
    {
        Store store = Accumulator(thermalTimeS: 10000);

        double takenJ = Charge(store, untilPa: 35e6);

        // p0 V0 ((p/p0)^((n-1)/n) - 1) / (n-1), for 100 l from 12.5 to 35 MPa.
        Assert.Equal(1.0688e6, takenJ, 0.005e6);
    }

    [Fact]
    public void Charged_gas_cools_to_the_pressure_that_its_volume_gives()
    {
        Store store = Accumulator(thermalTimeS: 200);
        Charge(store, untilPa: 35e6);
        double usableJ = store.UsableJ;

        for (int i = 0; i < 100_000; i++)
        {
            store.Step(0, 0);
        }

        Assert.Equal(12.5e6 * Math.Pow(35 / 12.5, 1 / 1.4), store.Effort, 0.2e6);
        Assert.Equal(usableJ, store.UsableJ);
        Assert.InRange(store.LostJ, 0.9e6, 1.1e6);
    }

    [Fact]
    public void The_relief_valve_holds_the_pressure_and_books_what_it_spills()
    {
        Store store = Accumulator(thermalTimeS: 60);
        double startJ = store.InternalJ;

        for (int i = 0; i < 1000; i++)
        {
            store.Step(200e3, 0);
            Assert.True(store.Effort <= 36e6);
        }

        Assert.Equal(36e6, store.Effort);
        Assert.Equal(200e3 * 1000 * StepS, store.InternalJ - startJ + store.LostJ, 4e3);
    }

    [Fact]
    public void An_electric_store_gives_its_capacity_within_its_current_limit_and_then_nothing()
    {
        var electric = new ElectricStoreSpec { CapacityKwh = 1, EmptyV = 400, FullV = 800, MaxCurrentA = 100 };
        var store = Store.Of(new StoreSpec { MassT = 1, AssistKw = 500, ChargeKw = 500, Efficiency = 0.9, StartPercent = 100, Electric = electric }, StepS);
        Assert.Equal(72e3, store.CanGiveW, 1);

        double givenJ = 0;
        for (int i = 0; i < 5000; i++)
        {
            givenJ += store.CanGiveW * StepS;
            store.Step(0, store.CanGiveW);
        }

        Assert.Equal(0.9 * 3.6e6, givenJ, 3e3);
        Assert.Equal(400, store.Effort, 1e-6);
    }

    [Fact]
    public void The_fuel_map_gives_the_stated_figures_at_idle_and_at_rated_power()
    {
        double KgPerHour(double netW, double shaftW)
        {
            var engine = new DieselEngine(VehicleLoader.Load("chme3"), 3600);
            engine.Follow(netW);
            engine.Burn(shaftW);
            return engine.FuelKg;
        }

        Assert.Equal(9, KgPerHour(0, 0), 0.1);
        Assert.Equal(993 * 0.220, KgPerHour(933e3, 993e3), 0.01);
    }

    [Fact]
    public void A_diesel_burns_fuel_and_returns_nothing_and_an_electric_has_no_fuel()
    {
        const string Keys = "start_speed_kmh: 30, driver: [{ at_s: 0, demand: 0.5 }, { at_s: 4, demand: -0.4 }], duration_s: 8";
        var diesel = new EnergyRun($"{{ vehicle: chme3, {Keys} }}");
        var electric = new EnergyRun($"{{ vehicle: bobo, {Keys} }}");

        Assert.InRange(diesel[SummaryKeys.Fuel], 0.1, 0.3);
        Assert.Equal(diesel[SummaryKeys.Energy], diesel[SummaryKeys.NetEnergy]);
        Assert.True(diesel[SummaryKeys.ResistorEnergy] > 0.5);
        Assert.Null(electric.Summary.Values[SummaryKeys.Fuel.Name]);
        Assert.True(electric[SummaryKeys.NetEnergy] < 0.7 * electric[SummaryKeys.Energy]);
    }

    [Fact]
    public void The_line_takes_its_share_of_braking_and_the_resistor_the_rest()
    {
        var whole = new EnergyRun(MetroStop);
        var part = new EnergyRun(MetroStop, "supply.receptivity=0.25");

        // 82 t at 40 km/h hold 1.41 kWh, of which the resistance takes 6 % and the drive 13 %.
        Assert.Equal(1.15, whole[SummaryKeys.ReturnedEnergy], 0.03);
        Assert.Equal(0.25 * whole[SummaryKeys.ReturnedEnergy], part[SummaryKeys.ReturnedEnergy], 1e-9);
        Assert.Equal(0.75 * whole[SummaryKeys.ReturnedEnergy], part[SummaryKeys.ResistorEnergy], 1e-9);
        Assert.Equal(whole.Steps.Max(step => step.Watts.ToLine) / 750, whole[SummaryKeys.PeakLineCurrent], 1e-6);
        Assert.Equal(Math.Sqrt(whole.Steps.Average(step => step.Watts.ToLine * step.Watts.ToLine)) / 750, whole[SummaryKeys.RmsLineCurrent], 1e-6);
    }

    [Fact]
    public void Energy_that_reaches_a_store_from_nowhere_fails_the_balance()
    {
        var run = new EnergyRun(EnergyRun.HalfTrain + "duration_s: 10");
        Train train = run.Simulator.Train;
        Assert.InRange(train.EnergyBalanceError, 0, 0.002);

        for (int i = 0; i < 20; i++)
        {
            train.Units[0].Supply.Store!.Step(500e3, 0);
        }

        Assert.True(train.EnergyBalanceError > 0.02);
    }

    [Fact]
    public void Force_power_and_inertia_follow_from_the_motor_and_the_gear()
    {
        static Train Of(params string[] sets) => new(ScenarioLoader.Load("metro-765-section", sets));
        Train built = Of();
        Train geared = Of("vehicle_overrides.drive.gear_ratio=4.6");

        Assert.Equal(16 * 1.5 * 1284 * 5.75 / 0.43, built.AvailableN(0), 1);
        Assert.Equal(0.8 * built.AvailableN(0), geared.AvailableN(0), 1);
        Assert.Equal(built.AvailableN(20), geared.AvailableN(20), 1);
        Assert.Equal(1834.6, built.InertialMassKg * Math.Pow(0.43 / 5.75, 2), 0.2);
        Assert.True(geared.InertialMassKg < built.InertialMassKg - 7000);
    }

    [Fact]
    public void The_train_carries_its_stores()
    {
        Assert.Equal(346e3, new Train(ScenarioLoader.Load("dr1a-stock")).MassKg, 1);
        Assert.Equal(355e3, new Train(ScenarioLoader.Load("dr1a-hybrid")).MassKg, 1);
    }

    private static Store Accumulator(double thermalTimeS)
    {
        var gas = new AccumulatorSpec { GasVolumeL = 100, PrechargeMpa = 12.5, FullMpa = 35, ReliefMpa = 36, MaxFlowLPerS = 100, ThermalTimeS = thermalTimeS };
        return Store.Of(new StoreSpec { MassT = 1, AssistKw = 100, ChargeKw = 200, Efficiency = 1, StartPercent = 0, Accumulator = gas }, StepS);
    }

    private static double Charge(Store store, double untilPa)
    {
        double takenJ = 0;
        for (; store.Effort < untilPa; takenJ += 200e3 * StepS)
        {
            store.Step(200e3, 0);
        }

        return takenJ;
    }
}
