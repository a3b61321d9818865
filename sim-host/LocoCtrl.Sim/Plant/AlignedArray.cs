using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace LocoCtrl.Sim.Plant;

/// <summary>An array that starts on a cache line. In an ordinary one, every second vector lies across two lines and is slower to store and load.</summary>
internal readonly unsafe struct AlignedArray<T>
    where T : unmanaged
{
    private const int LineBytes = 64;

    /// <summary>Pinned, so the collector never moves it off its line.</summary>
    private readonly byte[] _bytes;
    private readonly nint _offset;

    public AlignedArray(int length)
    {
        _bytes = GC.AllocateArray<byte>((length * sizeof(T)) + LineBytes, pinned: true);
        _offset = -(nint)Unsafe.AsPointer(ref _bytes[0]) & (LineBytes - 1);
        Length = length;
    }

    public int Length { get; }

    public Span<T> Span
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref Unsafe.As<byte, T>(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_bytes), _offset)), Length);
    }

    public ref T this[int index] => ref Span[index];
}
