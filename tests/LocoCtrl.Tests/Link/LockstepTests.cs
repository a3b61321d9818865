using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Tests.Link;

public class LockstepTests
{
    private const int Steps = 401;

    private static readonly List<double> InProcess = Bench.Trace(Bench.WetStart());

    [Fact]
    public void A_clean_link_gives_the_in_process_trace_with_no_retry()
    {
        var bench = new Bench();
        BoardSession session = bench.Session();

        Assert.Equal(InProcess, Bench.Trace(Bench.WetStart(), Over(session)));
        Assert.Equal((Steps, 0, 0), (session.Statistics.Steps, session.Statistics.Retries, session.Statistics.MissedDeadlines));

        session.Close();
        Assert.Equal(0, bench.DriveDuty);
        bench.Wait(200_000);
        Assert.Equal(0, bench.Board.LinkLosses);
    }

    [Fact]
    public void One_damaged_byte_in_a_hundred_changes_nothing_and_no_step_runs_twice() => Assert.All(Enumerable.Range(1, 10), seed =>
    {
        var bench = new Bench(damagedShare: 0.01, seed);
        BoardSession session = bench.Session();

        Assert.Equal(InProcess, Bench.Trace(Bench.WetStart(), Over(session)));
        Assert.Equal(Steps, bench.Pins.Heartbeats);
        Assert.True(bench.ToBoard.Damaged > 200 && bench.ToHost.Damaged > 200 && session.Statistics.Retries > Steps);
    });

    [Fact]
    public void A_slow_board_misses_every_deadline_and_is_not_buried_in_retries()
    {
        var bench = new Bench();
        bench.ToHost.DelayUs = 45_000;
        BoardSession session = bench.Session();

        Assert.Equal(InProcess, Bench.Trace(Bench.WetStart(), Over(session)));
        Assert.Equal(Steps, session.Statistics.MissedDeadlines);
        Assert.InRange(session.Statistics.Retries, 1, 10);
        Assert.InRange(session.Statistics.LatencyMs.Value.Mean, 45, 46);
        Assert.InRange(session.Statistics.JitterMs.Value, 0, 0.1);
    }

    [Fact]
    public void A_pause_drops_the_pins_and_they_ramp_back_but_the_trace_is_the_same()
    {
        const int PauseStep = 250;
        var bench = new Bench();
        List<int> duties = [];

        List<double> trace = Bench.Trace(Bench.WetStart(), Over(bench.Session()), _ =>
        {
            bench.Wait(duties.Count == PauseStep ? 5_000_000 : 0);
            duties.Add(bench.DriveDuty);
        });

        Assert.Equal(InProcess, trace);
        Assert.Equal(1, bench.Board.LinkLosses);
        Assert.Equal([0, LinkOutputs.RisePerStep, 2 * LinkOutputs.RisePerStep], duties[PauseStep..(PauseStep + 3)]);
        Assert.True(Math.Min(duties[PauseStep - 1], duties[^1]) > 3 * LinkOutputs.RisePerStep);
    }

    [Theory]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void Whichever_wire_is_cut_traction_is_zero_within_100_ms_and_the_host_gives_up(bool toBoard, bool toHost)
    {
        var bench = new Bench();
        BoardSession session = bench.Session();
        var run = new Simulator(Bench.WetStart(), Over(session));
        run.Run();
        (bench.ToBoard.IsCut, bench.ToHost.IsCut) = (toBoard, toHost);
        int cutUs = bench.NowUs();
        run.Units[0].Input.TimeUs += 20_000;
        session.SendInputs(run.Units[0].Input);

        Assert.Null(session.AwaitOutputs(new OutputFrame(), cutUs + 60_000));
        Assert.True(bench.DriveDuty > 0);
        Assert.Null(session.AwaitOutputs(new OutputFrame(), cutUs + 80_000));
        Assert.All(Bytes.FieldsOf(bench.Pins.Output), value => Assert.Equal(0, value));
        Assert.StartsWith("The link is lost", Assert.Throws<LinkException>(() => session.AwaitOutputs(new OutputFrame())).Message);
    }

    [Fact]
    public void A_new_session_starts_afresh_after_a_host_that_died_in_mid_frame()
    {
        var bench = new Bench();
        BoardSession first = bench.Session();
        Bench.Trace(Bench.WetStart("vehicle=bobo", "duration_s=1"), Over(first));
        first.SendInputs(new InputFrame());
        bench.ToBoard.Write(FrameTests.Frame(MessageKind.Inputs, 9, new int[10])[..20]);

        Assert.Equal(InProcess, Bench.Trace(Bench.WetStart(), Over(bench.Session())));
    }

    private static ControllerFactory Over(BoardSession session) => (_, parameters) =>
    {
        session.Open(parameters);
        return new LockstepController(session, parameters.StepUs);
    };
}
