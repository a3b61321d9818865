using System.Reflection;
using System.Text.Json;
using LocoCtrl.Firmware;

namespace LocoCtrl.Sim.Recording;

/// <summary>Every variable of a controller, named by the fields that lead to it. The names follow the firmware's source, so a release may change them.</summary>
internal static class ControllerState
{
    private const BindingFlags OwnFields = BindingFlags.DeclaredOnly | BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    /// <summary>A longer array of numbers is a table.</summary>
    private const int LongestStateArray = 16;

    public static IReadOnlyList<(string Name, Func<object?> Read)> Of(TractionController controller)
    {
        List<(string Name, Func<object?> Read)> variables = [];
        var found = new HashSet<object>([controller], ReferenceEqualityComparer.Instance);

        // Breadth first, so that an object that several stages hold gets its shortest name.
        var waiting = new Queue<(string Path, object Owner)>([("controller", controller)]);
        while (waiting.TryDequeue(out var next))
        {
            foreach (var (name, type, isFixed, read) in Members(next.Owner))
            {
                if (type.IsPrimitive || type.IsEnum)
                {
                    variables.AddRange(isFixed ? [] : [($"{next.Path}.{name}", read)]);
                }
                else if (isFixed && read() is { } held && HoldsState(held) && found.Add(held))
                {
                    waiting.Enqueue(($"{next.Path}.{name}", held));
                }
            }
        }

        // A class may have both Gain and _gain.
        return [.. variables.GroupBy(variable => variable.Name).SelectMany(alike => alike.Select((each, i) => (i > 0 ? $"{each.Name}_{i + 1}" : each.Name, each.Read)))];
    }

    private static bool HoldsState(object held) =>
        held is Array array ? array.Length <= LongestStateArray : held is not (ControllerParameters or Delegate) && held.GetType().Assembly == typeof(TractionController).Assembly;

    /// <summary>Only references that are fixed are followed, so that a name keeps its meaning from step to step.</summary>
    private static IEnumerable<(string Name, Type Type, bool IsFixed, Func<object?> Read)> Members(object owner)
    {
        if (owner is Array array)
        {
            Type element = array.GetType().GetElementType()!;
            return Enumerable.Range(0, array.Length).Select(i => ($"{i + 1}", element, !element.IsValueType, new Func<object?>(() => array.GetValue(i))));
        }

        return Fields(owner.GetType()).Select(field => (NameOf(field), field.FieldType, field.IsInitOnly, new Func<object?>(() => field.GetValue(owner))));
    }

    private static IEnumerable<FieldInfo> Fields(Type? type) => type is null ? [] : Fields(type.BaseType).Concat(type.GetFields(OwnFields));

    /// <summary>A property's field is called &lt;Name&gt;k__BackingField.</summary>
    private static string NameOf(FieldInfo field) => JsonNamingPolicy.SnakeCaseLower.ConvertName(field.Name.TrimStart('_', '<').Split('>')[0]);
}
