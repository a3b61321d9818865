using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Tests.Link;

namespace LocoCtrl.Tests.Compatibility;

/// <summary>The link, with either end from release 0.1.0.</summary>
public class ReleasedLinkTests
{
    public static TheoryData<string> Scenarios => Release.NamesIn("scenarios");

    [Fact]
    public void Todays_host_starts_a_train_with_a_released_board()
    {
        BoardSession session = ReleasedBench().Session();

        Summary summary = new Simulator(Bench.WetStart(), (_, parameters) =>
        {
            session.Open(parameters);
            return new LockstepController(session, parameters.StepUs);
        }).Run();

        Assert.Equal((401, 0), (session.Statistics.Steps, session.Statistics.Retries));
        Assert.InRange(summary[SummaryKeys.AdhesionUtilisation], 0.9, 1);
        Assert.Empty(summary.Faults);
    }

    [Theory]
    [MemberData(nameof(Scenarios))]
    public void A_released_board_takes_the_parameters_of_every_unit_of_a_released_scenario(string name)
    {
        Scenario scenario = ScenarioLoader.Load(Release.File($"scenarios/{name}.yaml"), []);

        Assert.All(Enumerable.Range(0, scenario.Units.Count), unit =>
        {
            var output = new OutputFrame();
            BoardSession session = ReleasedBench().Session();
            session.Open(FirmwareParameters.For(scenario, unit));
            session.SendInputs(new InputFrame());

            Assert.NotNull(session.AwaitOutputs(output));
            Assert.Equal(CutReason.Boot, (CutReason)Diagnostics.OfAxle(output.CutReasons, 0));
        });
    }

    [Fact]
    public void A_released_board_refuses_a_later_parameter_and_says_so() => Assert.Contains(
        "The board refuses the parameters",
        Assert.Throws<InputException>(() => ReleasedBench().Session().Open(Bench.Parameters("controller.max_slip_mps=0.3"))).Message);

    [Theory]
    [InlineData("chme3-wet-start", 6)]
    [InlineData("dr1a-hybrid", 4)]
    public void Todays_board_answers_a_released_host_as_a_released_board_does(string name, int axles)
    {
        byte[] requests = File.ReadAllBytes(Release.File($"link/{name}.bin"));

        Answer[] released = Answers(requests, axles, Release.Board);
        Answer[] todays = Answers(requests, axles, (clock, link) => new LinkLoop(new PinsInMemory(), clock, link).Poll);

        Assert.Equal(151, released.Count(answer => answer.Output is not null));
        Assert.Equal(released.Select(answer => answer.Envelope), todays.Select(answer => answer.Envelope));

        // The control law has moved on, so the numbers differ. They must still mean the same.
        var (before, now) = (released[^2].Output, todays[^2].Output);
        Assert.Equal((before.Digital & OutputBits.DriveEnableMask, 0, 0), (now.Digital & OutputBits.DriveEnableMask, now.AxleFaults, now.UnitFaults));
        Assert.InRange((double)now.DriveDuty.Sum() / before.DriveDuty.Sum(), 0.7, 1.3);
    }

    private static Bench ReleasedBench()
    {
        var bench = new Bench();
        bench.OtherBoard = Release.Board(bench.Clock, new Bench.Ends(bench.ToBoard, bench.ToHost));
        return bench;
    }

    private static Answer[] Answers(byte[] requests, int axles, Func<IClock, IByteLink, Action> board)
    {
        var (toBoard, toHost) = (new Wire(), new Wire());
        Action poll = board(new ManualClock(), new Bench.Ends(toBoard, toHost));
        var reader = new FrameReader(toHost);
        List<Answer> answers = [];
        foreach (byte value in requests)
        {
            toBoard.Write([value]);
            poll();
            if (reader.Poll())
            {
                var output = new OutputFrame();
                bool isOutputs = reader.Kind == MessageKind.Outputs && OutputsMessage.Unpack(reader.Words, reader.PayloadWords, axles, output);
                answers.Add(new($"{reader.Version} {reader.Kind} {reader.Sequence} {reader.PayloadWords} {(isOutputs ? 0 : reader.Words[LinkFormat.Payload])}", isOutputs ? output : null));
            }
        }

        return [.. answers];
    }

    private sealed record Answer(string Envelope, OutputFrame Output);
}
