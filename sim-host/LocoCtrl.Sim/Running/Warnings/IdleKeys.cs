using System.Collections;
using System.Reflection;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Sim.Running.Warnings;

/// <summary>Walks the keys that the user wrote, beside their declarations, and names each whose <see cref="NeedsAttribute"/> is not met.</summary>
internal static class IdleKeys
{
    /// <param name="run">Null before the run.</param>
    public static IEnumerable<string> Of(Scenario scenario, Summary? run, string? ownController)
    {
        if (scenario.Source is not { } source)
        {
            return [];
        }

        var lead = new Needs(scenario, scenario.Units[0], run, ownController);
        IEnumerable<(Field Key, string Lack)> own = Walk(new Field(source.Own), Shape.Section<ScenarioSpec>(), scenario.Spec, scenario.Units[0], lead.Lack);
        IEnumerable<(Field Key, string Lack)> ofVehicles = source.Vehicles.SelectMany(vehicle =>
        {
            var needs = new Needs(scenario, vehicle.Spec, run);
            return Walk(new Field(vehicle.Keys), Shape.Section<VehicleSpec>(), vehicle.Spec, null, (need, value) => Needs.IsOfTheVehicle(need) ? needs.Lack(need, value) : null);
        });

        // An override is met twice, in the scenario and in the vehicle that it is laid over.
        return own.Concat(ofVehicles.Where(idle => !BuiltIns.Holds(idle.Key.Origin)))
            .DistinctBy(idle => idle.Key.Node, ReferenceEqualityComparer.Instance)
            .Select(idle => $"{idle.Key.Path} cannot act as given: {idle.Lack}.");
    }

    /// <param name="value">What the keys were bound to.</param>
    /// <param name="overridden">The vehicle that an overlay of vehicle keys became, where it is to be walked.</param>
    private static IEnumerable<(Field, string)> Walk(Field field, Shape shape, object? value, VehicleSpec? overridden, Func<Need, object, string?> lackOf) =>
        (field.Node, shape, value) switch
        {
            (MapNode, OverlayShape overlay, _) when overridden is not null => Walk(field, overlay.Target, overridden, null, lackOf),
            (ListNode, SectionShape { ListForm: { } list } section, not null) => Walk(field, list, section.ListProperty!.GetValue(value), null, lackOf),
            (ListNode, ListShape list, IEnumerable items) => field.Items().Zip(items.Cast<object>()).SelectMany(item => Walk(item.First, list.Item, item.Second, null, lackOf)),
            (MapNode, SectionShape section, not null) => section.Keys.Where(key => field[key.Name].HasValue).SelectMany(key =>
            {
                object? given = key.Property.GetValue(value);
                string? lack = given is null ? null : key.Property.GetCustomAttribute<NeedsAttribute>()?.All.Select(need => lackOf(need, given)).FirstOrDefault(text => text is not null);
                return lack is null || IsDefault(key, section, given) ? Walk(field[key.Name], key.Shape, given, overridden, lackOf) : [(field[key.Name], lack)];
            }),
            _ => [],
        };

    /// <summary>To spell out a default asks for nothing.</summary>
    private static bool IsDefault(DeclaredKey key, SectionShape section, object? given) =>
        !key.IsRequired && (given is ICollection { Count: 0 } || Equals(given, key.Property.GetValue(section.Create())));
}
