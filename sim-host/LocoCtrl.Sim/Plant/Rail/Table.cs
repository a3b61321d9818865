using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace LocoCtrl.Sim.Plant.Rail;

/// <summary>Straight lines between values at the whole numbers from 0 up.</summary>
internal readonly struct Table
{
    /// <summary>Each value and the rise to the next, so that one load fetches both.</summary>
    private readonly Vector128<double>[] _segments;

    public Table(ReadOnlySpan<double> values)
        : this(values.Length) => Set(values);

    public Table(int points) => _segments = new Vector128<double>[points - 1];

    /// <summary>Looks up each lane's place in a table of its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> At(Table first, Table second, Table third, Table fourth, Vector256<double> places, out Vector256<double> rises)
    {
        Vector128<int> indices = Avx.IsSupported ? Avx.ConvertToVector128Int32WithTruncation(places) : Vector128.Create((int)places[0], (int)places[1], (int)places[2], (int)places[3]);
        var evens = Vector256.Create(first._segments[indices[0]], third._segments[indices[2]]);
        var odds = Vector256.Create(second._segments[indices[1]], fourth._segments[indices[3]]);
        rises = Lanes.Odds(evens, odds);
        return Lanes.Evens(evens, odds) + (rises * (places - Vector256.Floor(places)));
    }

    /// <param name="rise">From the point before the place to the point after it.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double place, out double rise)
    {
        int index = double.ConvertToIntegerNative<int>(place);
        Vector128<double> segment = _segments[index];
        rise = segment[1];
        return segment[0] + (rise * (place - index));
    }

    public void Set(ReadOnlySpan<double> values)
    {
        for (int i = 0; i < _segments.Length; i++)
        {
            _segments[i] = Vector128.Create(values[i], values[i + 1] - values[i]);
        }
    }
}
