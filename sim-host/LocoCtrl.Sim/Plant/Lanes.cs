using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace LocoCtrl.Sim.Plant;

/// <summary>
/// Vectors of four numbers, a lane for each axle or wagon. The width is fixed and sums run in lane order, so the
/// results have the same bits whatever vector instructions a processor has.
/// </summary>
/// <remarks>
/// The plant step's methods ask to be optimised at once. Until it is, vector code is a call for each operation,
/// and to compile those calls costs more than the optimising does.
/// </remarks>
internal static class Lanes
{
    public const int Count = 4;

    /// <summary>The value of a lane that a mask selects.</summary>
    public static double Chosen => BitConverter.Int64BitsToDouble(-1);

    /// <summary>How many vectors so many values need.</summary>
    public static int VectorsFor(int values) => (values + Count - 1) / Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref double Lane(this ref Vector256<double> values, int lane) => ref Unsafe.Add(ref Unsafe.As<Vector256<double>, double>(ref values), lane & (Count - 1));

    /// <summary>Selects the lanes whose bits are set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Mask(uint bits) => Vector256.GreaterThan(Vector256.Create((long)bits) & Vector256.Create(1L, 2, 4, 8), Vector256<long>.Zero).AsDouble();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AddInOrder(double total, Vector256<double> values)
    {
        (Vector128<double> lower, Vector128<double> upper) = (values.GetLower(), values.GetUpper());
        return total + lower[0] + lower[1] + upper[0] + upper[1];
    }

    /// <summary>Four sums at once: the lanes of <paramref name="first"/> are added in order to the first total, and so on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> AddInOrder(Vector256<double> totals, Vector256<double> first, Vector256<double> second, Vector256<double> third, Vector256<double> fourth)
    {
        Vector256<double> evenLeft = Evens(first, second);
        Vector256<double> oddLeft = Odds(first, second);
        Vector256<double> evenRight = Evens(third, fourth);
        Vector256<double> oddRight = Odds(third, fourth);
        return totals
            + evenLeft.WithUpper(evenRight.GetLower()) + oddLeft.WithUpper(oddRight.GetLower())
            + evenRight.WithLower(evenLeft.GetUpper()) + oddRight.WithLower(oddLeft.GetUpper());
    }

    /// <summary>Lanes 0 and 2 of each, taken in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Evens(Vector256<double> left, Vector256<double> right) =>
        Avx.IsSupported ? Avx.UnpackLow(left, right) : Vector256.Create(left[0], right[0], left[2], right[2]);

    /// <summary>Lanes 1 and 3 of each, taken in turn.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Odds(Vector256<double> left, Vector256<double> right) =>
        Avx.IsSupported ? Avx.UnpackHigh(left, right) : Vector256.Create(left[1], right[1], left[3], right[3]);
}
