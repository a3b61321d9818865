using System.Reflection;
using System.Runtime.InteropServices;

namespace LocoCtrl.Sim.Budget;

/// <summary>What some objects, and all that they refer to, would take on the heap of a 32-bit nanoCLR.</summary>
internal static class NanoHeap
{
    /// <summary>The heap's unit. An object has one for its header and one for each field, whatever the field's type.</summary>
    private const int CellBytes = 12;

    private const int ArrayHeaderBytes = 20;
    private const int DelegateBytes = 32;
    private const BindingFlags OwnFields = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <returns>The bytes of each type, greatest first.</returns>
    public static IReadOnlyList<(string Type, int Bytes)> ByType(params object[] roots)
    {
        var found = new HashSet<object>(roots, ReferenceEqualityComparer.Instance);
        var waiting = new Queue<object>(found);
        while (waiting.TryDequeue(out object? owner))
        {
            foreach (object held in HeldBy(owner).OfType<object>().Where(each => !FitsCell(each.GetType()) && found.Add(each)))
            {
                waiting.Enqueue(held);
            }
        }

        return [.. found.GroupBy(each => each.GetType().Name, (type, all) => (type, Bytes: all.Sum(OwnBytes))).OrderByDescending(type => type.Bytes)];
    }

    /// <summary>Any other struct is an object of its own.</summary>
    private static bool FitsCell(Type type) => type.IsPrimitive || type.IsEnum || type == typeof(DateTime) || type == typeof(TimeSpan);

    private static IEnumerable<object?> HeldBy(object owner) => owner switch
    {
        string => [],
        Delegate callback => [callback.Target],
        Array array => FitsCell(array.GetType().GetElementType()!) ? [] : array.Cast<object?>(),
        _ => Fields(owner.GetType()).Select(field => field.GetValue(owner)),
    };

    private static int OwnBytes(object owner) => WholeCells(owner switch
    {
        // A literal's letters stay in flash, so this errs on the safe side.
        string text => CellBytes + text.Length + 1,
        Delegate => DelegateBytes,
        Array array => ArrayHeaderBytes + (array.Length * ElementBytes(array.GetType().GetElementType()!)),
        _ => CellBytes * (1 + Fields(owner.GetType()).Count()),
    });

    private static int ElementBytes(Type type) =>
        type.IsEnum ? ElementBytes(type.GetEnumUnderlyingType())
        : type == typeof(bool) ? sizeof(bool)
        : type == typeof(char) ? sizeof(char)
        : type.IsPrimitive ? Marshal.SizeOf(type)
        : CellBytes;

    private static int WholeCells(int bytes) => (bytes + CellBytes - 1) / CellBytes * CellBytes;

    private static IEnumerable<FieldInfo> Fields(Type? type) => type is null ? [] : type.GetFields(OwnFields).Concat(Fields(type.BaseType));
}
