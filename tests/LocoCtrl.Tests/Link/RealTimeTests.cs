using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Tests.Link;

public class RealTimeTests
{
    private const int Steps = 401;

    private readonly Bench _bench = new();
    private LinkStatistics _statistics;

    [Fact]
    public void A_board_that_keeps_up_gives_the_in_process_trace_at_the_pace_of_the_clock()
    {
        _bench.ToHost.DelayUs = 12_000;
        List<long> timesUs = [];

        Assert.Equal(Bench.Trace(Bench.WetStart()), Run(_ => timesUs.Add(_bench.Clock.ElapsedUs)));
        Assert.Equal((Steps, 0, 0), (_statistics.Steps, _statistics.MissedDeadlines, _statistics.HostLateSteps));
        Assert.Equal(8e6, timesUs[^1] - timesUs[0], 1e3);
    }

    [Fact]
    public void A_board_that_is_too_slow_answers_every_second_step_and_its_recording_still_replays()
    {
        _bench.ToHost.DelayUs = 25_000;

        Assert.NotEqual(Bench.Trace(Bench.WetStart()), Run());
        Assert.Equal((Steps / 2, Steps), (_statistics.Steps, _statistics.MissedDeadlines));
    }

    [Fact]
    public void A_stall_of_the_host_is_not_charged_to_the_board()
    {
        Run(run => _bench.Wait(run.TimeS == 2 ? 60_000 : 0));

        Assert.Equal((0, 1), (_statistics.MissedDeadlines, _statistics.HostLateSteps));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(50)]
    public void The_plant_loses_traction_within_100_ms_of_a_cut_and_gets_it_back_with_the_link(int stepMs)
    {
        const double LastAnsweredS = 4;
        Dictionary<double, double> commandsN = [];

        Run(
            run =>
            {
                _bench.ToBoard.IsCut = run.TimeS is >= LastAnsweredS and < 5;
                commandsN[Math.Round(run.TimeS + run.StepS, 3)] = TraceColumns.Of(run).Single(column => column.Name == "axle1_command_n").Read();
            },
            $"controller.step_ms={stepMs}",
            "controller.slip=off");

        Assert.InRange(commandsN.First(command => command.Key > LastAnsweredS && command.Value == 0).Key, LastAnsweredS + 0.06, LastAnsweredS + 0.1);
        Assert.Equal(0, commandsN[5]);
        Assert.True(commandsN[8] > 0);
        Assert.Equal((1, 1), (_statistics.Dropouts, _bench.Board.LinkLosses));
    }

    /// <summary>Also checks that the recording holds just the steps that the board ran, each with its own answer.</summary>
    private List<double> Run(Action<Simulator> afterControl = null, params string[] sets)
    {
        BoardSession session = _bench.Session();
        _statistics = session.Statistics;
        using var file = new MemoryStream();
        using var recording = new RecordingWriter(file);
        ControllerFactory board = (_, parameters) =>
        {
            session.Open(parameters);
            return new RealTimeController(session, _bench, parameters.StepUs);
        };
        List<double> trace = Bench.Trace(Bench.WetStart(sets), recording.Around(board), afterControl);
        recording.Finish();

        file.Position = 0;
        ReplayResult replay = Replay.Run(file, "inputs.rec");
        Assert.Equal((true, _statistics.Steps), (replay.Equal, replay.Steps));
        return trace;
    }
}
