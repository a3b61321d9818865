using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.StaticLimits;

internal enum TransferModel { Published, Conserving }

/// <summary>The steady forces at which each feed group's lightest axle is at the adhesion limit. Ratings play no part.</summary>
/// <param name="ForcesN">Magnitudes, from end 1.</param>
/// <param name="WeightUtilisation">Their sum, over the adhesion times the static load of the axles that work.</param>
internal sealed record AdhesionLimit(IReadOnlyList<double> ForcesN, IReadOnlyList<double> LoadsN, IReadOnlyList<double> StaticLoadsN, double WeightUtilisation)
{
    private const int MaxIterations = 10000;
    private const double SettledN = 1e-6;

    /// <summary>Each round goes only this part of the way, since more force takes load off the axle that limits it.</summary>
    private const double Relaxation = 0.2;

    public double TotalN => ForcesN.Sum();

    /// <exception cref="InputException">The allocation does not fit the vehicle, or the loads have no steady state.</exception>
    public static AdhesionLimit Of(VehicleSpec vehicle, double adhesion, string allocation, TransferModel model, bool reverse = false, bool braking = false)
    {
        int[] groups = FeedGroups.Parse(allocation, vehicle, message => new InputException($"--allocation: {message}."));
        var transfer = new WeightTransfer(vehicle, model == TransferModel.Conserving);
        int sign = reverse == braking ? 1 : -1;
        int[] axles = [.. Enumerable.Range(0, groups.Length)];
        int[] working = [.. axles.Where(i => braking || vehicle.MotorOf(i) != 0)];
        double[] forcesN = new double[axles.Length];
        for (int round = 0; round < MaxIterations; round++)
        {
            double[] loadsN = transfer.LoadsN([.. forcesN.Select(forceN => sign * forceN)]);
            double[] limitsN = [.. axles.Select(i => working.Contains(i) ? adhesion * working.Where(j => groups[j] == groups[i]).Min(j => loadsN[j]) : 0)];
            if (axles.All(i => Math.Abs(limitsN[i] - forcesN[i]) < SettledN) && loadsN.Min() > 0)
            {
                return new AdhesionLimit(limitsN, loadsN, transfer.StaticLoadsN, limitsN.Sum() / (adhesion * working.Sum(i => transfer.StaticLoadsN[i])));
            }

            forcesN = [.. axles.Select(i => double.Lerp(forcesN[i], limitsN[i], Relaxation))];
        }

        throw new InputException($"at an adhesion of {Wording.Number(adhesion)} an axle of this vehicle would lift off the rail, so it has no steady limit. Lower --adhesion.");
    }
}
