using LocoCtrl.Firmware;
using LocoCtrl.Sim.Plant;

namespace LocoCtrl.Sim.Studies.Adhesion;

/// <summary>The constants of <see cref="InformedSlipControl"/>, calibrated by `lococtrl tune informed`.</summary>
internal sealed class InformedTuning
{
#pragma warning disable CA1051 // The search varies the fields of a tuning, here as in the firmware.
    /// <summary>The gain on slip times the actuator's delay, and the gain on the force that speeds the wheel up.</summary>
    public float SlipGain = 0.491f;
    public float ExcessGain = 0.654f;

    /// <summary>The target, as a share of the best slip.</summary>
    public float TargetShare = 1.03f;

    /// <summary>The force that speeds the wheel up is smoothed over this share of the delay, to keep the drivetrain's ringing out.</summary>
    public float SmoothingShare = 0.136f;
#pragma warning restore CA1051
}

/// <summary>
/// A regulator that is told the plant's truth: each wheel's slip, its peak force and best slip, and the true lags and
/// gains of drive and brake. No sensor could give it that. It shows what the step and the actuators' lag leave possible.
/// </summary>
internal sealed class InformedSlipControl(ControllerParameters parameters, InformedTuning tuning, Roughness roughness, Func<TractionUnit> plant) : ISlipControl, IKnowsGroundSpeed
{
    private readonly Track[] _axles = new Track[parameters.AxleCount];
    private readonly double _tractionDelayS = (1.5 * parameters.StepS) + roughness.DriveDeadTimeS + (roughness.DriveLagFactor * parameters[Parameter.DriveLagS]);
    private readonly double _brakingDelayS = (1.5 * parameters.StepS) + parameters[Parameter.BrakeDeadTimeS] + BrakeBlender.HurriedLagS(parameters.BrakeVentLagS);

    public void Release() => Array.Clear(_axles);

    public void Limit(UnitState unit)
    {
        TractionUnit truth = plant();
        double sign = unit.Braking ? (truth.SpeedMps < 0 ? 1 : -1) : 1;
        double delayS = !unit.Braking ? _tractionDelayS : Math.Max(_brakingDelayS, parameters[Parameter.ElectricBrakeForceN] > 0 ? _tractionDelayS : 0);
        double smoothing = parameters.StepS / (parameters.StepS + (tuning.SmoothingShare * delayS));
        for (Axle? axle = unit.FirstAxle; axle is not null; axle = axle.Next)
        {
            ref Track track = ref _axles[axle.Index];
            Wheelset wheelset = truth.WheelsetOf(axle.Index);
            AxleContact contact = truth.Axles[axle.Index];
            double slipMps = (wheelset.CentreSpeedMps - truth.SpeedMps) * sign;
            double appliedN = (wheelset.MotorN - wheelset.BrakingN) * sign / wheelset.AxleIndices.Length;
            double nominalN = Math.Abs(wheelset.NominalMotorN / wheelset.AxleIndices.Length) + (truth.BrakeShare(axle.Index) * parameters[Parameter.AxleBrakeForceN]);
            double gain = appliedN > 0 && nominalN > 0 ? Math.Clamp(appliedN / nominalN, 0.5, 1.5) : 1;
            track.ExcessN += ((parameters.RotatingMassKg * (slipMps - track.SlipMps) / parameters.StepS) - track.ExcessN) * smoothing;
            track.SlipMps = slipMps;
            track.BestMps = contact.BestSlipMps(truth.SpeedMps, track.BestMps);

            // Below the peak it may go straight for most of what the rail has, however little slip that takes.
            double limitN = appliedN - track.ExcessN + (tuning.SlipGain * parameters.RotatingMassKg / delayS * ((tuning.TargetShare * track.BestMps) - slipMps)) - (tuning.ExcessGain * track.ExcessN);
            double sureN = slipMps < 0.5 * track.BestMps ? 0.9 * contact.PeakForceN : 0;
            axle.LimitN = truth.SpeedMps == 0 && unit.Braking ? UnitState.NoLimitN : (float)(Math.Max(limitN, sureN) / gain);
        }
    }

    private struct Track
    {
        public double ExcessN;
        public double SlipMps;
        public double BestMps;
    }
}
