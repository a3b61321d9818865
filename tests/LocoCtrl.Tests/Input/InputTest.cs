using System.Text;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Input;

/// <summary>Gives each test a folder of its own for the files that it reads.</summary>
public abstract class InputTest : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("lococtrl-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static void AssertRefused(Func<object> read, params string[] parts)
    {
        string message = Assert.Throws<InputException>(read).Message;
        Assert.All(parts, part => Assert.Contains(part, message));
    }

    /// <summary>Every value of the scenario and its units, to compare two of them.</summary>
    private protected static string Values(Scenario scenario) =>
        YamlWriter.Write(Unbinder.ToDocument(scenario.Spec with { VehicleOverrides = null }, default))
        + string.Concat(scenario.Units.Select(unit => YamlWriter.Write(Unbinder.ToDocument(unit, default))));

    protected string Write(string name, string text, Encoding encoding = null)
    {
        string path = Path.Combine(Folder, name);
        Directory.CreateDirectory(Path.GetDirectoryName(path));
        File.WriteAllText(path, text, encoding ?? new UTF8Encoding(false));
        return path;
    }
}
