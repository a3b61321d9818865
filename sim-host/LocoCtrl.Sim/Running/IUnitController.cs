using LocoCtrl.Firmware;
using LocoCtrl.Hal;

namespace LocoCtrl.Sim.Running;

/// <summary>Whatever answers a unit's raw frames: the firmware in this process, a board, or a wrapper around either.</summary>
internal interface IUnitController
{
    void Step(InputFrame input, OutputFrame output);
}

/// <param name="unit">Counted from 0 at the lead.</param>
internal delegate IUnitController ControllerFactory(int unit, ControllerParameters parameters);

/// <summary>The firmware, running in this process.</summary>
internal sealed class LocalController(ControllerParameters parameters, ISlipControl? slipControl = null) : IUnitController
{
    private readonly TractionController _firmware = new(parameters, slipControl);

    public void Step(InputFrame input, OutputFrame output) => _firmware.Step(input, output);
}
