using LocoCtrl.Firmware;
using LocoCtrl.Hal;

namespace LocoCtrl.Sim.Wiring;

/// <summary>Whatever answers a unit's raw frames: the firmware in this process, a board, or a wrapper around either.</summary>
internal interface IUnitController
{
    /// <summary>Null where it runs elsewhere.</summary>
    TractionController? Firmware => null;

    /// <summary>What a user's slip controller publishes: `own_NAME`, or `axleN_own_NAME` with the axles counted in this unit.</summary>
    IReadOnlyList<(string Name, Func<double> Read)> Published => [];

    void Step(InputFrame input, OutputFrame output);
}

/// <param name="unit">Counted from 0 at the lead.</param>
internal delegate IUnitController ControllerFactory(int unit, ControllerParameters parameters);

/// <summary>The firmware, running in this process.</summary>
internal sealed class LocalController(TractionController firmware) : IUnitController
{
    public LocalController(ControllerParameters parameters, ISlipControl? slipControl = null)
        : this(new TractionController(parameters, slipControl))
    {
    }

    public TractionController Firmware => firmware;

    public void Step(InputFrame input, OutputFrame output) => firmware.Step(input, output);
}
