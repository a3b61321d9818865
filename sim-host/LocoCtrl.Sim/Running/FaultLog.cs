using LocoCtrl.Firmware;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Running;

/// <summary>Notes each fault when it first shows in a controller's outputs.</summary>
internal sealed class FaultLog(int units)
{
    private readonly int[] _axleFaults = new int[units];
    private readonly int[] _unitFaults = new int[units];
    private readonly List<ReportedFault> _reported = [];

    public IReadOnlyList<ReportedFault> Reported => _reported;

    public void Observe(ReadOnlySpan<UnitWiring> wirings, double timeS)
    {
        for (int unit = 0; unit < wirings.Length; unit++)
        {
            Observe(unit, wirings[unit].Unit.FirstAxle, wirings[unit].Output, timeS);
        }
    }

    /// <param name="unit">Counted from 0 at the lead.</param>
    /// <param name="firstAxle">How many axles the units ahead of it have.</param>
    public void Observe(int unit, int firstAxle, Hal.OutputFrame output, double timeS)
    {
        for (int axle = 0; output.AxleFaults != _axleFaults[unit] && axle < Hal.Signals.MaxAxles; axle++)
        {
            int code = Diagnostics.OfAxle(output.AxleFaults, axle);
            if (code != 0 && code != Diagnostics.OfAxle(_axleFaults[unit], axle))
            {
                _reported.Add(new ReportedFault(Diagnostics.Name((FaultCode)code), firstAxle + axle + 1, unit + 1, timeS));
            }
        }

        for (int fresh = output.UnitFaults & ~_unitFaults[unit]; fresh != 0; fresh &= fresh - 1)
        {
            _reported.Add(new ReportedFault(Diagnostics.Name((FaultCode)int.TrailingZeroCount(fresh)), null, unit + 1, timeS));
        }

        _axleFaults[unit] = output.AxleFaults;
        _unitFaults[unit] = output.UnitFaults;
    }
}
