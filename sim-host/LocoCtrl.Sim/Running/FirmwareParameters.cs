using LocoCtrl.Firmware;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Running;

/// <summary>Tells a unit's controller what its vehicle file and the scenario's settings say, and nothing of the train, line or rail.</summary>
internal static class FirmwareParameters
{
    /// <param name="unit">Counted from 0 at the lead.</param>
    public static ControllerParameters For(Scenario scenario, int unit)
    {
        PulseRate.Check(scenario);
        VehicleSpec vehicle = scenario.Units[unit];
        ControllerSpec controller = scenario.Spec.Controller;
        DriveSpec drive = vehicle.Drive;
        var parameters = new ControllerParameters();
        void Set(Parameter id, double value, int index = 0) => parameters[id, index] = (float)value;

        Set(Parameter.StepMs, controller.StepMs);
        Set(Parameter.SlipMode, (int)controller.Slip);
        Set(Parameter.MaxSlipMps, controller.MaxSlipMps);
        Set(Parameter.Sanding, controller.Sanding ? 1 : 0);
        Set(Parameter.Hold, controller.Hold ? 1 : 0);
        Set(Parameter.ReleaseTimeoutS, controller.ReleaseTimeoutS);
        Set(Parameter.AxleCount, vehicle.Axles.Count);
        Set(Parameter.MassKg, vehicle.MassT * Si.Kilo);
        Set(Parameter.RotatingMassKg, vehicle.RotatingMassKg);
        Set(Parameter.WheelRadiusM, vehicle.WheelRadiusM);
        Set(Parameter.CouplerHeightM, vehicle.CouplerHeightM);
        Set(Parameter.NoseArmM, vehicle.NoseArmM);
        Set(Parameter.PulsesPerWheelRev, scenario.Spec.Sensors.PulsesPerWheelTurn(vehicle));
        Set(Parameter.MaxSpeedMps, vehicle.MaxSpeedKmh / Si.KmhPerMps);
        Set(Parameter.ForceRateNps, vehicle.ForceRateNps());
        Set(Parameter.MaxForceN, drive.MaxForceKn * Si.Kilo);
        Set(Parameter.PowerW, drive.PowerKw * Si.Kilo);
        Set(Parameter.AxleForceN, vehicle.AxleForceN());

        // A continuous rating well over the greatest force is never approached, which is to have no thermal limit.
        Set(Parameter.AxleContinuousForceN, (drive.ContinuousForceKn * Si.Kilo / vehicle.DrivenAxles()) ?? (2 * vehicle.AxleForceN()));
        Set(Parameter.AxlePowerW, vehicle.AxlePowerW());
        Set(Parameter.ThermalTimeS, drive.ThermalTimeS);
        Set(Parameter.DriveLagS, drive.LagS);
        Set(Parameter.FieldKnee, drive.FieldKnee);
        Set(Parameter.BrakeForceN, vehicle.Brake.MaxForceKn * Si.Kilo);
        Set(Parameter.AxleBrakeForceN, vehicle.AxleBrakeForceN());
        Set(Parameter.BrakeLagS, vehicle.BrakeTiming().FillLagS);
        Set(Parameter.BrakeVentLagS, vehicle.Brake.ReleaseS is null ? 0 : vehicle.BrakeTiming().VentLagS);
        Set(Parameter.BrakeDeadTimeS, vehicle.Brake.DeadTimeS);
        Set(Parameter.ElectricBrakeForceN, vehicle.Brake.ElectricForceKn * Si.Kilo);
        Set(Parameter.ElectricBrakePowerW, vehicle.ElectricBrakePowerW());
        Set(Parameter.ElectricBrakeFadeMps, vehicle.Brake.ElectricFadeKmh / Si.KmhPerMps);

        // In order of name, so that the same gains give the same block.
        foreach (var (name, value) in controller.Gains.OrderBy(gain => gain.Key, StringComparer.Ordinal))
        {
            Gain gain = parameters.Own.GainOf(name);
            (gain.IsGiven, gain.Given) = (true, (float)value);
        }

        ConsistParameters.Set(parameters, scenario, unit);
        EnergyParameters.Fill(parameters, vehicle, controller.Energy);

        int[] groups = FeedGroups.Parse(controller.Allocation, vehicle, message => scenario.Error("controller.allocation", message));
        for (int i = 0; i < vehicle.Axles.Count; i++)
        {
            AxleSpec axle = vehicle.Axles[i];
            Set(Parameter.AxlePositionM, axle.PositionM, i);
            Set(Parameter.AxlePivotM, vehicle.PivotM(axle), i);
            Set(Parameter.AxleBogie, axle.Bogie, i);
            Set(Parameter.AxleMotor, vehicle.MotorOf(i), i);
            Set(Parameter.AxleNoseM, axle.NoseM ?? axle.PositionM, i);
            Set(Parameter.AxleLoadShare, axle.LoadShare, i);
            Set(Parameter.AxleGroup, groups[i], i);
        }

        PiecewiseLinear effortN = vehicle.EffortN();
        for (int i = 0; drive.Effort.Count > 0 && i < ParameterDeclaration.EffortPoints; i++)
        {
            Set(Parameter.EffortN, effortN.At(vehicle.MaxSpeedKmh / Si.KmhPerMps * i / (ParameterDeclaration.EffortPoints - 1)), i);
        }

        try
        {
            parameters.Validate();
        }
        catch (ArgumentException problem)
        {
            throw scenario.Error("vehicle", $"the firmware refuses this vehicle with these settings: {problem.Message}");
        }

        return parameters;
    }
}
