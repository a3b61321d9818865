using LocoCtrl.Sim.Plant;
using static System.FormattableString;

namespace LocoCtrl.Sim.Driving;

/// <summary>Notices a train above its speed limit, and keeps the place where it was furthest above.</summary>
internal sealed class LimitWatch(Train train, SpeedLimits limits)
{
    public const double ToleranceMps = 1 / Si.KmhPerMps;

    private (double ExcessMps, double LimitMps, double PositionM) _worst;

    public bool IsOverspeed { get; private set; }

    /// <summary>A sentence, or null while every limit has been kept.</summary>
    public string? Miss => _worst.ExcessMps == 0 ? null
        : Invariant($"The train missed the speed limit of {_worst.LimitMps * Si.KmhPerMps:0.#} km/h at {_worst.PositionM:0} m: it was {_worst.ExcessMps * Si.KmhPerMps:0.0} km/h above it.");

    public void Observe()
    {
        double limitMps = limits.AtMps(train.PositionM);
        double excessMps = train.SpeedMps - limitMps;
        IsOverspeed = excessMps > ToleranceMps;
        _worst = IsOverspeed && excessMps > _worst.ExcessMps ? (excessMps, limitMps, train.PositionM) : _worst;
    }
}
