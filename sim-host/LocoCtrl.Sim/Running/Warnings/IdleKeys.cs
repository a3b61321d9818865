using System.Collections;
using System.Reflection;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Running.Warnings;

/// <summary>
/// Walks the keys that the user wrote, beside their declarations, and names each whose <see cref="NeedsAttribute"/> is not met.
/// It keeps to plain loops, since every run pays for compiling it.
/// </summary>
/// <param name="overridden">The vehicle that the scenario's overrides became. Null in a vehicle file, which is asked only what concerns the vehicle.</param>
/// <param name="found">The warning for each value. An override is met twice, in the scenario and in the vehicle that it is laid over.</param>
internal sealed class IdleKeys(Needs needs, VehicleSpec? overridden, Dictionary<object, string> found)
{
    /// <param name="run">Null before the run.</param>
    public static IEnumerable<string> Of(Scenario scenario, Summary? run, string? ownController, bool gainsAreUsed)
    {
        var found = new Dictionary<object, string>(ReferenceEqualityComparer.Instance);
        if (scenario.Source is { } source)
        {
            VehicleSpec lead = scenario.Units[0];
            new IdleKeys(new Needs(scenario, lead, run, ownController, gainsAreUsed), lead, found).Walk(new Field(source.Own), Shape.Section<ScenarioSpec>(), scenario.Spec);
            foreach (var (keys, vehicle) in source.Vehicles)
            {
                if (!BuiltIns.Holds(keys.Origin))
                {
                    new IdleKeys(new Needs(scenario, vehicle, run), null, found).Walk(new Field(keys), Shape.Section<VehicleSpec>(), vehicle);
                }
            }
        }

        return found.Values;
    }

    /// <summary>To spell out a default asks for nothing.</summary>
    private static bool IsDefault(DeclaredKey key, SectionShape section, object given) =>
        !key.IsRequired && (given is ICollection { Count: 0 } || given.Equals(key.Property.GetValue(section.Create())));

    /// <param name="value">What the keys were bound to.</param>
    private void Walk(Field field, Shape shape, object value)
    {
        switch (shape)
        {
            case OverlayShape overlay when overridden is not null:
                Walk(field, overlay.Target, overridden);
                break;

            case SectionShape { ListForm: { } list } section when field.Node is ListNode:
                Walk(field, list, section.ListProperty!.GetValue(value)!);
                break;

            case SectionShape section:
                foreach (DeclaredKey key in section.Keys)
                {
                    Check(field[key.Name], key, section, value);
                }

                break;

            case ListShape { Item: SectionShape item } when value is IList items:
                for (int i = 0; i < items.Count; i++)
                {
                    Walk(field[i], item, items[i]!);
                }

                break;
        }
    }

    private void Check(Field field, DeclaredKey key, SectionShape section, object owner)
    {
        if (!field.HasValue || (overridden is null && BuiltIns.Holds(field.Origin)) || key.Property.GetValue(owner) is not { } given)
        {
            return;
        }

        foreach (Need need in key.Property.GetCustomAttribute<NeedsAttribute>()?.All ?? [])
        {
            if ((overridden is not null || Needs.IsOfTheVehicle(need)) && needs.Lack(need, given) is { } lack && !IsDefault(key, section, given))
            {
                found.TryAdd(field.Node!, $"{field.Path} cannot act as given: {lack}.");
                return;
            }
        }

        Walk(field, key.Shape, given);
    }
}
