using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Sim.Recording;

/// <summary>
/// Some checks hold a part against what it was told to do. In open loop nothing obeys, so they would soon fail every motor, and leave no
/// commands to look at. Those faults are therefore taken from the recording, and only the others from the replayed controller.
/// </summary>
internal sealed class OpenLoopFaults(TractionController firmware)
{
    private const int WholeUnit = -1;

    private static readonly FaultCode[] NeedClosedLoop =
    [
        FaultCode.SpeedSensorImplausible, FaultCode.CurrentSensorImplausible, FaultCode.DriveLost, FaultCode.MotorOvercurrent, FaultCode.BrakeStuckOn, FaultCode.BrakeStuckOff,
        FaultCode.EngineStartFailed, FaultCode.StoreSensorStuck, FaultCode.AssistLost,
    ];

    private readonly FaultLatch _latch = new(firmware.Faults, firmware.Axles);
    private readonly LoggedGrip _grip = new(firmware);

    /// <summary>In order, since an axle shows only its last fault, and the reactions to earlier ones stay.</summary>
    private (FaultCode Code, int Axle)[] _latched = [];
    private (int, int, int, int) _seen;
    private int _motors;

    /// <summary>False for an imported log, which never obeyed this firmware.</summary>
    private bool _wasClosed;

    /// <summary>Call it after each step. In open loop it corrects the controller, and the faults in <paramref name="replayed"/>.</summary>
    public void Follow(OutputFrame replayed, OutputFrame recorded, bool isOpenLoop)
    {
        _wasClosed |= !isOpenLoop;
        if (!_wasClosed)
        {
            _grip.Follow();
        }

        // A motor is isolated a moment before its fault is named.
        if (_motors == firmware.Faults.HealthyMotors && _seen == (replayed.AxleFaults, replayed.UnitFaults, recorded.AxleFaults, recorded.UnitFaults))
        {
            return;
        }

        bool isReset = (replayed.AxleFaults | replayed.UnitFaults) == 0;
        var faults = isOpenLoop
            ? FaultsIn(replayed).Where(fault => !NeedClosedLoop.Contains(fault.Code)).Concat(FaultsIn(recorded).Where(fault => NeedClosedLoop.Contains(fault.Code)))
            : FaultsIn(replayed);
        _latched = [.. (isReset ? [] : _latched).Union(faults)];
        if (isOpenLoop)
        {
            Latch();
            (replayed.AxleFaults, replayed.UnitFaults) = (firmware.Faults.AxleCodes, firmware.Faults.UnitCodes);
        }

        _seen = (replayed.AxleFaults, replayed.UnitFaults, recorded.AxleFaults, recorded.UnitFaults);
        _motors = firmware.Faults.HealthyMotors;
    }

    private IEnumerable<(FaultCode Code, int Axle)> FaultsIn(OutputFrame output) =>
        firmware.Axles.Select(axle => (Code: (FaultCode)Diagnostics.OfAxle(output.AxleFaults, axle.Index), Axle: axle.Index))
            .Concat(Enum.GetValues<FaultCode>().Where(code => (output.UnitFaults & (1 << (int)code)) != 0).Select(code => (Code: code, Axle: WholeUnit)))
            .Where(fault => fault.Code != FaultCode.None);

    private void Latch()
    {
        _latch.Reset();
        foreach (var (code, axle) in _latched)
        {
            if (axle == WholeUnit)
            {
                _latch.Raise(code);
            }
            else
            {
                _latch.Raise(code, firmware.Axles[axle]);
            }
        }
    }
}
