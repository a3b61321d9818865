using LocoCtrl.Firmware;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Control;

/// <summary>The holding brake's state machine alone, on signals that are set by hand. `tests/mutate` holds these against its mutants.</summary>
public class StandstillTests
{
    private const double LookS = 0.08;
    private const float FullN = 240e3f;

    private TractionController _signals;
    private Standstill _machine;
    private float _metresPerPulse;

    public StandstillTests() => Build();

    private Hold Hold => _signals.Hold;

    [Theory]
    [InlineData(0.31, true)]
    [InlineData(0.29, false)]
    public void Under_way_there_is_nothing_to_hold(float speedMps, bool running)
    {
        HoldState state = running ? HoldState.Running : HoldState.Standing;
        Speed(speedMps);
        Look();
        Assert.Equal(state, Hold.State);

        Hold.State = HoldState.Running;
        Roll(-0.05);
        Assert.Equal((state, 0), (Hold.State, Hold.BrakeN));
    }

    [Theory]
    [InlineData(0, -1, true)]
    [InlineData(0, 1, true)]
    [InlineData(0.5, -1, true)]
    [InlineData(0.5, 1, false)]
    [InlineData(-0.1, -1, false)]
    public void A_centimetre_of_roll_is_held_unless_the_driver_wants_it_or_brakes(float lever, int way, bool held)
    {
        _signals.Cab.Lever = lever;

        Roll(way * 0.005);
        Roll(way * 0.004);
        Assert.Equal(0, Hold.BrakeN);

        Roll(way * 0.002);
        Assert.Equal(held ? (HoldState.Holding, FullN) : (HoldState.Standing, 0), (Hold.State, Hold.BrakeN));
    }

    [Theory]
    [InlineData(false, 1, false)]
    [InlineData(true, 1, true)]
    [InlineData(true, -1, false)]
    public void Back_is_against_the_reverser(bool reverse, int way, bool held)
    {
        (_signals.Cab.Lever, _signals.Cab.Reverse) = (1, reverse);

        Roll(way * 0.02);

        Assert.Equal(held, Hold.State == HoldState.Holding);
    }

    [Theory]
    [InlineData(0.5, 0, true, true)]
    [InlineData(0, 0, true, false)]
    [InlineData(0.5, 0.2, true, false)]
    [InlineData(0.5, 0, false, false)]
    public void The_drivers_brake_stays_on_a_standing_train_that_is_given_traction(float lever, float speedMps, bool braking, bool held)
    {
        (_signals.Cab.Lever, _signals.Demand.Braking, _signals.Demand.ForceN) = (lever, braking, 80e3f);
        Speed(speedMps);

        Look();

        Assert.Equal(held ? (HoldState.Holding, 80e3f) : (HoldState.Standing, 0), (Hold.State, Hold.BrakeN));
    }

    [Fact]
    public void That_brake_gives_way_to_the_tractive_effort_as_it_rises()
    {
        (_signals.Cab.Lever, _signals.Demand.Braking, _signals.Demand.ForceN) = (1, true, 80e3f);
        Look();
        _signals.Demand.Braking = false;

        Pull(30e3f);
        Look();

        Assert.Equal((HoldState.Holding, 50e3f), (Hold.State, Hold.BrakeN));
    }

    [Theory]
    [InlineData(1, HoldState.Starting)]
    [InlineData(0, HoldState.Holding)]
    public void A_unit_with_no_force_of_its_own_lets_go_when_the_others_move_it(float lever, object state)
    {
        Roll(-0.02);
        _signals.Cab.Lever = lever;
        Speed(0.15f);

        Look();

        Assert.Equal((HoldState)state, Hold.State);
    }

    [Fact]
    public void Ground_that_was_gained_is_no_allowance_to_roll_back()
    {
        _signals.Cab.Lever = 1;

        Roll(0.05);
        Roll(-0.011);

        Assert.Equal(HoldState.Holding, Hold.State);
    }

    [Fact]
    public void A_train_that_coasts_to_rest_is_not_held_but_one_that_has_stood_is()
    {
        Speed(0.2f);
        Roll(0.05);
        Assert.Equal(HoldState.Standing, Hold.State);

        Speed(0);
        Look();
        Speed(0.2f);
        Roll(0.05);
        Assert.Equal(HoldState.Holding, Hold.State);
    }

