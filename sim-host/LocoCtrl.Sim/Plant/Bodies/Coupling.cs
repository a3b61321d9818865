using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace LocoCtrl.Sim.Plant.Bodies;

/// <summary>Free slack, and beyond it draft gear: a spring and a damper. Stretch counts from mid-slack, and tension is positive.</summary>
/// <param name="PlayM">Half the slack.</param>
internal readonly record struct Coupling(double PlayM, double StiffnessNPerM, double DampingNsPerM)
{
    /// <summary>The vehicle that the stated stiffness is for. Lighter stock has lighter gear, and keeps its frequency.</summary>
    private const double StatedKg = 80e3;

    /// <param name="vehicleKg">The lighter of the two vehicles that it joins.</param>
    /// <param name="inSeries">How many couplings it stands for, between lumps of several wagons.</param>
    public static Coupling Of(Roughness roughness, double vehicleKg, double inSeries = 1)
    {
        double stiffnessNPerM = roughness.CouplerStiffnessNPerM * Math.Min(1, vehicleKg / StatedKg);
        return new(0.5 * roughness.CouplerSlackM * inSeries, stiffnessNPerM / inSeries, 2 * roughness.CouplerDamping * Math.Sqrt(stiffnessNPerM * vehicleKg) / inSeries);
    }

    /// <summary>The stretch at which it carries a steady force.</summary>
    public double StretchM(double forceN) => (forceN / StiffnessNPerM) + (Math.Sign(forceN) * PlayM);

    public double EnergyJ(double stretchM) => 0.5 * StiffnessNPerM * Math.Pow(Math.Max(0, Math.Abs(stretchM) - PlayM), 2);

    /// <summary>The force of four such couplings, and the part of it that is not the spring's, and so does work that is lost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> ForceN(Vector256<double> stretchM, Vector256<double> partingMps, out Vector256<double> damperN)
    {
        Vector256<double> springN = (stretchM - Vector256.MinNative(Vector256.MaxNative(stretchM, Vector256.Create(-PlayM)), Vector256.Create(PlayM))) * StiffnessNPerM;
        Vector256<double> forceN = springN + (partingMps * DampingNsPerM);

        // Faces that are in contact can only press on each other.
        forceN &= Vector256.GreaterThan(forceN * springN, Vector256<double>.Zero);
        damperN = forceN - springN;
        return forceN;
    }

    public double ForceN(double stretchM, double partingMps, out double damperN)
    {
        double forceN = ForceN(Vector256.Create(stretchM), Vector256.Create(partingMps), out Vector256<double> damper).ToScalar();
        damperN = damper.ToScalar();
        return forceN;
    }
}
