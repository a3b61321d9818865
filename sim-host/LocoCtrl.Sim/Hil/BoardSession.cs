using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Hil;

/// <summary>The host's end of the link. One request is open at a time, and is sent again until it is answered.</summary>
/// <param name="timeoutS">How long a request may go unanswered before the link counts as lost.</param>
/// <param name="cancel">Ends the session as a lost link does: a run with a board may not be repeatable, so its results are kept.</param>
internal sealed class BoardSession(IByteLink link, IClock clock, double timeoutS, CancellationToken cancel = default)
{
    /// <summary>Half a frame: on a noisy line, short frames get through in fewer tries.</summary>
    private const int BlockChunkBytes = LinkFormat.MaxPayloadWords / 2 * LinkFormat.WordBytes;

    /// <summary>Building a controller's tables takes an interpreter seconds.</summary>
    private const double LoadTimeoutS = 30;

    private const double CloseTimeoutS = 0.25;
    private const int SetUpLatencyUs = 20_000;

    /// <summary>A host that was itself stopped, at a breakpoint say, finds its time gone without having asked.</summary>
    private const int LeastRetries = 3;

    private readonly FrameWriter _request = new(link);
    private readonly FrameReader _answer = new(link);
    private readonly int _token = Random.Shared.Next();
    private RetryTimer _timer = new(SetUpLatencyUs);
    private MessageKind _asked;
    private int _sequence;
    private int _firstSentUs;
    private int _lastSentUs;
    private int _tries;
    private int _axles;

    public LinkStatistics Statistics { get; } = new();

    public int SkippedBytes => _answer.SkippedBytes;

    /// <summary>Whether a request is still unanswered.</summary>
    public bool IsWaiting { get; private set; }

    private double TimeoutS => _asked switch
    {
        MessageKind.Load => Math.Max(timeoutS, LoadTimeoutS),
        MessageKind.Close => CloseTimeoutS,
        _ => timeoutS,
    };

    /// <summary>Starts a session with these parameters, and waits for the board's verdict on them.</summary>
    /// <exception cref="InputException">The board refuses the parameters.</exception>
    public void Open(ControllerParameters parameters)
    {
        byte[] block = ParameterBlock.Write(parameters);
        _axles = parameters.AxleCount;
        _request.Words[LinkFormat.Payload] = _token;
        _request.Words[LinkFormat.Payload + 1] = block.Length;
        Exchange(MessageKind.Open, payloadWords: 2);
        foreach (byte[] chunk in block.Chunk(BlockChunkBytes))
        {
            Buffer.BlockCopy(chunk, 0, _request.Words, LinkFormat.Payload * LinkFormat.WordBytes, chunk.Length);
            Exchange(MessageKind.Block, chunk.Length / LinkFormat.WordBytes);
        }

        Exchange(MessageKind.Load, payloadWords: 0);
        _timer = new RetryTimer(parameters.StepUs / 2);
    }

    public void SendInputs(InputFrame input) => Send(MessageKind.Inputs, InputsMessage.Pack(input, _axles, _request.Words));

    /// <param name="output">Takes the answer to the open request.</param>
    /// <param name="untilUs">When to stop waiting, with the request left open. Default: never.</param>
    /// <returns>The time from the first sending to the answer; null where there is no answer yet.</returns>
    public int? AwaitOutputs(OutputFrame output, int? untilUs = null)
    {
        if (Await(untilUs) is not { } latencyUs)
        {
            return null;
        }

        if (!OutputsMessage.Unpack(_answer.Words, _answer.PayloadWords, _axles, output))
        {
            throw new LinkException("The board's outputs do not fit the unit's axles.");
        }

        Statistics.Answered(latencyUs, _tries - 1);
        return latencyUs;
    }

    /// <summary>Tells the board that the silence to come is no failure. The results stand whether or not it hears.</summary>
    public void Close()
    {
        try
        {
            Exchange(MessageKind.Close, payloadWords: 0);
        }
        catch (LinkException)
        {
            // Its own timer makes the outputs safe.
        }
    }

    private void Exchange(MessageKind kind, int payloadWords)
    {
        Send(kind, payloadWords);
        Await(untilUs: null);
    }

    private void Send(MessageKind kind, int payloadWords)
    {
        _asked = kind;
        _sequence = (_sequence + 1) & LinkFormat.SequenceMask;
        _firstSentUs = _lastSentUs = clock.NowUs();
        _tries = 1;
        IsWaiting = true;
        _request.Send(kind, _sequence, payloadWords);
    }

    private int? Await(int? untilUs)
    {
        while (true)
        {
            if (cancel.IsCancellationRequested)
            {
                throw new LinkException("Interrupted.");
            }

            bool heard = _answer.Poll();
            int nowUs = clock.NowUs();
            int waitedUs = nowUs - _firstSentUs;
            if (heard && IsTheAnswer())
            {
                IsWaiting = false;
                if (_tries == 1)
                {
                    _timer.Measured(waitedUs);
                }

                return waitedUs;
            }

            if (_tries > LeastRetries && waitedUs > TimeoutS * Si.Mega)
            {
                throw Silence();
            }

            if (nowUs - _lastSentUs >= _timer.WaitUs(_tries - 1))
            {
                _lastSentUs = nowUs;
                _tries++;
                _request.SendAgain();
            }

            if (nowUs - untilUs >= 0)
            {
                return null;
            }
        }
    }

    private bool IsTheAnswer()
    {
        if (_answer.Version != LinkFormat.Version)
        {
            throw new LinkException($"The board speaks link version {_answer.Version}, and this release speaks version {LinkFormat.Version}.");
        }

        if (_answer.Sequence != _sequence)
        {
            if (_answer.Kind == MessageKind.Outputs)
            {
                _timer.WasTooEarly();
            }

            return false;
        }

        // A board never refuses to open, so a refusal then is one that an earlier session left on the line.
        if (_answer.Kind == MessageKind.Refused && _asked != MessageKind.Open)
        {
            string reason = TextMessage.Unpack(_answer.Words, _answer.PayloadWords);
            throw _asked == MessageKind.Load
                ? new InputException($"The board refuses the parameters: {reason}.")
                : new LinkException($"The board ended the session: {reason}.");
        }

        // The token tells this session's answers from an earlier one's.
        return _asked == MessageKind.Inputs
            ? _answer.Kind == MessageKind.Outputs
            : _answer.Kind == MessageKind.Accepted && _answer.Words[LinkFormat.Payload] == _token;
    }

    private LinkException Silence()
    {
        string silence = $"no answer in {Wording.Number(TimeoutS)} s to {_tries} tries";
        string hint = SkippedBytes > 0
            ? $"{SkippedBytes} bytes came that made no frame: check the baud rate"
            : "Check the wiring, the baud rate and that the board is in link mode";
        return new LinkException(_asked == MessageKind.Open ? $"No board was found: {silence}. {hint}." : $"The link is lost: {silence}.");
    }
}