    [Fact]
    public void One_that_has_been_under_way_since_is_not()
    {
        Look();
        Speed(1);
        Look(2);
        Speed(0.2f);
        Look();

        Roll(0.05);

        Assert.Equal(HoldState.Standing, Hold.State);
    }

    [Fact]
    public void One_pulse_of_a_coarse_sensor_is_no_roll()
    {
        Build("sensors.pulses_per_wheel_rev=80");

        Roll(-_metresPerPulse);
        Assert.Equal(HoldState.Standing, Hold.State);

        Roll(-_metresPerPulse);
        Assert.Equal(HoldState.Holding, Hold.State);
    }

    [Fact]
    public void Counts_from_before_a_restart_are_no_roll()
    {
        (_signals.Axles[0].Wheel.Count, _signals.Axles[5].Wheel.Count) = (5000, 700);

        _machine.Restart();
        Look();

        Assert.Equal(HoldState.Standing, Hold.State);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(5)]
    public void With_an_end_axle_unread_the_roll_is_taken_from_the_reference_speed(int axle)
    {
        _signals.Faults.Blind = 1 << axle;
        Roll(-0.05);
        Assert.Equal(HoldState.Standing, Hold.State);

        Speed(-0.05f);
        Look(2);
        Assert.Equal(HoldState.Standing, Hold.State);

        Look();
        Assert.Equal(HoldState.Holding, Hold.State);
    }

    [Theory]
    [InlineData(-0.09, 0, false)]
    [InlineData(-0.11, 0, true)]
    [InlineData(0.11, 0, false)]
    [InlineData(-0.31, 0.01, false)]
    [InlineData(-0.32, 0.01, true)]
    public void Wheels_that_slip_show_a_roll_by_a_reference_speed_that_is_sure(float speedMps, float variance, bool held)
    {
        (_signals.Cab.Lever, _signals.Motion.Variance) = (1, variance);
        Speed(speedMps);

        Look();

        Assert.Equal(held, Hold.State == HoldState.Holding);
    }

    [Fact]
    public void It_can_be_turned_off()
    {
        Build("controller.hold=false");

        Roll(-0.5);

        Assert.Equal((HoldState.Standing, 0), (Hold.State, Hold.BrakeN));
    }

    [Fact]
    public void With_no_traction_it_holds_for_ever_and_the_drivers_brake_takes_over()
    {
        Roll(-0.02);
        (_signals.Demand.Braking, _signals.Demand.ForceN) = (true, FullN);
        Speed(0.2f);
        for (int i = 0; i < 200; i++)
        {
            Look();
            Assert.Equal((HoldState.Holding, FullN), (Hold.State, Hold.BrakeN));
        }

        _signals.Cab.Lever = -0.5f;
        Look();
        Assert.Equal((HoldState.Standing, 0), (Hold.State, Hold.BrakeN));
    }

    [Fact]
    public void Rising_traction_takes_the_place_of_the_brake_and_the_rest_is_let_off_in_a_second()
    {
        Roll(-0.02);
        for (int kn = 10; kn <= 100; kn += 10)
        {
            Pull(kn * 1e3f);
            Look();
            Assert.Equal((HoldState.Holding, FullN - (kn * 1e3f)), (Hold.State, Hold.BrakeN));
        }

        Assert.InRange(WaitFor(HoldState.Starting), 0.7, 0.9);
        Assert.Equal(140e3 - (FullN * LookS), Hold.BrakeN, 1.0);
        Assert.Equal(8 * LookS, WaitFor(HoldState.Standing), 1e-6);
        Assert.Equal(0, Hold.BrakeN);
    }

    [Fact]
    public void A_train_that_already_moves_off_is_let_go_at_once_and_four_times_as_fast()
    {
        Roll(-0.02);
        Pull(50e3f);
        Speed(0.11f);

        Look();

        Assert.Equal(HoldState.Starting, Hold.State);
        Assert.Equal(190e3 - (4 * FullN * LookS), Hold.BrakeN, 1.0);
    }

