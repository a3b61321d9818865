using LocoCtrl.Firmware;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.OwnCode;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;
using LocoCtrl.Tests.Input;
using LocoCtrl.Tests.Link;

namespace LocoCtrl.Tests.OwnCode;

public class GainTests : InputTest
{
    private static readonly UserSlipControl Own = UserSlipControl.Load(typeof(Example.SlipTarget).Assembly.Location);

    [Theory]
    [InlineData(0.2)]
    [InlineData(0.7)]
    public void The_scenarios_gain_is_the_slip_that_is_held_and_the_signals_show_it(double targetMps)
    {
        IUnitController controller = null;
        var run = new Simulator(Bench.WetStart(FormattableString.Invariant($"controller.gains.target_mps={targetMps}"), "plant.realism=ideal"), (unit, parameters) => controller = Own.Controller(unit, parameters));
        List<double> worstMps = [];

        run.Run(() => worstMps.Add(controller.Published[^1].Read()));

        Assert.Equal([.. Enumerable.Range(1, 6).Select(axle => $"axle{axle}_own_integral_n"), "own_worst_slip_mps"], controller.Published.Select(signal => signal.Name));
        Assert.InRange(worstMps.TakeLast(100).Average(), 0.9 * targetMps, 1.3 * targetMps);
        Assert.All(controller.Published.Take(6), integral => Assert.InRange(integral.Read(), 20e3, 50e3));
    }

    [Fact]
    public void A_board_gets_the_gains_over_the_link_and_gives_the_same_bits()
    {
        Scenario scenario = Bench.WetStart("controller.gains.target_mps=0.2", "duration_s=4");
        var bench = new Bench(slipControl: parameters => new Example.SlipTarget(parameters));

        List<double> onBoard = Bench.Trace(scenario, (_, parameters) =>
        {
            BoardSession session = bench.Session();
            session.Open(parameters);
            return new LockstepController(session, parameters.StepUs);
        });

        Assert.Equal(Bench.Trace(scenario, Own.Controller), onBoard);
        Assert.NotEqual(Bench.Trace(Bench.WetStart("duration_s=4"), Own.Controller), onBoard);
    }

    [Theory]
    [InlineData(false, "target_mps=0.2", "has no gain target_mps")]
    [InlineData(true, "target=0.2", "has no gain target")]
    [InlineData(true, "target_mps=4", "target_mps must be from")]
    public void A_board_refuses_a_gain_that_it_cannot_honour(bool hasOwn, string gain, string reason)
    {
        var bench = new Bench(slipControl: hasOwn ? parameters => new Example.SlipTarget(parameters) : null);

        Exception refusal = Assert.ThrowsAny<Exception>(() => bench.Session().Open(Bench.Parameters($"controller.gains.{gain}")));

        Assert.Contains(reason, refusal.Message);
        Assert.False(bench.Board.Running);
    }

    [Fact]
    public void The_PC_names_the_gain_that_was_meant_and_its_range()
    {
        AssertRefused(() => Own.Controller(0, Bench.Parameters("controller.gains.target_mp=1")), "SlipTarget declares no such gain", "Did you mean 'target_mps'?");
        AssertRefused(() => Own.Controller(0, Bench.Parameters("controller.gains.target_mps=1e39")), "controller.gains.target_mps", "allowed: 0.02 to 3");
        AssertRefused(() => Bench.WetStart("controller.gains={ 'my gain': 1 }"), "'my gain' cannot be a gain");
    }

    [Fact]
    public void A_declaration_that_cannot_hold_is_refused()
    {
        ControllerParameters parameters = Bench.Parameters();

        Assert.Throws<ArgumentException>(() => parameters.Gain("kp", 5, 0, 1));
        Assert.Throws<ArgumentException>(() => parameters.Gain("Kp", 0, 0, 1));
        Assert.Throws<ArgumentException>(() => parameters.Publish("a,b"));
        Assert.NotSame(parameters.PublishPerAxle("twice"), parameters.PublishPerAxle("twice"));
    }
}
