using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Hil;

/// <summary>A board that the plant waits for, however long it takes, so that the link cannot change the result.</summary>
internal sealed class LockstepController(BoardSession board, int stepUs) : IUnitController
{
    /// <summary>The same controller on this PC, fed the same inputs, for the signals that a board does not send.</summary>
    public OutputCheck? Check { get; init; }

    public TractionController? Firmware => Check?.Twin;

    public void Step(InputFrame input, OutputFrame output)
    {
        board.SendInputs(input);
        if (board.AwaitOutputs(output) > stepUs)
        {
            board.Statistics.MissedDeadlines++;
        }

        Check?.Check(input, output);
    }
}
