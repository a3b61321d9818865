using LocoCtrl.Hal;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Hil;

/// <summary>A board that the plant waits for, however long it takes, so that the link cannot change the result.</summary>
internal sealed class LockstepController(BoardSession board, int stepUs) : IUnitController
{
    public void Step(InputFrame input, OutputFrame output)
    {
        board.SendInputs(input);
        if (board.AwaitOutputs(output) > stepUs)
        {
            board.Statistics.MissedDeadlines++;
        }
    }
}
