using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant;

/// <summary>A unit's sand: it takes time to reach the rail, and it runs out.</summary>
internal sealed class SandBox(SandSpec spec)
{
    /// <summary>How full the pipes are, as time: it rises while sand is fed and falls when it is not.</summary>
    private double _primedS;

    public double UsedKg { get; private set; }

    public bool OnRail { get; private set; }

    public void Step(bool open, double stepS)
    {
        bool feeding = open && UsedKg < spec.SupplyKg;
        if (feeding)
        {
            UsedKg = Math.Min(spec.SupplyKg, UsedKg + (spec.FlowKgPerS * stepS));
        }

        _primedS = Math.Clamp(_primedS + (feeding ? stepS : -stepS), 0, spec.DelayS);
        OnRail = feeding ? OnRail || _primedS >= spec.DelayS : OnRail && _primedS > 0;
    }
}
