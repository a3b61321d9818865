using System.Text.Json;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Tests.Input;

namespace LocoCtrl.Tests.Energy;

public sealed class EnergyScenarioTests : InputTest
{
    [Fact]
    public void The_hybrid_saves_a_tenth_of_the_fuel_in_no_more_time_and_keeps_its_charge()
    {
        Summary stock = Run("dr1a-stock");
        Summary hybrid = Run("dr1a-hybrid");

        Assert.InRange(hybrid[SummaryKeys.Fuel] / stock[SummaryKeys.Fuel], 0.75, 0.9);
        Assert.InRange(hybrid[SummaryKeys.Duration], stock[SummaryKeys.Duration] - 5, stock[SummaryKeys.Duration]);
        Assert.InRange(hybrid[SummaryKeys.StoreGain], 0, 1.5);
    }

    [Theory]
    [InlineData("metro-765-section")]
    [InlineData("metro-neva-section")]
    public void A_metro_train_keeps_the_time_and_the_jerk_of_the_test_section(string name)
    {
        Summary run = Run(name);

        Assert.Equal(102.5, run[SummaryKeys.Duration], 0.5);
        Assert.Equal(1700, run[SummaryKeys.Distance], 0.5);
    }

    [Fact]
    public void The_firmware_holds_the_jerk_however_the_lever_is_thrown()
    {
        var run = new EnergyRun("{ vehicle: metro-765, driver: [{ at_s: 0, demand: 1 }, { at_s: 6, demand: 0 }, { at_s: 9, demand: -0.7 }], duration_s: 12 }");

        Assert.InRange(run[SummaryKeys.MaxJerk], 0.55, 0.6);
    }

    [Fact]
    public void Capacitors_save_energy_and_line_current_where_the_line_takes_nothing_back()
    {
        Summary stored = Run("metro-765-capacitor-section");
        Summary wasted = Run("metro-765-capacitor-section", "vehicle=metro-765", "expect=null");

        Assert.InRange(stored[SummaryKeys.NetEnergy] / wasted[SummaryKeys.NetEnergy], 0.6, 0.85);
        Assert.True(stored[SummaryKeys.PeakLineCurrent] < 0.7 * wasted[SummaryKeys.PeakLineCurrent]);
        Assert.True(stored[SummaryKeys.RmsLineCurrent] < 0.85 * wasted[SummaryKeys.RmsLineCurrent]);
    }

    [Fact]
    public void The_departure_study_sizes_an_accumulator_and_writes_its_page()
    {
        JsonElement row = ToolRun.Of("study", "departure", "--distance-m", "30", "--out", Folder, "--json").Exits(0).Json.GetProperty("tables").GetProperty("departures")[0];

        Assert.InRange(row.GetProperty("gas_volume_l").GetDouble(), 700, 1500);
        Assert.True(row.GetProperty("time_s").GetDouble() > row.GetProperty("time_on_engines_s").GetDouble());
        Assert.Contains("Gas volume", File.ReadAllText(Path.Combine(Folder, "study.html")));
    }

    [Theory]
    [InlineData("--distance-m", "0", "--distance-m")]
    [InlineData("--set", "vehicle=chme3", "needs a vehicle with an accumulator")]
    public void The_departure_study_refuses_bad_input(string option, string value, string cause) =>
        Assert.Contains(cause, ToolRun.Of("study", "departure", option, value, "--out", Folder).Exits(2).Error);

    [Theory]
    [InlineData("dr1a", "vehicle_overrides.engine=null", "need an engine")]
    [InlineData("dr1a", "vehicle_overrides.converters=null", "works through a hydraulic transmission")]
    [InlineData("dr1a", "vehicle_overrides.converters.design_speeds_kmh=[90, 40]", "two in rising order")]
    [InlineData("dr1a", "vehicle_overrides.store.accumulator=null", "either 'accumulator' or 'electric'")]
    [InlineData("dr1a", "vehicle_overrides.store.accumulator.relief_mpa=30", "relief valve must open")]
    [InlineData("dr1a", "vehicle_overrides.store.accumulator.precharge_mpa=34", "too little room")]
    [InlineData("dr1a", "vehicle_overrides.based_on=chme3", "only a vehicle file")]
    [InlineData("chme3", "vehicle_overrides.engine.power_kw=500", "too little for the drive")]
    [InlineData("chme3", "vehicle_overrides.engine.idle_fuel_share=0.15", "over half its fuel")]
    [InlineData("chme3", "faults=[{ at_s: 0, kind: store-sensor-stuck }]", "no store")]
    [InlineData("d1", "faults=[{ at_s: 0, kind: engine-start-fails }]", "never starts one")]
    public void Parts_that_do_not_fit_are_refused(string vehicle, string set, string cause) =>
        AssertRefused(() => ScenarioLoader.Parse($"vehicle: {vehicle}", [set]), cause);

    [Fact]
    public void A_vehicle_file_can_be_based_on_a_built_in_one()
    {
        VehicleSpec vehicle = VehicleLoader.Load(Write("mine.yaml", "based_on: metro-neva\ndrive: { gear_ratio: 7 }"));

        Assert.Equal((7, 760, 1.5), (vehicle.Drive.GearRatio, vehicle.Drive.Motor!.TorqueNm, vehicle.Drive.Motor.Overload));
        AssertRefused(() => VehicleLoader.Load(Write("bad.yaml", "based_on: neva")), "bad.yaml", "metro-neva");
    }

    [Theory]
    [InlineData("dr1a")]
    [InlineData("chme3-battery")]
    [InlineData("metro-765-capacitor")]
    public void Arbitrary_gauge_readings_give_duties_in_range_and_no_assist_in_braking(string vehicle)
    {
        var controller = new TractionController(FirmwareParameters.For(ScenarioLoader.Parse($"{{ vehicle: {vehicle}, units: 1, controller: {{ energy: {{ line_base_kw: 0 }} }} }}"), 0));
        var random = new Random(1);
        var input = new InputFrame();
        var output = new OutputFrame();
        Array.Fill(input.Currents, Signals.AdcMid);
        int assisted = 0;
        for (int step = 0; step < 40_000; step++)
        {
            if (step % 50 == 0)
            {
                input.LeverA = random.Next(Signals.AdcMid - Signals.LeverSpan, Signals.AdcMid + Signals.LeverSpan);
                input.LeverB = (2 * Signals.AdcMid) - input.LeverA;
                (input.StoreLevel, input.EngineSpeed) = (random.Next(), random.Next());
                input.Digital = InputBits.FaultReset | (random.Next() & InputBits.StopAhead);
            }

            input.TimeUs += 20_000;
            controller.Step(input, output);
            assisted += output.AssistDuty > 0 ? 1 : 0;
            Assert.InRange(output.EngineDuty, 0, Signals.DutyFull);
            Assert.InRange(output.AssistDuty, 0, (output.Digital & OutputBits.ElectricBrake) != 0 && step % 50 > 0 ? 0 : Signals.DutyFull);
        }

        Assert.True(assisted > 0);
    }

    /// <summary>Runs a built-in scenario, which must end well and meet its own expectations.</summary>
    private static Summary Run(string name, params string[] sets)
    {
        Scenario scenario = ScenarioLoader.Load(name, sets);
        Summary summary = new Simulator(scenario).Run();
        Assert.False(summary.End!.Failed, summary.End.Message);
        Assert.All(scenario.Spec.Expect, bound => Assert.InRange(summary.Values[bound.Key]!.Value, bound.Value.Min ?? double.MinValue, bound.Value.Max ?? double.MaxValue));
        return summary;
    }
}
