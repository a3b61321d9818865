namespace LocoCtrl.Sim.Plant;

/// <summary>A motor's rotor on an elastic shaft with backlash: one lane of <see cref="RotorLanes"/>. Masses, speeds and forces are at the rim.</summary>
internal sealed class Drivetrain
{
    private readonly RotorLanes _lanes;
    private readonly int _lane;

    public Drivetrain(RotorLanes lanes, int lane, Roughness roughness, double rotorKg, double speedMps, double stepS)
    {
        double radPerS = Math.Tau * roughness.DrivetrainHz;
        (_lanes, _lane, RotorKg) = (lanes, lane, rotorKg);
        lanes.SpeedMps.Lane(lane) = speedMps;
        lanes.StiffnessNPerM.Lane(lane) = rotorKg * radPerS * radPerS;
        lanes.DampingNsPerM.Lane(lane) = 2 * roughness.DrivetrainDamping * rotorKg * radPerS;
        lanes.MpsPerN.Lane(lane) = stepS / rotorKg;
        lanes.Exists.Lane(lane) = Lanes.Chosen;
    }

    public double RotorKg { get; }

    public double SpeedMps => _lanes.SpeedMps.Lane(_lane);

    /// <summary>How far the rotor is ahead of the wheel.</summary>
    public double TwistM => _lanes.TwistM.Lane(_lane);

    /// <summary>In the rotor's motion and in the shaft.</summary>
    public double EnergyJ
    {
        get
        {
            double strainM = _lanes.StrainM[_lane];
            return 0.5 * ((RotorKg * SpeedMps * SpeedMps) + (_lanes.StiffnessNPerM[_lane] * strainM * strainM));
        }
    }
}
