using System.Runtime.CompilerServices;

namespace LocoCtrl.Sim.Plant;

/// <summary>A motor's rotor on an elastic shaft with backlash. Masses, speeds and forces are at the rim.</summary>
internal sealed class Drivetrain
{
    private readonly double _stiffnessNPerM;
    private readonly double _dampingNsPerM;
    private readonly double _playM;
    private readonly double _mpsPerN;
    private readonly double _stepS;
    private double _twistM;

    public Drivetrain(Roughness roughness, double rotorKg, double speedMps, double stepS)
    {
        double radPerS = Math.Tau * roughness.DrivetrainHz;
        RotorKg = rotorKg;
        SpeedMps = speedMps;
        _stiffnessNPerM = rotorKg * radPerS * radPerS;
        _dampingNsPerM = 2 * roughness.DrivetrainDamping * rotorKg * radPerS;
        _playM = 0.5 * roughness.BacklashM;
        _mpsPerN = stepS / rotorKg;
        _stepS = stepS;
    }

    public double RotorKg { get; }

    public double SpeedMps { get; private set; }

    public double MeanSpeedMps { get; private set; }

    /// <summary>How far the rotor is ahead of the wheel.</summary>
    public double TwistM => _twistM;

    /// <summary>The damper's part of the shaft's force in the last step.</summary>
    public double DamperN { get; private set; }

    /// <summary>In the rotor's motion and in the shaft.</summary>
    public double EnergyJ => 0.5 * ((RotorKg * SpeedMps * SpeedMps) + (_stiffnessNPerM * StrainM * StrainM));

    private double StrainM => _twistM - double.MinNative(double.MaxNative(_twistM, -_playM), _playM);

    /// <summary>Steps the rotor, and returns the force that the shaft gives the wheel in this step.</summary>
    /// <remarks>Twist and speeds leapfrog each other, which adds no damping of its own to a mode that has so little.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Step(double motorN, double wheelMps)
    {
        double beforeMps = SpeedMps;
        double twistingMps = beforeMps - wheelMps;
        _twistM += twistingMps * _stepS;
        double strainM = StrainM;
        DamperN = strainM != 0 ? _dampingNsPerM * twistingMps : 0;
        double shaftN = (_stiffnessNPerM * strainM) + DamperN;
        SpeedMps = beforeMps + ((motorN - shaftN) * _mpsPerN);
        MeanSpeedMps = 0.5 * (beforeMps + SpeedMps);
        return shaftN;
    }
}
