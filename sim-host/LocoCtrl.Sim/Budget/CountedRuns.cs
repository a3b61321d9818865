using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Budget;

/// <summary>Runs that are called through <see cref="CountedCode.Twin"/>, so that the firmware in their loop is the one that counts.</summary>
internal static class CountedRuns
{
    /// <summary>The loops are counted around the built-in slip control, and would refuse a gain.</summary>
    public const string NoGains = "controller.gains=null";

    /// <summary>The link's cost follows the size of its frames, which has settled by now.</summary>
    private const int LinkSteps = 25;

    private const int ArbitrarySteps = 250;

    /// <summary>The description of the runs that count the firmware's work around a user's slip controller.</summary>
    private const string OwnSlipControl = "own slip controller";

    /// <param name="usersType">A user's slip controller among the counted code, which then runs in every unit.</param>
    /// <param name="before">Called just before each step of each controller.</param>
    /// <param name="after">Called just after it, with the unit from 0, its axles, the time in seconds, and how often it called a user's slip controller.</param>
    public static void Steps(string yaml, Type? usersType, Action before, Action<int, int, double, int> after)
    {
        Simulator? simulator = null;
        Scenario scenario = ScenarioLoader.Parse(yaml);
        simulator = new Simulator(
            scenario,
            (unit, parameters) =>
            {
                int axles = parameters.AxleCount;
                StandInSlipControl? own = usersType is null && scenario.Spec.Description == OwnSlipControl ? new StandInSlipControl() : null;
                return new Bracketed(new TractionController(parameters, own ?? Make(usersType, parameters)), before, () => after(unit, axles, simulator!.TimeS, own?.TakeCalls() ?? 0));
            });
        simulator.Run();
    }

    /// <summary>Steps a new controller through one stream of <see cref="ArbitraryFrames"/>.</summary>
    /// <param name="before">Called just before each step.</param>
    /// <param name="after">Called just after it, with its number.</param>
    public static void Arbitrary(byte[] block, Type? usersType, int seed, Action before, Action<int> after)
    {
        ControllerParameters parameters = ParameterBlock.Read(block);
        var firmware = new TractionController(parameters, Make(usersType, parameters));
        var frames = new ArbitraryFrames(seed, parameters.StepUs);
        var (input, output) = (ArbitraryFrames.AtRest(), new OutputFrame());
        for (int step = 0; step < ArbitrarySteps; step++)
        {
            frames.Advance(input);
            before();
            firmware.Step(input, output);
            after(step);
        }
    }

    /// <summary>The start of a run, with every controller behind the firmware's link loop.</summary>
    /// <param name="before">Called just before a loop takes a step's inputs from its line.</param>
    /// <param name="after">Called once it has answered them and written its pins.</param>
    public static void OverLink(string yaml, Action before, Action after)
    {
        var simulator = new Simulator(ScenarioLoader.Parse(yaml, [NoGains]), (_, parameters) =>
        {
            var (requests, answers, clock) = (new Queue<byte>(), new Queue<byte>(), new StoppedClock());
            var loop = new LinkLoop(new NoPins(), clock, new DirectLine(requests, answers));
            var hostEnd = new DirectLine(answers, requests) { Written = loop.Poll };
            var session = new BoardSession(hostEnd, clock, timeoutS: 1);
            session.Open(parameters);
            hostEnd.Written = before + loop.Poll + after;
            return new LockstepController(session, parameters.StepUs);
        });
        for (int i = 0; i < LinkSteps && simulator.End is null; i++)
        {
            simulator.Step();
        }
    }

    public static ISlipControl? Make(Type? usersType, ControllerParameters parameters) => usersType is null ? null : (ISlipControl?)Activator.CreateInstance(usersType, parameters);

    /// <summary>Is not counted itself. It limits nothing, so that the last line has to act, and now and then gives no number.</summary>
    private sealed class StandInSlipControl : ISlipControl
    {
        private const int StepsToNonsense = 200;
        private int _steps;
        private int _calls;

        /// <summary>Since this was last asked.</summary>
        public int TakeCalls() => Interlocked.Exchange(ref _calls, 0);

        public void Limit(UnitState unit)
        {
            _calls++;
            bool nonsense = ++_steps % StepsToNonsense == 0;
            for (Axle? axle = unit.FirstAxle; axle is not null; axle = axle.Next)
            {
                axle.LimitN = nonsense ? float.NaN : UnitState.NoLimitN;
            }
        }

        public void Release() => _calls++;
    }

    /// <summary>Runs none of the counted code, as the emulator's pins would.</summary>
    private sealed class NoPins : IBoard
    {
        public void Read(InputFrame input) => throw new NotSupportedException();

        public void Write(OutputFrame output)
        {
        }

        public void ToggleHeartbeat()
        {
        }
    }

    /// <summary>So that the count does not depend on how busy this PC is.</summary>
    private sealed class StoppedClock : IClock
    {
        public int NowUs() => 0;

        public void WaitUntil(int timeUs) => throw new NotSupportedException();
    }

    private sealed class Bracketed(TractionController firmware, Action before, Action after) : IUnitController
    {
        public void Step(InputFrame input, OutputFrame output)
        {
            before();
            firmware.Step(input, output);
            after();
        }
    }
}