    [Fact]
    public void A_tenth_of_a_metre_a_second_is_not_yet_moving_off_nor_rolling_back()
    {
        Pull(50e3f);
        Speed(-0.1f);
        Look();
        Assert.Equal(HoldState.Standing, Hold.State);

        Roll(-0.02);
        Speed(0.1f);
        Look();
        Assert.Equal(HoldState.Holding, Hold.State);

        WaitFor(HoldState.Starting);
        Assert.Equal(FullN * (1 - LookS), Hold.BrakeN, 1.0);
    }

    [Fact]
    public void The_brake_is_never_more_than_full_nor_less_than_nothing()
    {
        Pull(100e3f);
        Roll(-0.02);
        Assert.Equal(FullN, Hold.BrakeN);

        Pull(50e3f);
        Look();
        Assert.Equal(FullN, Hold.BrakeN);

        Pull(360e3f);
        Look();
        Assert.Equal(0, Hold.BrakeN);
    }

    [Fact]
    public void A_train_that_still_rolls_gets_the_whole_brake_again_and_no_start()
    {
        Roll(-0.02);
        Pull(100e3f);
        for (int i = 0; i < 40; i++)
        {
            Roll(-0.03);
        }

        Assert.Equal((HoldState.Holding, FullN), (Hold.State, Hold.BrakeN));
    }

    [Fact]
    public void Neutral_ends_a_start()
    {
        BeginStart();

        Pull(0);
        Look();

        Assert.Equal((HoldState.Holding, FullN), (Hold.State, Hold.BrakeN));
    }

    [Fact]
    public void A_failed_start_waits_three_times_as_long_each_time_up_to_a_limit()
    {
        BeginStart();

        Assert.All((double[])[3, 9, 27, 81, 243, 729, 729], waitS =>
        {
            Roll(-0.03);
            Assert.Equal(HoldState.Holding, Hold.State);
            Assert.Equal(waitS, WaitFor(HoldState.Starting), 0.2);
        });
    }

    [Theory]
    [InlineData(111e3, 0.7)]
    [InlineData(100e3f * 1.1f, 3.4)]
    public void With_a_tenth_more_force_it_is_tried_again_at_once(float forceN, double afterS)
    {
        BeginStart();
        WaitFor(HoldState.Standing);
        Roll(-0.03);

        Pull(forceN);

        Assert.Equal(afterS, WaitFor(HoldState.Starting), 0.3);
    }

    [Fact]
    public void The_first_roll_is_no_failed_start()
    {
        Pull(100e3f);
        Look(30);

        Roll(-0.02);

        Assert.Equal(LookS, WaitFor(HoldState.Starting), 1e-6);
    }

    [Theory]
    [InlineData(1, 0, 0.025)]
    [InlineData(2, 0, 0.1)]
    [InlineData(2, 1, 0.1)]
    [InlineData(2, 2, 0.025)]
    public void A_start_may_sag_and_the_first_tries_of_a_consist_further(int units, int failures, double sagM)
    {
        Build($"units={units}");
        BeginStart();
        for (int i = 0; i < failures; i++)
        {
            Roll(-0.2);
            WaitFor(HoldState.Starting);
        }

        Roll(0.002 - sagM);
        Assert.Equal(HoldState.Starting, Hold.State);

        Roll(-0.004);
        Assert.Equal(HoldState.Holding, Hold.State);
    }

    [Theory]
    [InlineData(0, 230e3)]
    [InlineData(1, 130e3)]
    public void A_unit_on_standby_goes_by_what_the_others_pull_with(int idleReasons, float brakeN)
    {
        Roll(-0.02);
        (_signals.Consist.IdleReasons, _signals.Consist.OtherUnitsForceN) = (idleReasons, 100e3f);

        Pull(10e3f);
        Look();

        Assert.Equal(brakeN, Hold.BrakeN);
    }

