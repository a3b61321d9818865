using LocoCtrl.Firmware;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Studies.Adhesion;

/// <summary>How one controller did on one case.</summary>
/// <param name="CutS">Time for which slip control held some axle back.</param>
/// <param name="ForceBackS">
/// From the last axle's leaving the first patch until the rail force is 90 % of the ceiling again.
/// Null where there is no patch, or the force never came back.
/// </param>
internal sealed record CaseScore(
    double? Utilisation, double MaxSlipMps, double LongestLockS, double CutS, double? ForceBackS, double? StopDistanceM, int Faults, double SlipEnergyKj, double MaxReferenceErrorMps)
{
    private const double BackShare = 0.9;

    public static CaseScore Of(Simulator run, CancellationToken cancel = default)
    {
        Scenario scenario = run.Scenario;
        IReadOnlyList<AxleSpec> axles = scenario.Units[0].Axles;
        double clearM = scenario.Spec.Rail.Patches is [var patch, ..] ? patch.ToM + axles[0].PositionM - axles[^1].PositionM : double.PositiveInfinity;
        double? clearS = null;
        double? backS = null;
        int cutSteps = 0;
        Summary summary = run.Run(Observe, cancel);
        return new CaseScore(
            summary.Values[SummaryKeys.AdhesionUtilisation.Name],
            summary[SummaryKeys.MaxSlip],
            summary[SummaryKeys.LongestLock],
            cutSteps * run.StepS,
            backS - clearS,
            summary.Values[SummaryKeys.StopDistance.Name],
            summary.Faults.Count,
            summary[SummaryKeys.SlipEnergy],
            summary[SummaryKeys.MaxReferenceError]);

        void Observe()
        {
            for (int axle = 0; axle < axles.Count; axle++)
            {
                if ((CutReason)Diagnostics.OfAxle(run.Units[0].Output.CutReasons, axle) is CutReason.Slip or CutReason.Slide or CutReason.LastLine)
                {
                    cutSteps++;
                    break;
                }
            }

            if (backS is null && run.Train.PositionM >= clearM)
            {
                clearS ??= run.TimeS;
                backS = run.Adhesion.RailForceN >= BackShare * run.Adhesion.CeilingN ? run.TimeS : null;
            }
        }
    }
}
