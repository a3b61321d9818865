using LocoCtrl.Sim.Budget;

namespace LocoCtrl.Tests.Budget;

public class NanoHeapTests
{
    [Fact]
    public void An_array_has_a_header_of_20_bytes_and_fills_whole_cells()
    {
        Assert.Equal((24, 36, 540), (Bytes(new float[1]), Bytes(new float[2]), Bytes(new float[129])));
        Assert.Equal((24, 36, 120), (Bytes(new bool[4]), Bytes(new DayOfWeek[4]), Bytes([new object[8]])));
    }

    [Fact]
    public void Each_field_takes_a_cell_and_each_object_counts_once()
    {
        var shared = new float[1];
        var first = new Derived { Values = shared };
        first.Next = new Derived { Values = shared, Next = first };

        Assert.Equal([("Derived", 2 * 48), ("Single[]", 24)], NanoHeap.ByType(first));
    }

    [Fact]
    public void A_struct_is_an_object_of_its_own() => Assert.Equal(48 + (2 * 36), Bytes(new (int, float)[2]));

    private static int Bytes(params object[] roots) => NanoHeap.ByType(roots).Sum(type => type.Bytes);

    private class Base
    {
        public bool Flag { get; set; }

        public float[] Values { get; init; }
    }

    private sealed class Derived : Base
    {
        public Base Next { get; set; }
    }
}
