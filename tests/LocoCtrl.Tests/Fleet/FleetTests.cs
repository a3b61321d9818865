using System.Text.Json;
using LocoCtrl.Sim.Studies.Fleet;

namespace LocoCtrl.Tests.Fleet;

public sealed class FleetTests : IDisposable
{
    private readonly string _folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(_folder, recursive: true);

    [Theory]
    [InlineData(25, 12.5)]
    [InlineData(50, 25)]
    [InlineData(80, 40)]
    [InlineData(300, 100)]
    public void A_uniform_distribution_gives_the_closed_forms(int moduleT, double excessT)
    {
        // The need is uniform from 100 to 300 t. Over whole modules the excess is half of one; 80 t modules
        // give (60² + 80² + 80² - 20²) / 2 / 200 = 40 t.
        string masses = string.Join('\n', Enumerable.Range(0, 4000).Select(i => $"{2000 + i}.5"));
        JsonElement result = Fleet($"mass_t\n{masses}", "--module-t", $"{moduleT}", "--coupling-ratio", "0.05", "--resistance-ratio", "2").Exits(0).Json;
        JsonElement row = result.GetProperty("modules")[0];

        Assert.Equal(excessT, row.GetProperty("mean_excess_t").GetDouble(), tolerance: 1e-6);
        Assert.Equal(excessT / 200, row.GetProperty("excess_ratio").GetDouble(), tolerance: 1e-8);
        Assert.Equal(excessT / 200 * 0.1 / 1.1, row.GetProperty("energy_excess_ratio").GetDouble(), tolerance: 1e-8);
        Assert.Equal((200 + excessT) / moduleT, row.GetProperty("mean_modules").GetDouble(), tolerance: 1e-8);
        Assert.Equal(1 - ((200 + excessT) / 300), row.GetProperty("fleet_saving").GetDouble(), tolerance: 1e-3);
    }

    [Fact]
    public void The_ratios_and_the_power_follow_from_the_duty()
    {
        // At 60 km/h a unit resists with 3.58 N/kN and wagons with 1.6; the grade and acceleration take 20.812.
        JsonElement result = Fleet("mass_t\n3000", "--module-t", "100", "--grade-permille", "10", "--acceleration-mps2", "0.1", "--adhesion", "0.2", "--speed-kmh", "60").Exits(0).Json;

        Assert.Equal(22.412 / 175.608, result.GetProperty("coupling_ratio").GetDouble(), tolerance: 1e-9);
        Assert.Equal(3.58 / 1.6, result.GetProperty("resistance_ratio").GetDouble(), tolerance: 1e-9);
        Assert.Equal(3270, result.GetProperty("modules")[0].GetProperty("rated_power_kw").GetDouble(), tolerance: 1e-6);
    }

    [Fact]
    public void A_train_that_needs_exactly_three_modules_gets_three()
    {
        JsonElement row = Fleet("mass_t\n3000", "--module-t", "70", "--coupling-ratio", "0.07").Json.GetProperty("modules")[0];

        Assert.Equal((3, 0), (row.GetProperty("max_modules").GetInt32(), row.GetProperty("mean_excess_t").GetDouble()));
    }

    [Fact]
    public void Counts_weigh_the_rows_and_a_small_fixed_locomotive_is_doubled_up()
    {
        JsonElement result = Fleet("Mass (t);Count\n1000,5;3\n4000;1\n9000;0", "--module-t", "60", "--coupling-ratio", "0.05", "--fixed-t", "150", "--trains", "10").Exits(0).Json;

        Assert.Equal(18, result.GetProperty("modules")[0].GetProperty("fleet_modules").GetInt32());
        Assert.Equal(1.25, result.GetProperty("fixed").GetProperty("mean_modules").GetDouble());
    }

    [Theory]
    [InlineData("mass_t\n3000\n-5", "--module-t 50", "masses.csv:3")]
    [InlineData("mass_kg\n3000", "--module-t 50", "Did you mean 'mass_t'?")]
    [InlineData("mass_t,count\n3000,0", "--module-t 50", "no trains")]
    [InlineData("mass_t\n3000", "--module-t 50,0", "--module-t: 0 is out of range")]
    [InlineData("mass_t\n3000", "--module-t 50,", "is not a number")]
    [InlineData("mass_t\n3000", "--module-t 50 --adhesion 25", "percent")]
    [InlineData("mass_t\n3000", "--module-t 50 --adhesion 0.05 --grade-permille 60", "cannot move even itself")]
    [InlineData("mass_t\n3000", "--module-t 50 --coupling-ratio 0.05 --grade-permille 6", "takes the place of")]
    public void Bad_input_is_refused_with_its_cause(string csv, string options, string message) => Assert.Contains(message, Fleet(csv, options.Split(' ')).Exits(2).Error);

    [Fact]
    public void The_example_gives_a_page_of_plots()
    {
        ToolRun.Of("fleet", Path.Combine(Repository.Root, "examples", "train-masses.csv"), "--module-t", "46,69", "--out", _folder).Exits(0);

        Assert.Contains("Excess traction energy", File.ReadAllText(Path.Combine(_folder, "fleet.html")));
    }

    [Theory]
    [InlineData("chme3", 1, 1500, 40)]
    [InlineData("chme3", 3, 5000, 30)]
    [InlineData("bobo", 2, 3000, 80)]
    public void The_excess_energy_formula_is_within_a_tenth_of_the_closed_loop(string vehicle, int modules, double trailingT, double speedKmh)
    {
        var (formula, measured) = new ExtraModuleTrial(vehicle, modules, trailingT, speedKmh).Run();

        Assert.InRange(formula / measured, 0.9, 1.1);
    }

    [Fact]
    public void With_every_motor_on_the_extra_module_costs_more_than_the_formula_says()
    {
        var (formula, measured) = new ExtraModuleTrial("chme3", 1, 1500, 40, Staging: false).Run();

        Assert.InRange(measured / formula, 1.2, 1.6);
    }

    [Fact]
    public void Verify_marks_the_studys_savings_as_an_order_of_magnitude() =>
        Assert.Contains("2 order of magnitude", ToolRun.Of("verify", "modular").Exits(0).Out);

    private ToolRun Fleet(string csv, params string[] options)
    {
        string path = Path.Combine(_folder, "masses.csv");
        File.WriteAllText(path, csv);
        return ToolRun.Of(["fleet", path, .. options, "--summary-only", "--json"]);
    }
}
