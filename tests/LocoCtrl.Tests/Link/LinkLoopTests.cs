using CsCheck;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Tests.Link;

/// <summary>Sessions, and what the board does with requests that a sound host would not send.</summary>
public class LinkLoopTests
{
    private readonly Bench _bench = new();

    [Fact]
    public void The_host_shows_the_boards_reason_for_refusing_the_parameters()
    {
        ControllerParameters parameters = Bench.Parameters();
        parameters[Parameter.WheelRadiusM] = 5;

        var refusal = Assert.Throws<InputException>(() => _bench.Session().Open(parameters));

        Assert.StartsWith("The board refuses the parameters: wheel_radius_m must be from", refusal.Message);
        Assert.False(_bench.Board.Running);
    }

    [Fact]
    public void A_board_that_restarts_ends_the_run_at_once()
    {
        BoardSession session = _bench.Session();
        session.Open(Bench.Parameters());
        _bench.RestartBoard();

        session.SendInputs(new InputFrame());

        Assert.Contains("the board has restarted", Assert.Throws<LinkException>(() => session.AwaitOutputs(new OutputFrame())).Message);
    }

    [Fact]
    public void A_line_that_echoes_is_no_board()
    {
        var echo = new EchoingLine();

        Assert.StartsWith("No board was found", Assert.Throws<LinkException>(() => new BoardSession(echo, echo.Clock, 1).Open(Bench.Parameters())).Message);
    }

    [Fact]
    public void Each_end_names_the_version_that_it_speaks()
    {
        byte[] laterFrame = Bytes.Sealed([LinkFormat.Sync, 0x21, 0, 1]);
        Assert.Equal("the board speaks link version 1", RefusalOf(laterFrame));

        _bench.ToHost.Write(laterFrame);
        Assert.Contains("link version 2", Assert.Throws<LinkException>(() => _bench.Session().Open(Bench.Parameters())).Message);
    }

    [Theory]
    [InlineData((int)MessageKind.Inputs, 2, 10, "no parameters are loaded")]
    [InlineData((int)MessageKind.Load, 2, 0, "has not all come")]
    [InlineData((int)MessageKind.Block, 2, 3, "than was announced")]
    [InlineData((int)MessageKind.Block, 3, 1, "out of sequence")]
    [InlineData((int)MessageKind.Open, 2, 2, "must have 1 to 16384 bytes")]
    [InlineData(7, 2, 0, "unknown kind")]
    public void A_request_out_of_place_is_refused(int kind, int sequence, int payloadWords, string reason)
    {
        _bench.ToBoard.Write(FrameTests.Frame(MessageKind.Open, 1, [0, 8]));
        _bench.Wait(1000);
        _bench.ToHost.Drain();

        Assert.Contains(reason, RefusalOf(FrameTests.Frame((MessageKind)kind, sequence, new int[payloadWords])));
    }

    [Fact]
    public void No_well_formed_requests_make_the_board_throw_or_pull_or_spoil_the_next_session()
    {
        ControllerParameters parameters = Bench.Parameters();
        Gen<int> word = Gen.OneOf(Gen.Int, Gen.Int[0, 64]);
        var requests = Gen.Select(Gen.Int[0, 15], Gen.Int[0, 3], Gen.OneOf(word.Array[2], word.Array[0, LinkFormat.MaxPayloadWords])).Array[1, 20];
        Bytes.ForAll(requests, 200, frames =>
        {
            foreach (var (kind, sequence, payload) in frames)
            {
                _bench.ToBoard.Write(FrameTests.Frame((MessageKind)kind, sequence, payload));
                _bench.Wait(1000);
                Assert.Equal(0, _bench.DriveDuty);
            }

            _bench.Session().Open(parameters);
            Assert.True(_bench.Board.Running);
        });
    }

    [Fact]
    public void An_exception_leaves_the_outputs_safe()
    {
        var pins = new PinsInMemory();
        var line = new EchoingLine { IsBroken = true };
        var loop = new LinkLoop(pins, line.Clock, line);
        pins.Write(Bytes.Filled<OutputFrame>());

        Assert.Throws<IOException>(loop.Poll);

        Assert.All(Bytes.FieldsOf(pins.Output), value => Assert.Equal(0, value));
    }

    [Fact]
    public void The_emulator_logs_a_session_and_the_loss_of_its_link()
    {
        using var log = new StringWriter();
        var line = new Wire();
        var emulator = new Emulator(new Bench.Ends(line, new Wire()), _bench.Clock, log);
        _bench.ToBoard.Tap = line;
        BoardSession session = _bench.Session();
        session.Open(Bench.Parameters());
        session.SendInputs(new InputFrame());

        for (int poll = 0; poll < 200; poll++)
        {
            emulator.Poll();
            _bench.Clock.Advance(1000);
        }

        Assert.Matches("^Session started.*\\s+Link silent: outputs safe 75 ms after the last step", log.ToString());
    }

    private string RefusalOf(byte[] request)
    {
        _bench.ToBoard.Write(request);
        _bench.Wait(1000);
        var answer = new FrameReader(_bench.ToHost);
        Assert.True(answer.Poll());
        Assert.Equal(MessageKind.Refused, answer.Kind);
        return TextMessage.Unpack(answer.Words, answer.PayloadWords);
    }

    private sealed class EchoingLine : IByteLink
    {
        private readonly Wire _wire = new();

        public ManualClock Clock { get; } = new();

        public bool IsBroken { get; init; }

        public int Read(byte[] buffer, int offset, int count)
        {
            Clock.Advance(1000);
            return IsBroken ? throw new IOException() : _wire.Read(buffer, offset, count);
        }

        public void Write(byte[] buffer, int offset, int count) => _wire.Write(buffer, offset, count);
    }
}
