namespace LocoCtrl.Sim.Driving;

/// <summary>
/// The speed, at each place on a leg, that a timed driver keeps at least: enough to carry the train up each climb that is too steep for
/// its tractive effort, with a margin, and to pass each timing point at its least speed.
/// </summary>
internal sealed class SpeedFloor
{
    /// <summary>The share of the tractive effort that is counted on.</summary>
    private const double TrustedShare = 0.9;

    /// <summary>A climb that takes less than this share of it at a crawl needs no run at it.</summary>
    private const double HeldShare = 0.96;

    /// <summary>The speed that is to be left at the top of a steeper one.</summary>
    private const double CrestMps = 1.5;

    /// <summary>Of the time in which climbs above the continuous rating would overheat the motors, this share may be spent on them.</summary>
    private const double HeatShare = 0.5;
    private const double PieceM = 10;

    private readonly Stretch[] _stretches;

    /// <summary>The squares of the speed at each stretch's start and end.</summary>
    private readonly (double From, double To)[] _squaresM2ps2;

    /// <param name="tractionGain">The share of the expected tractive effort that the train has.</param>
    public SpeedFloor(Stretch[] stretches, Handling handling, double tractionGain)
    {
        _stretches = stretches;
        _squaresM2ps2 = new (double, double)[stretches.Length];
        double HeatsInS(Stretch stretch) => handling.OverheatsInS(stretch.LineN + handling.ResistanceN(CrestMps));

        double coolMps = stretches.Sum(stretch => (stretch.ToM - stretch.FromM) / HeatsInS(stretch)) / HeatShare;
        double squareM2ps2 = 0;
        for (int i = stretches.Length - 1; i >= 0; i--)
        {
            Stretch stretch = stretches[i];
            double DragN(double speedMps) => stretch.LineN + stretch.TunnelN(speedMps) + handling.ResistanceN(speedMps);
            double AvailableN(double speedMps) => tractionGain * handling.AvailableN(speedMps, stretch.Adhesion);

            bool isHeld = DragN(0) < HeldShare * AvailableN(0);
            double leastMps = Math.Max(Math.Max(isHeld ? 0 : CrestMps, stretch.LeastMps), double.IsFinite(HeatsInS(stretch)) ? coolMps : 0);
            double endM2ps2 = squareM2ps2 = Bounded(squareM2ps2, leastMps, stretch.LimitMps);
            int pieces = (int)Math.Ceiling((stretch.ToM - stretch.FromM) / PieceM);
            for (int piece = 0; piece < pieces && squareM2ps2 > 0; piece++)
            {
                double speedMps = Math.Sqrt(squareM2ps2);
                double gainMps2 = Math.Min(((TrustedShare * AvailableN(speedMps)) - DragN(speedMps)) / handling.MassKg, TrustedShare * handling.AccelerationMps2);
                squareM2ps2 = Bounded(squareM2ps2 - (2 * gainMps2 * (stretch.ToM - stretch.FromM) / pieces), leastMps, stretch.LimitMps);
            }

            _squaresM2ps2[i] = (squareM2ps2, endM2ps2);
        }
    }

    public double SpeedMps(int index, double positionM)
    {
        (double from, double to) = _squaresM2ps2[index];
        ref readonly Stretch stretch = ref _stretches[index];
        return from + to == 0 ? 0 : Math.Sqrt(PiecewiseLinear.Between(from, to, Math.Clamp((positionM - stretch.FromM) / (stretch.ToM - stretch.FromM), 0, 1)));
    }

    private static double Bounded(double squareM2ps2, double leastMps, double limitMps) => Math.Min(Math.Max(squareM2ps2, leastMps * leastMps), limitMps * limitMps);
}
