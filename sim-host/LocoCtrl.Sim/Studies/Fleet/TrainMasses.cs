using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Studies.Fleet;

/// <summary>The trailing masses of the trains that a fleet has to haul.</summary>
/// <param name="Rows">Each mass, and how many trains have it.</param>
internal sealed record TrainMasses(string Name, IReadOnlyList<(double MassT, double Count)> Rows)
{
    private const string MassColumn = "mass_t";
    private const string CountColumn = "count";
    private const string ExampleResource = "train-masses.csv";

    private static readonly NumberRange Masses = new(1, 50000);
    private static readonly NumberRange Counts = new(0, 1e9);

    public double Trains => Rows.Sum(row => row.Count);

    public double HeaviestT => Rows.Max(row => row.MassT);

    public static TrainMasses Read(string path) => From(Path.GetFileName(path), CsvTable.Read(path, MassColumn));

    /// <summary>The made-up distribution in examples/train-masses.csv.</summary>
    public static TrainMasses Example()
    {
        using var reader = new StreamReader(typeof(TrainMasses).Assembly.GetManifestResourceStream(ExampleResource)!);
        return From(ExampleResource, CsvTable.Parse(reader.ReadToEnd(), new Origin(ExampleResource), MassColumn));
    }

    /// <summary>The mean over all trains of something that depends on a train's mass.</summary>
    public double Mean(Func<double, double> ofMassT) => Rows.Sum(row => row.Count * ofMassT(row.MassT)) / Trains;

    private static TrainMasses From(string name, CsvTable table)
    {
        double[] massesT = table.Numbers(MassColumn, Masses);
        IEnumerable<double> counts = table.Has(CountColumn) ? table.Numbers(CountColumn, Counts) : massesT.Select(_ => 1.0);
        (double MassT, double Count)[] rows = [.. massesT.Zip(counts).Where(row => row.Second > 0)];
        return rows.Length > 0 ? new TrainMasses(name, rows) : throw table.Error(0, CountColumn, "every count is 0, so there are no trains.");
    }
}
