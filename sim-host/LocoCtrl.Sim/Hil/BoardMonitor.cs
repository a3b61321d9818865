using LocoCtrl.Hal;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Hil;

/// <summary>The PC's end of a board's monitor line, in pin mode and in the wiring check.</summary>
/// <param name="request">For the wiring check: what <see cref="OutputNames.Parse"/> gave.</param>
internal sealed class BoardMonitor(IByteLink link, IClock clock, RecordingWriter recording, BoardView view, int? request = null)
{
    /// <summary>The most that a crash of this PC loses.</summary>
    private const int FlushEveryUs = 250_000;

    private const int SilenceUs = 3_000_000;

    private readonly FrameReader _frames = new(link);
    private readonly FrameWriter _requests = new(link);
    private readonly InputFrame _readings = new();
    private int _flushedUs = clock.NowUs();
    private int? _heardUs = clock.NowUs();
    private bool _hasSaidNoOutputs;

    /// <summary>Raised for each frame of the wiring check.</summary>
    public event Action<InputFrame>? Read;

    public StepListener Steps { get; } = new(recording, view);

    /// <summary>Frames of the wiring check.</summary>
    public long Readings { get; private set; }

    /// <summary>Why the board last stopped, if it has.</summary>
    public string? Stop { get; private set; }

    public int SkippedBytes => _frames.SkippedBytes;

    public string SilenceHint =>
        Steps.WaitingSteps > 0 ? "Steps came, but not yet all of the parameters that say how to read them."
        : SkippedBytes > 0 ? $"{SkippedBytes} bytes came that made no frame: check the baud rate."
        : "Check that the lead is on the monitor line, and that the board is in pin mode or the wiring check.";

    /// <summary>Takes at most one frame.</summary>
    /// <exception cref="LinkException">The port has failed, or the board speaks another version.</exception>
    public void Poll()
    {
        int nowUs = clock.NowUs();
        if (_frames.Poll())
        {
            _heardUs = nowUs;
            Take();
        }
        else if (nowUs - _heardUs > SilenceUs)
        {
            _heardUs = null;
            view.Say($"The board is silent. {SilenceHint}");
        }

        if (nowUs - _flushedUs > FlushEveryUs)
        {
            _flushedUs = nowUs;
            recording.Flush();
        }
    }

    /// <summary>Takes back the output that was asked for. The board would drop it by itself within half a second.</summary>
    public void Release()
    {
        if (Readings > 0 && request is not null)
        {
            Ask(OutputNumber.None);
        }
    }

    private void Take()
    {
        if (_frames.Version != LinkFormat.Version)
        {
            throw new LinkException($"The board speaks link version {_frames.Version}, and this release speaks version {LinkFormat.Version}.");
        }

        switch (_frames.Kind)
        {
            case MessageKind.Step or MessageKind.Parameters:
                if (request is not null && !_hasSaidNoOutputs)
                {
                    _hasSaidNoOutputs = true;
                    view.Say("The board is in pin mode, so --output does nothing: only the wiring check takes it.");
                }

                Steps.Take(_frames);
                break;
            case MessageKind.Readings when InputsMessage.Unpack(_frames.Words, _frames.PayloadWords - 1, Channels.Axles, _readings):
                Readings++;
                Read?.Invoke(_readings);
                view.ShowReadings(_readings, OutputNames.Describe(_frames.Words[LinkFormat.Payload + _frames.PayloadWords - 1]));

                // Only ever in answer, so that it reaches no board in another mode, and comes while this one is not reading its line.
                if (request is { } word)
                {
                    Ask(word);
                }

                break;
            case MessageKind.Stopped:
                Stop = TextMessage.Unpack(_frames.Words, _frames.PayloadWords);
                view.Say($"The board has stopped: {Stop}.");
                break;
        }
    }

    private void Ask(int word)
    {
        _requests.Words[LinkFormat.Payload] = word;
        _requests.Send(MessageKind.SetOutput, 0, 1);
    }
}
