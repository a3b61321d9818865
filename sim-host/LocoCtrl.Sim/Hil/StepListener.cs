using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Recording;

namespace LocoCtrl.Sim.Hil;

/// <summary>Records and checks the steps that a board streams in pin mode, and logs its resets, gaps and first wrong output.</summary>
internal sealed class StepListener(RecordingWriter recording, BoardView view)
{
    /// <summary>Steps wait for the block that says how to read them. It goes round in under a hundred.</summary>
    private const int MostWaitingSteps = 10_000;

    private readonly StreamedBlock _block = new();
    private readonly Queue<int[]> _waiting = [];
    private readonly InputFrame _input = new();
    private readonly OutputFrame _output = new();
    private ControllerParameters? _running;

    /// <summary>Raised when <see cref="Check"/> has taken a step.</summary>
    public event Action? Stepped;

    /// <summary>A recording holds one board, as its first unit.</summary>
    public OutputCheck Check { get; } = new(unit: 0);

    public int WaitingSteps => _waiting.Count;

    public void Take(FrameReader frame)
    {
        if (_block.Follow(frame.Sequence))
        {
            _waiting.Clear();
        }

        int[] words = frame.Words[..(LinkFormat.Payload + frame.PayloadWords)];
        if (frame.Kind == MessageKind.Parameters)
        {
            _block.Take(words.AsSpan(LinkFormat.Payload));
        }
        else
        {
            _waiting.Enqueue(words);
        }

        while (_block.Parameters is { } parameters && _waiting.TryDequeue(out int[]? step))
        {
            Take(parameters, step);
        }

        if (_waiting.Count > MostWaitingSteps)
        {
            _waiting.Dequeue();
        }
    }

    private void Take(ControllerParameters parameters, int[] words)
    {
        Array.Clear(_input.Pulses);
        Array.Clear(_input.Currents);
        _output.Clear();
        if (!new StepMessage(parameters.AxleCount).Unpack(words, words.Length - LinkFormat.Payload, _input, _output, out int number))
        {
            return;
        }

        long step = (uint)number;
        if (parameters != _running || step <= Check.Step)
        {
            _running = parameters;
            recording.Start(Check.Unit, parameters);
            Check.Start(parameters);
            view.Say(step == 0 ? "The board has started." : "The board is running already.");
        }

        if (step - Check.Step - 1 is > 0 and var missing)
        {
            string effect = Check.Controller is null ? "" : " Steps are still recorded, but outputs can be checked again only from a reset of the board.";
            view.Say($"Gap: {missing} step(s) before step {step} were not heard.{effect}");
            recording.Gap(Check.Unit, missing);
            Check.Gap(missing);
        }

        recording.Record(Check.Unit, _input, _output);
        Difference? earlier = Check.FirstDifference;
        Check.Check(_input, _output);
        if (earlier is null && Check.FirstDifference is { } first)
        {
            view.Say($"DIFFERS: at step {first.Step} the board's {first.Signal} is {first.Recorded}, and this PC's is {first.Replayed}.");
        }

        Stepped?.Invoke();
        view.ShowStep(_input, _output, parameters.AxleCount, Check.Controller is null ? "unchecked" : Check.DifferingSteps > 0 ? "DIFFERS" : "equal");
    }
}
