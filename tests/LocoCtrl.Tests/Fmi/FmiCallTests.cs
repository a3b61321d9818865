using System.Xml.Linq;
using LocoCtrl.Firmware;
using LocoCtrl.Sim.Fmi.Models;
using LocoCtrl.Sim.Fmi.Native;
using LocoCtrl.Sim.Fmi.Packing;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Fmi;

public sealed class FmiCallTests : IDisposable
{
    private static readonly Scenario Start = ScenarioLoader.Parse("vehicle: chme3\nunits: 2\nduration_s: 12");

    private readonly ImportedUnit _controller = new(FmuContent.Controller(Start));
    private readonly ImportedUnit _plant = new(FmuContent.Plant(Start));

    public void Dispose()
    {
        _controller.Dispose();
        _plant.Dispose();
    }

    [Fact]
    public void Every_input_has_an_output_of_its_name_and_the_plant_gives_the_trace()
    {
        Assert.Empty(_controller.Names("input").Except(_plant.Names("output")));
        Assert.Empty(_plant.Names("input").Except(_controller.Names("output")));
        Assert.Empty(TraceColumns.Of(new Simulator(Start)).Select(column => column.Name).Except(_plant.Names("output")));
        Assert.Subset(_controller.Names("input").ToHashSet(), new HashSet<string> { "axle1_pulses", "axle12_pulses", "unit2_lever_a", "unit2_bus", "unit2_unit1_bus" });
        Assert.Equal(["unit3_bus"], FrameSignals.Names.Except([.. _plant.Names("input"), .. _plant.Names("output")]).Take(1));
    }

    [Fact]
    public void The_description_gives_units_starts_and_the_experiment()
    {
        XElement Variable(ImportedUnit unit, string name) => unit.Description.Descendants("ScalarVariable").Single(variable => (string)variable.Attribute("name") == name).Elements().Single();

        Assert.Equal("m/s", (string)Variable(_controller, "axle1_speed_mps").Attribute("unit"));
        Assert.Equal("N", (string)Variable(_plant, "rail_force_n").Attribute("unit"));
        Assert.Equal("2048", (string)Variable(_controller, "lever_a").Attribute("start"));
        Assert.Equal("""<DefaultExperiment startTime="0" stopTime="12" stepSize="0.02" />""", _plant.Description.Element("DefaultExperiment").ToString());
        Assert.All(
            _plant.Description.Descendants("ScalarVariable").Concat(_controller.Description.Descendants("ScalarVariable")),
            variable => Assert.EndsWith(".", (string)variable.Attribute("description")));
    }

    [Theory]
    [InlineData("axle1_speed_mps", double.NaN, "axle1_speed_mps cannot be NaN")]
    [InlineData("axle1_motor_force_n", double.PositiveInfinity, "cannot be Infinity")]
    [InlineData("axle1_speed_mps", 1e9, "allowed: -300 to 300")]
    [InlineData("axle1_current", 4096, "allowed: 0 to 4095")]
    [InlineData("axle1_drive_duty", 1, "is an output")]
    [InlineData("si_inputs", 1, "is a parameter")]
    public void A_bad_value_is_an_error_with_a_log_line_and_changes_nothing(string name, double value, string message)
    {
        double before = _controller.Initialise()[name];

        Assert.Equal(FmiStatus.Error, _controller.Set(name, value));

        Assert.StartsWith("logStatusError: fmi2Set", Assert.Single(_controller.Log));
        Assert.Contains(message, _controller.Log[0]);
        Assert.Equal(before, _controller[name]);
        Assert.Equal(FmiStatus.Ok, _controller.Step(0, 0.02));
    }

    [Theory]
    [InlineData(0, double.NaN, "the step is NaN")]
    [InlineData(0, 0, "the step is 0")]
    [InlineData(0, -0.02, "the step is -0.02")]
    [InlineData(0, 1e300, "up to 1000")]
    [InlineData(double.NaN, 0.02, "starts at NaN")]
    [InlineData(5, 0.02, "the unit is at 0 s")]
    public void A_bad_step_is_an_error(double fromS, double stepS, string message)
    {
        Assert.Equal(FmiStatus.Error, _plant.Initialise().Step(fromS, stepS));
        Assert.Contains(message, Assert.Single(_plant.Log));
    }

