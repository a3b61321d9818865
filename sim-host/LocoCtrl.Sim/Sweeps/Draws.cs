using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;

namespace LocoCtrl.Sim.Sweeps;

/// <summary>
/// The random numbers of one key in one sample. Each is a hash of what names it, so it does not depend on
/// the order of the work, the machine, the number of samples or the other keys.
/// </summary>
internal sealed class Draws(int seed, int sample, string key)
{
    private const int Bits = 52;

    private int _count;

    /// <summary>Uniform between 0 and 1, and never either.</summary>
    public double Next()
    {
        byte[] hash = SHA256.HashData(Encoding.UTF8.GetBytes(FormattableString.Invariant($"{seed} {sample} {key} {_count++}")));
        return ((BinaryPrimitives.ReadUInt64LittleEndian(hash) >> (64 - Bits)) + 0.5) / (1UL << Bits);
    }

    /// <summary>Mean 0 and deviation 1, by the Box-Muller transform.</summary>
    public double NextNormal() => Math.Sqrt(-2 * Math.Log(Next())) * Math.Cos(Math.Tau * Next());
}
