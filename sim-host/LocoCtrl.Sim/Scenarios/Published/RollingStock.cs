using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Scenarios.Published;

/// <summary>Finds the vehicles of one train in a railtoolkit rolling-stock file.</summary>
internal static class RollingStock
{
    public static bool Describes(MapNode document) => (document.Child("vehicles") ?? document.Child("trains")) is not null;

    /// <summary>The vehicles in order, at least one of them powered.</summary>
    /// <param name="id">A train's id, or that of a powered vehicle to run by itself.</param>
    public static IReadOnlyList<StockVehicle> ReadFormation(MapNode document, string? id)
    {
        var root = new Field(document);
        PublishedFields.CheckRailtoolkitVersion(root, "2022.05");
        PublishedFields.RefuseMisspelt(root, "trains", "vehicles");
        var vehicles = PublishedFields.ById(root["vehicles"]);
        var trains = root["trains"].HasValue ? PublishedFields.ById(root["trains"]) : [];

        bool picksVehicle = trains.Count == 0 || (id is not null && !trains.ContainsKey(id) && vehicles.ContainsKey(id));
        return picksVehicle ? [ReadAlone(vehicles, id, root["vehicles"])] : ReadTrain(PublishedFields.Pick(trains, id, root["trains"])["formation"], vehicles);
    }

    private static StockVehicle ReadAlone(OrderedDictionary<string, Field> vehicles, string? id, Field list)
    {
        var powered = new OrderedDictionary<string, Field>(vehicles.Where(vehicle => StockVehicle.HasPower(StockVehicle.TypeOf(vehicle.Value))));
        return powered.Count == 0 || (id is not null && vehicles.ContainsKey(id) && !powered.ContainsKey(id))
            ? throw list.Error("a wagon or coach cannot run by itself. Name a traction unit, a multiple unit, or a train that has one.")
            : new StockVehicle(PublishedFields.Pick(powered, id, list));
    }

    private static List<StockVehicle> ReadTrain(Field formation, OrderedDictionary<string, Field> vehicles)
    {
        var read = new Dictionary<string, StockVehicle>();
        var train = new List<StockVehicle>();
        foreach (Field place in formation.Items())
        {
            string id = place.Text("a vehicle's id");
            if (!vehicles.TryGetValue(id, out Field keys))
            {
                throw place.Error($"{Wording.Quote(id)} is not among the vehicles of this file. {Wording.Suggest(id, vehicles.Keys)}");
            }

            train.Add(read[id] = read.GetValueOrDefault(id) ?? new StockVehicle(keys));
        }

        int units = train.Count(vehicle => vehicle.IsPowered);
        return ScenarioLoader.UnitCounts.Contains(units)
            ? train
            : throw formation.Error($"the train has {units} traction units or multiple units; allowed: {ScenarioLoader.UnitCounts}.");
    }
}
