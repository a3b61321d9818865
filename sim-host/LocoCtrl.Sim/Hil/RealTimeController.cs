using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Recording;

namespace LocoCtrl.Sim.Hil;

/// <summary>
/// A board that has to keep up with the wall clock. While an answer is late the plant moves on with the last outputs,
/// and the board is sent nothing new, so it sees the gap as it would after an overrun.
/// </summary>
internal sealed class RealTimeController : ILateController
{
    private readonly BoardSession _board;
    private readonly IClock _clock;
    private readonly int _stepUs;
    private readonly InputFrame _sent = new();
    private readonly OutputFrame _answer = new();
    private readonly PinsInMemory _pins = new();

    /// <summary>The firmware's own rule for silence, on the plant's time: the plant feels what the board's pins would give.</summary>
    private readonly LinkOutputs _outputs;

    private int? _wallLessPlantUs;

    public RealTimeController(BoardSession board, IClock clock, int stepUs)
    {
        _board = board;
        _clock = clock;
        _stepUs = stepUs;
        _outputs = new LinkOutputs(_pins);
    }

    public event Action<InputFrame, OutputFrame>? Answered;

    /// <inheritdoc cref="LockstepController.Check"/>
    public OutputCheck? Check { get; init; }

    public TractionController? Firmware => Check?.Twin;

    public void Step(InputFrame input, OutputFrame output)
    {
        int deadlineUs = WaitFor(input.TimeUs) + _stepUs;
        bool behind = _board.IsWaiting;
        if (!behind)
        {
            FrameSignals.Copy(input, _sent);
            _board.SendInputs(input);
        }

        bool answered = _board.AwaitOutputs(_answer, deadlineUs) is not null;
        if (answered)
        {
            Answered?.Invoke(_sent, _answer);
            Check?.Check(_sent, _answer);
            _outputs.Write(_answer, input.TimeUs);
        }
        else if (_outputs.Expire(input.TimeUs + _stepUs))
        {
            _board.Statistics.Dropouts++;
        }

        if (behind || !answered)
        {
            _board.Statistics.MissedDeadlines++;
        }

        FrameSignals.Copy(_pins.Output, output);
    }

    /// <returns>The wall time at which the step counts as started.</returns>
    private int WaitFor(int plantUs)
    {
        int dueUs = plantUs + (_wallLessPlantUs ??= _clock.NowUs() - plantUs);
        _clock.WaitUntil(dueUs);
        int lateUs = _clock.NowUs() - dueUs;
        if (lateUs <= _stepUs / 4)
        {
            return dueUs;
        }

        // The whole schedule moves back: racing to catch up would charge the board with this PC's delay.
        _board.Statistics.HostLateSteps++;
        _wallLessPlantUs += lateUs;
        return dueUs + lateUs;
    }
}
