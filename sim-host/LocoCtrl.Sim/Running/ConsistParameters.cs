using LocoCtrl.Firmware;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Running;

/// <summary>Tells a controller its place in the train, and the forces at which its vehicle file says that it works best.</summary>
internal static class ConsistParameters
{
    /// <param name="unit">Counted from 0 at the lead.</param>
    public static void Set(ControllerParameters parameters, Scenario scenario, int unit)
    {
        VehicleSpec vehicle = scenario.Units[unit];
        DriveSpec drive = vehicle.Drive;
        ControllerSpec controller = scenario.Spec.Controller;
        double savedOnStandby = Math.Max(0, drive.AuxiliaryKw - drive.StandbyKw) / drive.PowerKw;
        parameters[Parameter.UnitIndex] = unit;
        parameters[Parameter.UnitCount] = scenario.Units.Count;
        parameters[Parameter.TrainForceN] = (float)(scenario.Units.Sum(other => other.Drive.MaxForceKn) * Si.Kilo);
        parameters[Parameter.Staging] = controller.Staging ?? scenario.Units.Count > 1 ? 1 : 0;
        parameters[Parameter.RotationS] = (float)controller.RotationS;
        parameters[Parameter.BestForceN] = (float)BestForceN(drive, drive.MotorIdleLoss + savedOnStandby);
        parameters[Parameter.AxleBestForceN] = (float)(BestForceN(drive, drive.MotorIdleLoss) / vehicle.DrivenAxles());
    }

    /// <summary>The loss per newton is least where the copper loss equals the fixed loss. No more than can be kept up is best.</summary>
    /// <param name="fixedLoss">Over the rated power.</param>
    private static double BestForceN(DriveSpec drive, double fixedLoss)
    {
        double share = drive.MotorCopperLoss > fixedLoss ? Math.Sqrt(fixedLoss / drive.MotorCopperLoss) : 1;
        return Math.Min(share * drive.MaxForceKn, drive.ContinuousForceKn ?? drive.MaxForceKn) * Si.Kilo;
    }
}
