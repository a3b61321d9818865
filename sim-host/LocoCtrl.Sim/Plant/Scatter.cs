using System.Runtime.CompilerServices;

namespace LocoCtrl.Sim.Plant;

/// <summary>The things that a seed decides. The numbers enter the hash: add to them, and never reuse one.</summary>
internal enum Chance
{
    RailFriction = 1,
    Vibration = 2,
    MotorConstant = 3,
    BrakePad = 4,
    CurrentGain = 5,
    CurrentOffset = 6,
    RipplePhase = 7,
    EncoderEdge = 8,
    JointPlace = 9,
    DrawnCase = 10,
    Tuning = 11,
}

/// <summary>
/// Seeded numbers that are looked up by index rather than drawn in turn, so that a place on the rail or an edge of an
/// encoder is the same whenever it is met, and one effect can be switched off without changing the others.
/// </summary>
internal readonly struct Scatter(int seed, Chance what, int part = 0)
{
    private readonly ulong _key = Mix(Mix(((ulong)(uint)seed << 8) | (uint)what) + (uint)part);

    public ulong Bits(long index) => Mix(unchecked(_key + ((ulong)index * 0x9E3779B97F4A7C15)));

    /// <summary>From 0 up to 1.</summary>
    public double Uniform(long index) => (Bits(index) >> 11) * (1.0 / (1UL << 53));

    public int Sign(long index) => Bits(index) >> 63 == 0 ? 1 : -1;

    /// <summary>Mean 0 and deviation 1, near enough to normal: the sum of four uniform numbers cut from one hash.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Normal(long index)
    {
        const double RootThree = 1.7320508075688772;
        ulong bits = Bits(index);
        long sum = (long)((bits & 0xFFFF) + ((bits >> 16) & 0xFFFF) + ((bits >> 32) & 0xFFFF) + (bits >> 48));
        return (sum - (2 * 0xFFFF)) * (RootThree / 0x10000);
    }

    /// <summary>The finaliser of SplitMix64.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        value = unchecked((value ^ (value >> 30)) * 0xBF58476D1CE4E5B9);
        value = unchecked((value ^ (value >> 27)) * 0x94D049BB133111EB);
        return value ^ (value >> 31);
    }
}
