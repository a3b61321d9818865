using LocoCtrl.Firmware;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Control;

/// <summary>The last line alone, on signals that are set by hand. `tests/mutate` holds these against its mutants.</summary>
public class LastLineAloneTests
{
    /// <summary>A spell of patience is about a quarter of a second, in looks of 80 ms.</summary>
    private const int Spell = 3;
    private const int Second = 1 << 1;

    private readonly TractionController _signals;
    private readonly LastLine _line;

    public LastLineAloneTests()
    {
        ControllerParameters parameters = FirmwareParameters.For(ScenarioLoader.Parse("vehicle: chme3"), 0);
        TractionController signals = _signals = new TractionController(parameters);
        _line = new LastLine(parameters, signals.Overrides, signals.Axles, new FaultLatch(signals.Faults, signals.Axles), signals.Trial, signals.Motion, signals.Demand);
        signals.Demand.ForceN = 1;
        (Axle.Load.LoadN, Axle.Share.CommandN) = (200e3f, 1e-3f);
        Move(10, braking: false);
    }

    private AxleSignals Axle => _signals.Axles[1];

    private int Cut => _signals.Overrides.Cut;

    private bool Reported => _signals.Faults.UnitCodes == 1 << (int)FaultCode.SlipControlOverridden;

    [Theory]
    [InlineData(10, false, 0, 2.9)] // A runaway is 2.2 m/s and 7 % of the speed.
    [InlineData(30, true, 0, 4.3)]
    [InlineData(2, true, 0, 1.4)] // A lock is 70 % of the speed, where that is less.
    [InlineData(2, true, 9, 1.4)]
    [InlineData(-2, true, 0, 1.4)]
    [InlineData(0.42, true, 0, 0.294)]
    [InlineData(0.38, true, 0, 2.227)]
    [InlineData(2, false, 0, 2.34)] // Traction cannot lock a wheel, unless the train surely rolls back.
    [InlineData(-2, false, 0.6, 1.4)]
    [InlineData(-2, false, 0.7, 2.34)]
    public void A_wheel_is_cut_just_beyond_its_edge(float speedMps, bool braking, float variance, float edgeMps)
    {
        Move(speedMps, braking);
        _signals.Motion.Variance = variance;

        Slip(edgeMps - 0.01f, looks: 3 * Spell);
        Assert.Equal(0, Cut);

        Slip(edgeMps + 0.01f, looks: 2 * Spell);
        Assert.Equal(Second, Cut);
    }

    [Fact]
    public void The_controller_has_a_whole_spell_to_bring_it_back()
    {
        Slip(4, looks: (2 * Spell) - 1);
        Assert.Equal(0, Cut);

        Slip(4, looks: 1);
        Assert.Equal(Second, Cut);
    }

    [Fact]
    public void One_look_within_the_edge_starts_the_wait_afresh()
    {
        Slip(4, looks: Spell + 1);
        Slip(2, looks: 1);
        Slip(4, looks: Spell - 2);

        Assert.Equal(0, Cut);
    }

    [Fact]
    public void The_cut_lasts_until_the_wheel_is_well_back_and_takes_no_other()
    {
        Slip(4, looks: 2 * Spell);
        _signals.Axles[3].Contact.SlipMps = 2;

        Slip(1.17f, looks: 2 * Spell);
        Assert.Equal(Second, Cut);

        Slip(1.15f, looks: 1);
        Assert.Equal(0, Cut);
    }

    [Fact]
    public void A_second_wheel_is_cut_beside_the_first()
    {
        Slip(4, looks: 2 * Spell);
        _signals.Axles[3].Contact.SlipMps = 4;

        Slip(4, looks: Spell);
        Assert.Equal(Second, Cut);

        Slip(4, looks: Spell);
        Assert.Equal(Second | (1 << 3), Cut);
    }

    [Fact]
    public void A_controller_that_does_not_answer_is_reported_and_gets_no_more_time()
    {
        Slip(4, looks: (3 * Spell) - 1);
        Assert.False(Reported);

        Slip(4, looks: 1);
        Assert.True(Reported);

        Slip(0, looks: 1);
        Slip(4, looks: 1);
        Assert.Equal(Second, Cut);
    }

    [Theory]
    [InlineData(30e3, 20e3, false, 32.3e3, false)] // The answer is no more than the wheel had, and 1.2 % of its load.
    [InlineData(30e3, 20e3, false, 32.5e3, true)]
    [InlineData(20e3, 30e3, false, 32.3e3, false)]
    [InlineData(20e3, 30e3, false, 32.5e3, true)]
    [InlineData(-30e3, 20e3, true, 32.3e3, false)]
    [InlineData(-30e3, 20e3, true, 32.5e3, true)]
    public void A_controller_that_holds_the_force_back_has_answered(float forceN, float commandN, bool braking, float limitN, bool reported)
    {
        Move(10, braking);
        (Axle.Wheel.ForceN, Axle.Share.CommandN, Axle.Slip.LimitN) = (forceN, commandN, limitN);

        Slip(4, looks: 4 * Spell);

        Assert.Equal(reported, Reported);
    }

