using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant.Rail;

/// <summary>One rail's head at one place. Axles hold on to it, so the weather changes it in place, and they feel that at their next refresh.</summary>
internal sealed class Surface(CreepCurve curve, double? peak, double sandedPeak)
{
    private readonly (CreepCurve Curve, double? Peak, double SandedPeak) _first = (curve, peak, sandedPeak);

    public CreepCurve Curve { get; private set; } = curve;

    /// <summary>The peak that its curve is scaled to, if any.</summary>
    public double? Peak { get; private set; } = peak;

    public double SandedPeak { get; private set; } = sandedPeak;

    public void Change(RailChange change) => (Curve, Peak, SandedPeak) = change.Condition is RailCondition condition
        ? (CreepCurve.Of(condition), change.PeakAdhesion, CreepLaws.SandedPeak(condition))
        : (_first.Curve, change.PeakAdhesion ?? _first.Peak, _first.SandedPeak);
}

/// <summary>What the rails are like from <paramref name="FromM"/> up to <paramref name="ToM"/>.</summary>
internal readonly record struct RailStretch(Surface Left, Surface Right, double FromM, double ToM);

/// <summary>The state of each rail along the line.</summary>
internal sealed class RailMap
{
    private readonly Surface _plain;
    private readonly (PatchSpec Patch, Surface Surface)[] _patches;

    public RailMap(Scenario scenario)
    {
        RailSpec rail = scenario.Spec.Rail;
        CreepCurve curve = CreepCurve.Of(scenario);
        _plain = new Surface(curve, rail.PeakAdhesion, CreepLaws.SandedPeak(rail.Condition));
        _patches = [.. rail.Patches.Select(patch => (patch, SurfaceOf(patch)))];
    }

    /// <summary>Changes the whole rail, patches included.</summary>
    public void Change(RailChange change)
    {
        _plain.Change(change);
        foreach (var (_, surface) in _patches)
        {
            surface.Change(change);
        }
    }

    public RailStretch At(double positionM)
    {
        var stretch = new RailStretch(_plain, _plain, double.NegativeInfinity, double.PositiveInfinity);
        foreach ((PatchSpec patch, Surface surface) in _patches)
        {
            double shiftM = patch.EveryM is double periodM && positionM > patch.FromM ? Math.Floor((positionM - patch.FromM) / periodM) * periodM : 0;
            double fromM = patch.FromM + shiftM;
            double toM = patch.ToM + shiftM;
            if (positionM < fromM)
            {
                stretch = stretch with { ToM = Math.Min(stretch.ToM, fromM) };
            }
            else if (positionM >= toM)
            {
                stretch = stretch with { FromM = Math.Max(stretch.FromM, toM), ToM = Math.Min(stretch.ToM, fromM + (patch.EveryM ?? double.PositiveInfinity)) };
            }
            else
            {
                stretch = new RailStretch(
                    patch.Side == RailSide.Right ? stretch.Left : surface,
                    patch.Side == RailSide.Left ? stretch.Right : surface,
                    Math.Max(stretch.FromM, fromM),
                    Math.Min(stretch.ToM, toM));
            }
        }

        return stretch;
    }

    private Surface SurfaceOf(PatchSpec patch) => patch.Condition is RailCondition condition
        ? new Surface(CreepCurve.Of(condition), patch.PeakAdhesion, CreepLaws.SandedPeak(condition))
        : new Surface(_plain.Curve, patch.PeakAdhesion ?? _plain.Peak, _plain.SandedPeak);
}
