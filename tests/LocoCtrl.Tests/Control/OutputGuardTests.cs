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
    private readonly TractionController _signals;
    private readonly OutputGuard _guard;
    private readonly OutputFrame _output = new();

    public OutputGuardTests()
    {
        TractionController signals = _signals = new TractionController(_parameters);
        signals.Cab.Lever = 1;
        _guard = new OutputGuard(_parameters, signals.Axles[0], signals.Cab, signals.Faults, signals.Motion, signals.Consist, signals.Staging, signals.Demand, signals.Allocation);
    }

    private double[] ForcesN => [.. _output.DriveDuty.Take(6).Select(duty => (double)duty * _parameters[Parameter.AxleForceN] / Signals.DutyFull)];

    [Fact]
    public void A_sound_command_passes_with_its_reason()
    {
        _signals.Allocation.CutReasons = EveryAxle * (int)CutReason.Power;

        Pass(120e3f, 20e3f, steps: 10);

        Assert.All(ForcesN, forceN => Assert.Equal(20e3, forceN, 10.0));
        Assert.Equal(_signals.Allocation.CutReasons, _output.CutReasons);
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

    [Fact]
    public void After_a_restart_force_rises_from_nothing()
    {
        Pass(360e3f, 60e3f, steps: 20);

        _guard.Restart();

        Pass(360e3f, 60e3f, steps: 1);
        Assert.All(_output.DriveDuty.Take(6), duty => Assert.InRange(duty, 799, 800));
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
        _signals.Allocation.TotalN = _signals.Axles[0].Share.CommandN = 300e3f;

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
        _signals.Cab.Lever = lever;

        Pass(demandN, commandN, steps: 1);

        Assert.All(_output.DriveDuty, duty => Assert.Equal(0, duty));
    }

    [Fact]
    public void A_unit_that_is_left_out_goes_on_standby_only_once_it_has_let_go()
    {
        _signals.Consist.IdleReasons = EveryAxle * (int)CutReason.Standby;

        Pass(6e3f, 1e3f, steps: 1);
        Assert.Equal(0, _output.Digital & OutputBits.Standby);

        Pass(0, 0, steps: 1);
        Assert.Equal(OutputBits.Standby | OutputBits.BrakeByWire, _output.Digital);
        Assert.Equal(_signals.Consist.IdleReasons, _output.CutReasons);
    }

    [Theory]
    [InlineData(true, 0, true)]
    [InlineData(true, -0.5f, false)]
    [InlineData(false, 0, false)]
    public void A_resting_unit_wakes_for_any_brake_but_the_holding_one_at_rest(bool atRest, float lever, bool rests)
    {
        _signals.Consist.IdleReasons = EveryAxle * (int)CutReason.Standby;
        (_signals.Demand.Braking, _signals.Motion.AtRest, _signals.Cab.Lever) = (true, atRest, lever);

        Repeat(1);

        Assert.Equal(OutputBits.BrakeByWire | (rests ? OutputBits.Standby : 0x3F | OutputBits.ElectricBrake), _output.Digital);
    }

    [Theory]
    [InlineData(100e3f, 0x3F | OutputBits.ElectricBrake | OutputBits.BrakeByWire)]
    [InlineData(float.NaN, 0)]
    public void A_brake_that_cannot_be_worked_out_goes_back_to_the_driver(float allocatedN, int digital)
    {
        _signals.Demand.Braking = true;
        _signals.Allocation.TotalN = allocatedN;
        _signals.Axles[2].Actuation.MotorN = 0.25f * _parameters[Parameter.AxleForceN];
        _signals.Axles[2].Actuation.ValveN = 25e3f;

        Repeat(1);

        Assert.Equal(digital, _output.Digital);
        Assert.Equal(digital == 0 ? 0 : 2500, _output.DriveDuty[2], 1.0);
        Assert.Equal(digital == 0 ? 0 : 5000, _output.BrakeDuty[2], 1.0);
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    [InlineData(-1e30f)]
    public void A_users_slip_controller_cannot_pass_a_limit(float limitN)
    {
        var run = new ClosedLoopRun(ScenarioLoader.Parse("vehicle: chme3\ntrain: { trailing_mass_t: 3000 }\nduration_s: 5"), _ => new FixedLimit(limitN));

        Assert.Equal(limitN > 0 ? 362e3 : 0, run.Rows.Max(row => run.PerAxle(row, "command_n").Sum()), 100.0);
    }

    [Fact]
    public void What_the_motor_should_give_trails_its_command_both_ways()
    {
        Issued issued = _signals.Axles[0].Issued;
        float gain = _parameters.LagGain(LoopDelay.OfDriveS(_parameters));

        Pass(24e3f, 4e3f, steps: 2);
        Assert.Equal(4e3 * gain * (2 - gain), issued.ExpectedN, 0.1);

        float beforeN = issued.ExpectedN;
        (_signals.Demand.Braking, _signals.Axles[0].Actuation.MotorN) = (true, 9e3f);
        Repeat(1);
        Assert.Equal(beforeN - ((9e3 + beforeN) * gain), issued.ExpectedN, 0.1);
        Assert.Equal(0, issued.DriveN);
    }

    [Fact]
    public void The_holding_brake_passes_beside_traction_and_only_sound_working_motors_are_enabled()
    {
        (_signals.Faults.HealthyMotors, _signals.Staging.Wanted, _signals.Axles[2].Actuation.ValveN) = (0x3E, 0x1F, 25e3f);
        _signals.Cab.Lever = 0;

        Pass(6e3f, 1e3f, steps: 1);

        Assert.Equal(5000, _output.BrakeDuty[2], 1.0);
        Assert.All(ForcesN, forceN => Assert.Equal(1e3, forceN, 10.0));
        Assert.Equal(0x1E | OutputBits.BrakeByWire, _output.Digital);
    }

    [Fact]
    public void Only_an_axle_that_the_guard_holds_back_gets_its_reason()
    {
        _signals.Allocation.CutReasons = EveryAxle * (int)CutReason.Power;
        Pass(100e3f, 1e3f, steps: 0);
        _signals.Axles[1].Share.CommandN = 50e3f;

        Repeat(1);

        Assert.Equal((0x111101 * (int)CutReason.Power) + (0x10 * (int)CutReason.Guard), _output.CutReasons);
    }

    [Fact]
    public void A_unit_that_works_keeps_its_reasons_with_no_force_and_its_motors_at_rest()
    {
        _signals.Allocation.CutReasons = EveryAxle * (int)CutReason.Fault;
        Pass(0, 0, steps: 1);
        Assert.Equal(_signals.Allocation.CutReasons, _output.CutReasons);

        (_signals.Demand.Braking, _signals.Allocation.CutReasons) = (true, EveryAxle * (int)CutReason.Slide);
        Repeat(1);
        Assert.Equal((_signals.Allocation.CutReasons, 0x3F | OutputBits.ElectricBrake | OutputBits.BrakeByWire), (_output.CutReasons, _output.Digital));
    }

    [Fact]
    public void A_brake_that_is_handed_back_leaves_no_duty_behind()
    {
        Pass(120e3f, 20e3f, steps: 10);
        _signals.Demand.Braking = true;

        Pass(Numbers.Huge, 0, steps: 1);

        Assert.Equal(0, _output.Digital);
        Assert.All(_output.DriveDuty, duty => Assert.Equal(0, duty));
    }

    [Fact]
    public void A_force_that_is_exactly_at_its_ceiling_is_not_held_back()
    {
        Pass(300e3f, 0, steps: 0);
        _signals.Allocation.TotalN = _signals.Axles[0].Share.CommandN = _parameters[Parameter.AxleForceN];

        Repeat(30);

        Assert.Equal(0, _output.CutReasons);
    }

    private void Pass(float demandN, float commandN, int steps)
    {
        _signals.Demand.ForceN = demandN;
        _signals.Allocation.TotalN = 6 * commandN;
        foreach (AxleSignals axle in _signals.Axles)
        {
            axle.Share.CommandN = commandN;
        }

        Repeat(steps);
    }

    private void Repeat(int steps)
    {
        for (int i = 0; i < steps; i++)
        {
            _output.Digital = _guard.Pass(_output);
        }
    }
}
