using System.Runtime.CompilerServices;

namespace LocoCtrl.Sim.Wiring;

/// <summary>Seeded noise. A seeded <see cref="Random"/> gives the same numbers on every .NET version and machine.</summary>
internal sealed class Noise(int seed, int stream)
{
    private const int Bits = 10;
    private const int Mask = (1 << Bits) - 1;

    private readonly Random _random = new(unchecked((seed * 7919) + (stream * 104729)));

    public double Uniform() => _random.NextDouble();

    /// <summary>Mean 0 and deviation 1, near enough to normal: the sum of three uniform numbers cut from one draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Normal()
    {
        int draw = _random.Next();
        int sum = (draw & Mask) + ((draw >> Bits) & Mask) + ((draw >> (2 * Bits)) & Mask);
        return (sum - (1.5 * Mask)) * (2.0 / (Mask + 1));
    }
}
