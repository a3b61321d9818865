using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Scenarios.Published;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>Reads a built-in vehicle, a vehicle file, railtoolkit rolling stock or a TTOBench train.</summary>
internal static class VehicleLoader
{
    public const string BaseKey = "based_on";

    /// <summary>The vehicle, or the first traction unit of a published train.</summary>
    public static VehicleSpec Load(string nameOrPath) =>
        Bind((Find(nameOrPath, "") ?? throw new InputException(BuiltIns.Vehicles.NotFound(nameOrPath, "")))[0]);

    /// <summary>The vehicle documents that a key names: one, or one for each traction unit of a published train.</summary>
    public static IReadOnlyList<MapNode> Read(Field reference)
    {
        string name = reference.Text($"a built-in vehicle ({string.Join(", ", BuiltIns.Vehicles.Names)}) or a vehicle file");
        return Find(name, reference.Origin.Folder) ?? throw reference.Error(BuiltIns.Vehicles.NotFound(name, reference.Origin.Folder));
    }

    public static VehicleSpec Bind(MapNode document)
    {
        var vehicle = Binder.Bind<VehicleSpec>(document);
        VehicleChecks.Check(vehicle, new Field(document));
        return vehicle.AsBuilt();
    }

    private static IReadOnlyList<MapNode>? Find(string name, string folder)
    {
        if (BuiltIns.Vehicles.Find(name) is { } builtIn)
        {
            return [OverBase(BuiltIns.Vehicles.Read(builtIn))];
        }

        if (FileReference.Find(name, folder) is not { } file)
        {
            return null;
        }

        MapNode document = Document.Read(file.Path);
        if (RollingStock.Describes(document))
        {
            return RailtoolkitTrain.ToVehicleDocuments(RollingStock.ReadFormation(document, file.Id));
        }

        file.RefuseId();
        if (TtoBenchTrain.Describes(document))
        {
            return TtoBenchTrain.ToVehicleDocuments(document, Path.GetFileNameWithoutExtension(file.Path));
        }

        // A file that gives no name goes by its own, and not by that of the vehicle that it is based on.
        var stem = new ScalarNode(document.Origin, Path.GetFileNameWithoutExtension(file.Path), IsPlain: false);
        return [OverBase(new Field(document)["name"].HasValue ? document : document.With("name", stem))];
    }

    private static MapNode OverBase(MapNode document)
    {
        Field key = new Field(document)[BaseKey];
        if (!key.HasValue)
        {
            return document;
        }

        string name = BuiltIns.Vehicles.Names[key.Choice(BuiltIns.Vehicles.Names)];
        return Layers.Merge(OverBase(BuiltIns.Vehicles.Read(name)), document, Shape.Section<VehicleSpec>());
    }
}
