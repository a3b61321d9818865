using System.Collections.Concurrent;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Text.Json;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Input.Keys;

/// <summary>What a value must look like in a file, found from the type that is declared for it.</summary>
internal abstract record Shape
{
    private static readonly ConcurrentDictionary<Type, Shape> Known = new();

    public static Shape Of(Type type) => Known.GetOrAdd(Nullable.GetUnderlyingType(type) ?? type, Describe);

    public static SectionShape Section<T>() => (SectionShape)Of(typeof(T));

    public static NumberRange RangeOf<T>(string key) => Section<T>().Key(key)!.Range;

    /// <summary>The shape under a key or an index, where there can be one.</summary>
    public virtual Shape? Child(string step) => null;

    /// <summary>The declaration of a key of this shape, in any letter case.</summary>
    public virtual DeclaredKey? Key(string name) => null;

    private static Shape Describe(Type type)
    {
        Type? generic = type.IsGenericType ? type.GetGenericTypeDefinition() : null;
        return type switch
        {
            _ when type == typeof(double) || type == typeof(int) => new NumberShape(IsWhole: type == typeof(int)),
            _ when type == typeof(bool) => new FlagShape(),
            _ when type == typeof(string) => new TextShape(),
            { IsEnum: true } => new ChoiceShape(Enum.GetValues(type), Array.ConvertAll(Enum.GetNames(type), JsonNamingPolicy.KebabCaseLower.ConvertName)),
            _ when generic == typeof(IReadOnlyList<>) => new ListShape(type.GenericTypeArguments[0]),
            _ when generic == typeof(IReadOnlyDictionary<,>) => new NamedShape(type.GenericTypeArguments[1]),
            _ when generic == typeof(Overlay<>) => new OverlayShape(type),
            { IsClass: true, IsGenericType: false } => new SectionShape(type),
            _ => throw new NotSupportedException($"A key cannot be of type {type}."),
        };
    }
}

internal sealed record NumberShape(bool IsWhole) : Shape;

internal sealed record FlagShape : Shape;

internal sealed record TextShape : Shape;

internal sealed record ChoiceShape(Array Values, IReadOnlyList<string> Words) : Shape;

internal sealed record ListShape(Type ItemType) : Shape
{
    public Shape Item => Of(ItemType);

    public override Shape? Child(string step) => ListNode.IndexOf(step) is null ? null : Item;
}

/// <summary>A mapping whose keys the user chooses.</summary>
internal sealed record NamedShape(Type ValueType) : Shape
{
    public Shape Value => Of(ValueType);

    public override Shape Child(string step) => Value;
}

internal sealed record OverlayShape(Type Type) : Shape
{
    public SectionShape Target => (SectionShape)Of(Type.GenericTypeArguments[0]);

    public override Shape? Child(string step) => Target.Child(step);

    public override DeclaredKey? Key(string name) => Target.Key(name);
}

/// <summary>A record with declared keys.</summary>
internal sealed record SectionShape : Shape
{
    public SectionShape(Type type)
    {
        Type = type;
        Keys = [.. type.GetProperties()
            .Where(property => property.IsDefined(typeof(KeyAttribute)))
            .OrderBy(property => property.MetadataToken)
            .Select(property => new DeclaredKey(property))];
        if (type.GetCustomAttribute<ShortFormsAttribute>() is { } forms)
        {
            ListProperty = type.GetProperty(forms.ListProperty);
            Word = forms.Word;
        }
    }

    public Type Type { get; }

    public IReadOnlyList<DeclaredKey> Keys { get; }

    public PropertyInfo? ListProperty { get; }

    public ListShape? ListForm => ListProperty is null ? null : (ListShape)Of(ListProperty.PropertyType);

    public string? Word { get; }

    /// <summary>A new record with every key at its default.</summary>
    public object Create() => Activator.CreateInstance(Type)!;

    public override Shape? Child(string step) => Key(step)?.Shape ?? ListForm?.Child(step);

    public override DeclaredKey? Key(string name) => Keys.FirstOrDefault(key => MapNode.Keys.Equals(key.Name, name));
}

internal sealed class DeclaredKey(PropertyInfo property)
{
    public KeyAttribute Declaration { get; } = property.GetCustomAttribute<KeyAttribute>()!;

    public bool IsRequired { get; } = property.IsDefined(typeof(RequiredMemberAttribute));

    public PropertyInfo Property => property;

    public string Name => Declaration.Name;

    public NumberRange Range => new(Declaration.Min, Declaration.Max);

    public Shape Shape => Shape.Of(property.PropertyType);

    /// <summary>The property's initial value as a file would give it, where it has one.</summary>
    public Node? Default => !IsRequired && property.GetValue(Activator.CreateInstance(property.ReflectedType!)) is { } value
        ? Unbinder.ToNode(value, Shape, new Origin($"the default of {Name}"))
        : null;

    /// <summary>The default, unless it is only an empty text, list or section.</summary>
    public Node? StatedDefault => Default is ScalarNode { Text: "" } or ListNode { Items: [] } or MapNode { Entries: [] } ? null : Default;
}