    [Fact]
    public unsafe void Calls_out_of_order_and_bad_pointers_are_errors()
    {
        uint unknown = 100_000;
        uint integer = 0;
        double value = 0;

        Assert.Equal(FmiStatus.Error, _plant.Step(0, 0.02));
        Assert.Equal(FmiStatus.Error, _plant.Initialise().GetReal(&unknown, 1, &value));
        Assert.Equal(FmiStatus.Error, _plant.GetReal(&integer, 1, &value));
        Assert.Equal(FmiStatus.Error, _plant.GetReal(null, 1, &value));
        Assert.Equal(FmiStatus.Ok, _plant.GetReal(null, 0, null));
        Assert.Equal(FmiStatus.Error, _plant.Call(&Fmi2Functions.CancelStep));
        Assert.Equal(FmiStatus.Ok, _plant.Call(&Fmi2Functions.Terminate));
        Assert.Equal(FmiStatus.Error, _plant.Step(0, 0.02));
        Assert.Equal(
            ["fmi2DoStep", "fmi2GetReal", "fmi2GetReal", "fmi2GetReal", "fmi2CancelStep", "fmi2DoStep"],
            _plant.Log.Select(line => line.Split(": ")[1]));
    }

    [Fact]
    public void With_no_logger_or_no_instance_an_error_is_still_an_error()
    {
        using var silent = new ImportedUnit(FmuContent.Controller(Start), hasLogger: false);

        Assert.Equal(FmiStatus.Error, silent.Set("lever", double.NaN));
        silent.Free();
        Assert.Equal(FmiStatus.Error, silent.Reset());
    }

    [Theory]
    [InlineData("{another}", 1, "GUID")]
    [InlineData(null, 0, "model exchange")]
    public void The_wrong_unit_or_kind_is_not_instantiated(string? id, int type, string message)
    {
        using var unit = new ImportedUnit(FmuContent.Controller(Start), guid: id, type: type);

        Assert.Equal(0, unit.Handle);
        Assert.Contains(message, Assert.Single(unit.Log));
    }

    [Fact]
    public void A_step_between_the_plants_and_an_unconnected_clock_each_get_one_warning()
    {
        _plant.Initialise();
        _controller.Initialise();

        Assert.Equal([FmiStatus.Warning, FmiStatus.Ok, FmiStatus.Ok], Enumerable.Range(0, 3).Select(i => _plant.Step(i * 0.0025, 0.0025)).ToArray());
        Assert.Equal(0.007, _plant["time_s"], 1e-12);
        Assert.Equal(1, Enumerable.Range(0, 100).Count(i => _controller.Step(i * 0.02, 0.02) == FmiStatus.Warning));
        Assert.Contains("si_inputs", Assert.Single(_controller.Log));
    }

    [Fact]
    public void A_slip_controller_that_throws_fails_the_instance_until_it_is_reset()
    {
        byte[] block = ParameterBlock.Write(FirmwareParameters.For(ScenarioLoader.Parse("vehicle: bobo"), 0));
        using var unit = new ImportedUnit(FmuContent.Controller(Start) with { Guid = "{throws}", Create = () => new ControllerModel([block], _ => new Throws()) });
        unit["si_inputs"] = 1;
        unit["lever"] = 1;

        Assert.Equal(FmiStatus.Ok, unit.Initialise().Step(0, 0.02));
        Assert.Equal(FmiStatus.Warning, unit.Step(0.02, 1));
        Assert.Equal(FmiStatus.Error, unit.Step(1.02, 0.02));
        Assert.Equal(FmiStatus.Error, unit.Step(1.02, 0.02));

        Assert.Contains("100 %% wrong", unit.Log[1]);
        Assert.Contains("after a step has failed", unit.Log[2]);
        Assert.Equal(FmiStatus.Ok, unit.Reset());
        Assert.Equal(FmiStatus.Ok, unit.Initialise().Step(0, 0.02));
    }

    [Fact]
    public void A_slip_controller_gets_its_gains_and_its_signals_are_outputs()
    {
        Scenario scenario = ScenarioLoader.Parse("vehicle: bobo\nunits: 2\ncontroller: { gains: { level: 3 } }");
        byte[][] blocks = [.. scenario.Units.Select((_, i) => ParameterBlock.Write(FirmwareParameters.For(scenario, i)))];
        ISlipControl Publishing(ControllerParameters parameters)
        {
            parameters.Publish("level").Value = parameters.Gain("level", 1, 0, 5);
            parameters.PublishPerAxle("limit_n")[1] = 7;
            return new Throws();
        }

        using var unit = new ImportedUnit(FmuContent.Controller(Start) with { Guid = "{publishes}", Create = () => new ControllerModel(blocks, Publishing) });

        Assert.Equal((3, 3, 0, 7), (unit["own_level"], unit["unit2_own_level"], unit["axle5_own_limit_n"], unit["axle6_own_limit_n"]));
    }

    private sealed class Throws : ISlipControl
    {
        public void Limit(UnitState unit) => throw new InvalidOperationException("100 % wrong");

        public void Release()
        {
        }
    }
}
