using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Plant;

/// <summary>
/// Axle loads as a linear function of the axles' forces, after Riabov et al., Science and Transport Progress
/// 4(112), 2025. Forces count as positive towards end 1, so braking and reversing both change their sign.
/// </summary>
internal sealed class WeightTransfer
{
    private readonly double[,] _gain;

    /// <param name="conserving">
    /// False gives the model as published, which never returns the motors' nose reactions to the axles
    /// and so creates weight when the forces are unequal.
    /// </param>
    public WeightTransfer(VehicleSpec vehicle, bool conserving = true)
    {
        IReadOnlyList<AxleSpec> axles = vehicle.Axles;
        int count = axles.Count;
        double shares = axles.Sum(axle => axle.LoadShare);
        StaticLoadsN = [.. axles.Select(axle => vehicle.MassT * Si.Kilo * Si.GravityMps2 * axle.LoadShare / shares)];
        _gain = new double[count, count];

        // A unit on one bogie has no span between pivots, and pitches on its axles.
        double[] body = LoadPerMoment([.. axles.Select(axle => (double?)vehicle.PivotM(axle))])
            ?? LoadPerMoment([.. axles.Select(axle => (double?)axle.PositionM)])
            ?? new double[count];
        for (int j = 0; j < count; j++)
        {
            AxleSpec puller = axles[j];
            double radiusM = vehicle.WheelRadiusM;
            double noseForce = puller.NoseM is double noseM ? Math.Sign(noseM - puller.PositionM) * radiusM / vehicle.NoseArmM : 0;

            // Without a nose suspension the motor's torque pitches its bogie, or the body if the bogie has one axle.
            double[]? bogie = noseForce != 0 ? null : LoadPerMoment([.. axles.Select(axle => axle.Bogie == puller.Bogie ? axle.PositionM : (double?)null)]);
            double bodyMomentM = (-noseForce * (puller.NoseM ?? 0)) - (vehicle.CouplerHeightM - radiusM) - (noseForce == 0 && bogie is null ? radiusM : 0);
            for (int i = 0; i < count; i++)
            {
                _gain[i, j] = (i == j ? noseForce : 0) - (conserving ? noseForce / count : 0) + (bodyMomentM * body[i]) - (radiusM * (bogie?[i] ?? 0));
            }
        }
    }

    public IReadOnlyList<double> StaticLoadsN { get; }

    /// <summary>The load that <paramref name="axle"/> gains for each newton of the force of <paramref name="puller"/>.</summary>
    public double Gain(int axle, int puller) => _gain[axle, puller];

    public double[] LoadsN(IReadOnlyList<double> forcesN) =>
        [.. StaticLoadsN.Select((staticN, i) => staticN + forcesN.Select((forceN, j) => _gain[i, j] * forceN).Sum())];

    /// <summary>How equal springs at these places share a moment. A null place takes no part; null if there is no lever.</summary>
    private static double[]? LoadPerMoment(double?[] placesM)
    {
        double centreM = placesM.Average() ?? 0;
        double spread = placesM.Sum(placeM => (placeM - centreM) * (placeM - centreM)) ?? 0;
        return spread < 0.05 ? null : [.. placesM.Select(placeM => (placeM - centreM) / spread ?? 0)];
    }
}
