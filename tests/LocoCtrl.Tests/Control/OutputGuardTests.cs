using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Control;

/// <summary>The guard alone, handed what no sound stage would give it. `.ci/run` holds these to every one of its branches.</summary>
public class OutputGuardTests
{
    private const int EveryAxle = 0x111111;

    private readonly ControllerParameters _parameters = FirmwareParameters.For(ScenarioLoader.Parse("vehicle: chme3"), 0);
    private readonly UnitState _state;
    private readonly OutputGuard _guard;
    private readonly OutputFrame _output = new();

    public OutputGuardTests()
    {
        _state = new TractionController(_parameters).State;
        _state.Lever = 1;
        _guard = new OutputGuard(_parameters, _state);
    }

    private double[] ForcesN => [.. _output.DriveDuty.Take(6).Select(duty => (double)duty * _parameters[Parameter.AxleForceN] / Signals.DutyFull)];

    [Fact]
    public void A_sound_command_passes_with_its_reason()
    {
        _state.CutReasons = EveryAxle * (int)CutReason.Power;

        Pass(120e3f, 20e3f, steps: 10);

        Assert.All(ForcesN, forceN => Assert.Equal(20e3, forceN, 10.0));
        Assert.Equal(_state.CutReasons, _output.CutReasons);
        Assert.Equal(0x3F | OutputBits.BrakeByWire, _output.Digital);
    }

    [Fact]
    public void Force_rises_slowly_and_falls_at_once()
    {
        Pass(360e3f, 60e3f, steps: 1);
        Assert.All(_output.DriveDuty.Take(6), duty => Assert.InRange(duty, 799, 800));
        Assert.Equal(EveryAxle * (int)CutReason.Guard, _output.CutReasons);

        Pass(360e3f, 60e3f, steps: 20);
        Pass(0, 0, steps: 1);
        Assert.All(_output.DriveDuty, duty => Assert.Equal(0, duty));
        Assert.Equal(OutputBits.BrakeByWire, _output.Digital);
    }

    [Theory]
    [InlineData(120e3f, 120e3)]
    [InlineData(900e3f, 362e3)]
    public void The_total_passes_neither_the_demand_nor_the_units_rating(float demandN, double totalN)
    {
        Pass(demandN, 70e3f, steps: 30);

        Assert.Equal(totalN, ForcesN.Sum(), 60.0);
    }

    [Fact]
    public void No_axle_passes_its_rating()
    {
        Pass(300e3f, 0, steps: 0);
        _state.AllocatedN = _state.FirstAxle.CommandN = 300e3f;

        Repeat(30);

        Assert.InRange(_output.DriveDuty[0], Signals.DutyFull - 1, Signals.DutyFull);
    }

    [Theory]
    [InlineData(float.NaN, 20e3f, 1)]
    [InlineData(120e3f, float.NaN, 1)]
    [InlineData(120e3f, float.PositiveInfinity, 1)]
    [InlineData(120e3f, 20e3f, -0.1f)]
    public void Nonsense_or_a_braking_lever_gives_no_traction(float demandN, float commandN, float lever)
    {
        Pass(120e3f, 20e3f, steps: 10);
        _state.Lever = lever;

        Pass(demandN, commandN, steps: 1);

        Assert.All(_output.DriveDuty, duty => Assert.Equal(0, duty));
    }

    [Fact]
    public void A_unit_that_is_left_out_goes_on_standby_only_once_it_has_let_go()
    {
        _state.IdleReasons = EveryAxle * (int)CutReason.Standby;

        Pass(6e3f, 1e3f, steps: 1);
        Assert.Equal(0, _output.Digital & OutputBits.Standby);

        Pass(0, 0, steps: 1);
        Assert.Equal(OutputBits.Standby | OutputBits.BrakeByWire, _output.Digital);
        Assert.Equal(_state.IdleReasons, _output.CutReasons);
    }

    [Theory]
    [InlineData(100e3f, 0x3F | OutputBits.ElectricBrake | OutputBits.BrakeByWire)]
    [InlineData(float.NaN, 0)]
    public void A_brake_that_cannot_be_worked_out_goes_back_to_the_driver(float allocatedN, int digital)
    {
        _state.AllocatedN = allocatedN;

        _guard.PassBraking(_output);

        Assert.Equal(digital, _output.Digital);
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    [InlineData(-1e30f)]
    public void A_users_slip_controller_cannot_pass_a_limit(float limitN)
    {
        var run = new ClosedLoopRun(ScenarioLoader.Parse("vehicle: chme3\ntrain: { trailing_mass_t: 3000 }\nduration_s: 5"), _ => new FixedLimit(limitN));

        Assert.Equal(limitN < 0 ? 0 : 362e3, run.Rows.Max(row => run.PerAxle(row, "command_n").Sum()), 100.0);
    }

    private void Pass(float demandN, float commandN, int steps)
    {
        _state.DemandN = demandN;
        _state.AllocatedN = 6 * commandN;
        foreach (Axle axle in _state.Axles)
        {
            axle.CommandN = commandN;
        }

        Repeat(steps);
    }

    private void Repeat(int steps)
    {
        for (int i = 0; i < steps; i++)
        {
            _guard.PassTraction(_output, 0);
        }
    }
}
