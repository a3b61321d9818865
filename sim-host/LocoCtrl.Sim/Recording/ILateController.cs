using LocoCtrl.Hal;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Recording;

/// <summary>A controller whose answer may come after its step is over, so that only it knows which outputs belong to which inputs.</summary>
internal interface ILateController : IUnitController
{
    event Action<InputFrame, OutputFrame> Answered;
}
