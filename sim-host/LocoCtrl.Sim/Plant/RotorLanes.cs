using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LocoCtrl.Sim.Plant;

/// <summary>The elastic drivetrains of four axles, stepped together.</summary>
internal sealed class RotorLanes(double backlashM, double stepS)
{
    /// <summary>Selects the lanes that have a rotor. The others stay at rest and carry no force.</summary>
    public Vector256<double> Exists;
    public Vector256<double> StiffnessNPerM;
    public Vector256<double> DampingNsPerM;
    public Vector256<double> MpsPerN;
    public Vector256<double> SpeedMps;
    public Vector256<double> TwistM;

    /// <summary>The mean speed in the last step, and the damper's part of the shaft's force in it.</summary>
    public Vector256<double> MeanSpeedMps;
    public Vector256<double> DamperN;

    private readonly Vector256<double> _playM = Vector256.Create(0.5 * backlashM);

    public Vector256<double> StrainM
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => TwistM - Vector256.MinNative(Vector256.MaxNative(TwistM, -_playM), _playM);
    }

    /// <summary>Steps the rotors, and returns the forces that the shafts give the wheels in this step.</summary>
    /// <remarks>Twist and speeds leapfrog each other, which adds no damping of its own to a mode that has so little.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Step(Vector256<double> motorN, Vector256<double> wheelMps)
    {
        Vector256<double> beforeMps = SpeedMps;
        Vector256<double> twistingMps = (beforeMps - wheelMps) & Exists;
        TwistM += twistingMps * stepS;
        Vector256<double> strainM = StrainM;
        Vector256<double> damperN = DamperN = Vector256.AndNot(DampingNsPerM * twistingMps, Vector256.Equals(strainM, Vector256<double>.Zero));
        Vector256<double> shaftN = (StiffnessNPerM * strainM) + damperN;
        Vector256<double> afterMps = SpeedMps = beforeMps + ((motorN - shaftN) * MpsPerN);
        MeanSpeedMps = 0.5 * (beforeMps + afterMps);
        return shaftN;
    }
}
