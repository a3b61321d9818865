using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Tests.Link;

namespace LocoCtrl.Tests.Input;

/// <summary>The fixtures are files as a release saved them, so they are never edited.</summary>
public class ReleasedFormatTests : InputTest
{
    [Theory]
    [InlineData("format-1-scenario.yaml")]
    [InlineData("format-1-vehicle.yaml")]
    public void A_saved_file_opens_with_every_value(string name)
    {
        string[] opened = [.. Values(ScenarioLoader.Load(Bytes.Fixture("format-1-scenario.yaml"), [])).Split('\n').Select(line => line.Trim())];

        // The unit is opened with its store's 4.5 t on board.
        string[] saved = [.. File.ReadLines(Bytes.Fixture(name))
            .Where(line => line.Split(':')[0] is not ("format" or "vehicle"))
            .Select(line => line == "mass_t: 64" ? "mass_t: 68.5" : line.Trim())];

        Assert.NotEmpty(saved);
        Assert.All(saved, line => Assert.Contains(line, opened));
    }
}
