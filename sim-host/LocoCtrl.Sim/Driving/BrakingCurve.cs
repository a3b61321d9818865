namespace LocoCtrl.Sim.Driving;

/// <summary>The speed, at each place on a leg, from which steady braking just meets every lower limit ahead, and the stop.</summary>
internal sealed class BrakingCurve
{
    /// <summary>A descent that the brakes cannot hold is entered slowly, but not under this share of its limit.</summary>
    private const double CrawlShare = 0.25;

    private readonly Stretch[] _stretches;
    private readonly double _hardestMps2;

    /// <summary>The square of the speed at each stretch's end.</summary>
    private readonly double[] _endM2ps2;

    /// <summary>The lower limit that the curve leads to from each stretch, or 0.</summary>
    private readonly double[] _targetMps;

    /// <param name="stop">Null where the leg has no end.</param>
    /// <param name="hardestMps2">A bound on the stretches' own braking.</param>
    /// <param name="releaseS">For a deceleration, how much sooner a lower limit is aimed for, so that the brake can be off when it is reached.</param>
    public BrakingCurve(Stretch[] stretches, StopEasing? stop, double hardestMps2, Func<double, double>? releaseS)
    {
        _stretches = stretches;
        _hardestMps2 = hardestMps2;
        _endM2ps2 = new double[stretches.Length];
        _targetMps = new double[stretches.Length];
        double targetMps = 0;

        // The curve aims short of the stop by the distance that easing the brake will add.
        double lastMps2 = BrakingMps2(stretches.Length - 1);
        double squareM2ps2 = -2 * lastMps2 * stop?.ExtraM(lastMps2) ?? double.PositiveInfinity;
        for (int i = stretches.Length - 1; i >= 0; i--)
        {
            Stretch stretch = stretches[i];
            double limitM2ps2 = stretch.LimitMps * stretch.LimitMps;
            _endM2ps2[i] = stretch.BrakingMps2 < 0 ? Math.Min(squareM2ps2, limitM2ps2) : squareM2ps2;
            _targetMps[i] = targetMps = stretch.BrakingMps2 < 0 ? 0 : targetMps;
            squareM2ps2 = SquareM2ps2(i, stretch.FromM);
            if (i > 0 && stretch.LimitMps < stretches[i - 1].LimitMps)
            {
                double brakingMps2 = Math.Max(0, BrakingMps2(i - 1));
                double aimedM2ps2 = limitM2ps2 - (2 * brakingMps2 * stretch.LimitMps * releaseS?.Invoke(brakingMps2) ?? 0);
                (squareM2ps2, targetMps) = aimedM2ps2 < squareM2ps2 ? (aimedM2ps2, releaseS is null ? 0 : stretch.LimitMps) : (squareM2ps2, targetMps);
            }
        }
    }

    public double BrakingMps2(int stretch) => Math.Min(_stretches[stretch].BrakingMps2, _hardestMps2);

    /// <summary>The speed to which the brake is being applied, where it is to be off by then; otherwise 0.</summary>
    public double TargetMps(int stretch) => _targetMps[stretch];

    /// <summary>Infinite where there is nothing ahead to brake for.</summary>
    public double SpeedMps(int stretch, double positionM) => Math.Sqrt(Math.Max(0, SquareM2ps2(stretch, positionM)));

    private double SquareM2ps2(int index, double positionM)
    {
        ref readonly Stretch stretch = ref _stretches[index];
        double squareM2ps2 = _endM2ps2[index] + (2 * BrakingMps2(index) * (stretch.ToM - positionM));
        return stretch.BrakingMps2 < 0 ? Math.Max(squareM2ps2, Math.Pow(CrawlShare * stretch.LimitMps, 2)) : squareM2ps2;
    }
}