    [Fact]
    public void An_answer_within_the_next_spell_is_in_time_even_if_it_is_taken_back()
    {
        Slip(4, looks: 2 * Spell);
        Axle.Slip.LimitN = 0;
        Slip(4, looks: 1);
        Axle.Slip.LimitN = UnitState.NoLimitN;

        Slip(4, looks: 3 * Spell);

        Assert.False(Reported);
    }

    [Fact]
    public void So_is_one_that_came_before_the_cut()
    {
        Axle.Slip.LimitN = 0;
        Slip(4, looks: 2 * Spell);
        Axle.Slip.LimitN = UnitState.NoLimitN;

        Slip(4, looks: 3 * Spell);

        Assert.False(Reported);
    }

    [Fact]
    public void A_controller_with_no_demand_is_not_reported()
    {
        _signals.Demand.ForceN = 0;

        Slip(4, looks: 4 * Spell);

        Assert.Equal((Second, false), (Cut, Reported));
    }

    [Fact]
    public void Nor_is_one_whose_wheel_still_spins_as_the_brake_comes_on()
    {
        Slip(4, looks: (2 * Spell) - 1);
        Move(10, braking: true);
        Slip(4, looks: 1, wheelMps: 14);

        Slip(-4, looks: 2 * Spell);

        Assert.False(Reported);
    }

    [Theory]
    [InlineData(-0.55, false)]
    [InlineData(-0.45, true)]
    public void A_wheel_on_its_way_back_is_cut_but_not_reported(float excessMps2, bool reported)
    {
        Axle.Contact.ExcessMps2 = excessMps2;

        Slip(4, looks: 4 * Spell);

        Assert.Equal((Second, reported), (Cut, Reported));
    }

    [Theory]
    [InlineData(1.7, 0, false)] // The edge is under 1.2 m/s in the last metre of a stop.
    [InlineData(1.75, 0, true)]
    [InlineData(10, Second, false)] // The release timer has overruled the controller.
    public void Nor_is_one_that_the_controller_could_not_help(float speedMps, int givenBack, bool reported)
    {
        Move(speedMps, braking: true);
        _signals.Overrides.GivenBack = givenBack;

        Slip(speedMps, looks: 4 * Spell);

        Assert.Equal((Second, reported), (Cut, Reported));
    }

    [Theory]
    [InlineData(4.85, false, 0, 0)]
    [InlineData(4.95, false, 0, Second)]
    [InlineData(4.95, false, Second, 0)] // A sensor on trial needs its wheel free.
    [InlineData(4.95, true, 0, 0)]
    public void A_wheel_that_spins_two_metres_a_second_beyond_the_edge_is_braked_at_once(float slipMps, bool braking, int withheld, int spinning)
    {
        Move(10, braking);
        _signals.Trial.Withheld = withheld;

        Slip(slipMps, looks: 1, wheelMps: 10 + slipMps);

        Assert.Equal(spinning, _signals.Overrides.Spinning);
    }

    [Fact]
    public void A_controller_is_not_blamed_for_a_wheel_that_has_no_force_anyway()
    {
        Axle.Share.CommandN = 0;

        Slip(4, looks: 4 * Spell);

        Assert.Equal((Second, false), (Cut, Reported));
    }

    [Fact]
    public void A_wheel_exactly_on_an_edge_is_within_it()
    {
        Move(0, braking: false);
        Slip(2.2f, looks: 3 * Spell);
        Assert.Equal(0, Cut);

        Slip(4, looks: 2 * Spell, wheelMps: 2.2f + 2);
        Assert.Equal((Second, 0), (Cut, _signals.Overrides.Spinning));

        Slip(0.4f * 2.2f, looks: 1);
        Assert.Equal(0, Cut);

        Move(0.4f, braking: true);
        Slip(0.4f, looks: 3 * Spell);
        Assert.Equal(0, Cut);
    }

    [Theory]
    [InlineData(30e3, 1e9, 0)]
    [InlineData(1e9, 30e3, 0)]
    [InlineData(1e9, 1e9, -0.5)]
    public void An_answer_that_is_only_just_one_counts(float firstLimitN, float laterLimitN, float excessMps2)
    {
        (Axle.Load.LoadN, Axle.Share.CommandN, Axle.Contact.ExcessMps2, Axle.Slip.LimitN) = (0, 30e3f, excessMps2, firstLimitN);
        Slip(4, looks: 2 * Spell);
        Axle.Slip.LimitN = laterLimitN;

        Slip(4, looks: 2 * Spell);

        Assert.False(Reported);
    }

    private void Move(float speedMps, bool braking)
    {
        (_signals.Motion.SpeedMps, _signals.Motion.AbsSpeedMps) = (speedMps, Math.Abs(speedMps));
        (_signals.Demand.Braking, _signals.Demand.Sign) = (braking, braking && speedMps > 0 ? -1 : 1);
    }

    private void Slip(float slipMps, int looks, float? wheelMps = null)
    {
        Axle.Contact.SlipMps = slipMps;
        Axle.Wheel.SpeedMps = wheelMps ?? _signals.Motion.SpeedMps + (_signals.Demand.Sign * slipMps);
        for (int i = 0; i < looks; i++)
        {
            _line.Watch();
        }
    }
}
