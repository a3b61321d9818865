using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Wiring;

/// <summary>The injected faults of one unit, and which of them are acting now.</summary>
internal sealed class FaultSchedule
{
    /// <summary>Times are sums of steps, so one that is meant to fall on a step may miss it by a rounding error.</summary>
    private const double SlackS = 1e-9;

    private readonly (int Index, int FirstAxle, int Axles) _unit;
    private (FaultSpec Spec, int Axle)[] _faults = [];
    private bool[] _acting = [];

    public FaultSchedule(IEnumerable<FaultSpec> faults, int unit, int firstAxle, int axles)
    {
        _unit = (unit, firstAxle, axles);
        foreach (FaultSpec fault in faults)
        {
            Add(fault);
        }
    }

    public bool AnyActing { get; private set; }

    /// <summary>A fault of another unit is passed over.</summary>
    public void Add(FaultSpec fault)
    {
        if (fault.Axle is int axle ? axle > _unit.FirstAxle && axle <= _unit.FirstAxle + _unit.Axles : (fault.Unit ?? 1) == _unit.Index + 1)
        {
            _faults = [.. _faults, (fault, (fault.Axle - 1 - _unit.FirstAxle) ?? -1)];
            _acting = [.. _acting, false];
        }
    }

    public void Update(double timeS)
    {
        AnyActing = false;
        for (int i = 0; i < _faults.Length; i++)
        {
            FaultSpec fault = _faults[i].Spec;
            double sinceS = timeS - fault.AtS + SlackS;
            AnyActing |= _acting[i] = sinceS >= 0 && sinceS % (fault.EveryS ?? double.PositiveInfinity) < (fault.ForS ?? double.PositiveInfinity);
        }
    }

    /// <param name="axle">Counted from 0 within the unit, for the kinds that have one.</param>
    public bool Acts(FaultKind kind, int axle = -1) => Acts(kind, axle, out _);

    public bool Acts(FaultKind kind, int axle, out double size)
    {
        for (int i = 0; AnyActing && i < _faults.Length; i++)
        {
            if (_acting[i] && _faults[i].Spec.Kind == kind && _faults[i].Axle == axle)
            {
                size = _faults[i].Spec.Size ?? FaultKinds.Size(kind)?.Default ?? 0;
                return true;
            }
        }

        size = 0;
        return false;
    }
}