    [Fact]
    public void A_braked_train_at_rest_is_checked_at_intervals_that_triple_and_afresh_when_the_master_controller_moves()
    {
        (_signals.Cab.Lever, _signals.Demand.Braking) = (-1, true);

        Assert.Equal(0.44, WaitForCheck(), 0.05);
        Assert.Equal(0.88, WaitForCheck(), 0.13);
        _signals.Cab.Lever = -0.85f;
        Assert.Equal(2.8, WaitForCheck(), 0.4);
        _signals.Cab.Lever = -0.75f;
        Assert.Equal(0.44, WaitForCheck(), 0.05);
    }

    [Fact]
    public void A_check_stays_due_until_an_axle_is_released()
    {
        (_signals.Cab.Lever, _signals.Demand.Braking) = (-1, true);
        _signals.Probe.State = ProbeState.Releasing;
        Look(3);
        _signals.Probe.State = ProbeState.Idle;

        Look(4);
        Assert.True(Hold.CheckDue);

        Look(30);
        Assert.True(Hold.CheckDue);
    }

    [Theory]
    [InlineData(0, false)]
    [InlineData(0.2, true)]
    public void A_train_that_moves_or_is_not_braked_is_not_checked(float speedMps, bool braking)
    {
        (_signals.Cab.Lever, _signals.Demand.Braking) = (braking ? -1 : 0, braking);
        Speed(speedMps);

        Look(100);

        Assert.False(Hold.CheckDue);
    }

    [Fact]
    public void A_train_held_in_neutral_is_checked()
    {
        Look();
        Roll(-0.02);

        Assert.Equal(0.32, WaitForCheck(), 0.09);
    }

    [Fact]
    public void Under_traction_the_checks_wait_until_a_start_has_failed()
    {
        Roll(-0.02);
        for (int kn = 10; kn < 200; kn += 5)
        {
            Pull(kn * 1e3f);
            Look();
            Assert.False(Hold.CheckDue);
        }

        WaitFor(HoldState.Standing);
        Roll(-0.03);
        Assert.Equal(1.1, WaitForCheck(), 0.1);
    }

    [Fact]
    public void No_check_comes_in_a_start()
    {
        BeginStart();
        Roll(-0.03);
        while (Hold.State == HoldState.Holding)
        {
            Look();
        }

        Assert.Equal((HoldState.Starting, false), (Hold.State, Hold.CheckDue));
    }

    private void Build(params string[] sets)
    {
        ControllerParameters parameters = FirmwareParameters.For(ScenarioLoader.Parse("vehicle: chme3", sets), 0);
        TractionController signals = _signals = new TractionController(parameters);
        _metresPerPulse = parameters.MetresPerPulse;
        _machine = new Standstill(parameters, signals.Hold, signals.Axles, signals.Cab, signals.Faults, signals.Motion, signals.Probe, signals.Consist, signals.Demand);
    }

    private void Look(int times = 1)
    {
        for (int i = 0; i < times; i++)
        {
            _machine.Update();
        }
    }

    private void Speed(float speedMps) => (_signals.Motion.SpeedMps, _signals.Motion.AtRest) = (speedMps, speedMps == 0);

    private void Pull(float forceN) => (_signals.Cab.Lever, _signals.Demand.ForceN) = (forceN > 0 ? 1 : 0, forceN);

    private void Roll(double metres)
    {
        foreach (AxleSignals axle in _signals.Axles)
        {
            axle.Wheel.Count += (int)Math.Round(metres / _metresPerPulse);
        }

        Look();
    }

    private void BeginStart()
    {
        Roll(-0.02);
        Pull(100e3f);
        WaitFor(HoldState.Starting);
    }

    private double WaitFor(HoldState state) => WaitUntil(() => Hold.State == state);

    /// <summary>Then releases an axle for one look, as the reference probe would.</summary>
    private double WaitForCheck()
    {
        double waitedS = WaitUntil(() => Hold.CheckDue);
        _signals.Probe.State = ProbeState.Releasing;
        Look();
        _signals.Probe.State = ProbeState.Idle;
        return waitedS;
    }

    private double WaitUntil(Func<bool> done)
    {
        const int MostLooks = 10_000;
        int looks = 0;
        do
        {
            Look();
        }
        while (++looks < MostLooks && !done());

        Assert.True(looks < MostLooks, "It never came.");
        return looks * LookS;
    }
}
