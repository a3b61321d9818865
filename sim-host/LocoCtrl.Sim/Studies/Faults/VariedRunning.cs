using System.Text;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Faults;

/// <summary>
/// Makes up hard but healthy running on the `field` plant, for counting false fault reports: any lever at any time on patchy rail,
/// with stalls, spins and slides, worn wheels, and every slip mode, step and sensor.
/// </summary>
internal static class VariedRunning
{
    public const double RunS = 300;

    private static readonly Stock[] Fleet =
    [
        new("chme3", 6, 3000, 80),
        new("chme3", 6, 1000, 40),
        new("chme3", 6, 600, 60, Units: 2),
        new("bobo", 4, 1500, 160),
        new("e10", 4, 60, 15, Mine: true),
        new("metro-765", 4, null, 70),
        new("dr1a", 4, null, 80),
    ];

    /// <summary>The scenario file of one run.</summary>
    public static string Yaml(int seed)
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        double Between(double low, double high) => Math.Round(double.Lerp(low, high, random.NextDouble()), 3);

        Stock stock = Pick(Fleet);
        string[] rails = stock.Mine ? ["mine-dry", "mine-wet", "mine-dirty", "mine-sanded"] : ["dry", "wet", "leaves", "oil"];
        var yaml = new StringBuilder();
        void Line(FormattableString line) => yaml.AppendLine(Invariant(line));

        Line($"vehicle: {stock.Vehicle}");
        if (stock.MostTrailingT is double mostT)
        {
            Line($"units: {stock.Units}");
            Line($"train: {{ trailing_mass_t: {Pick(0, Between(0, mostT), Between(0, mostT))} }}");
        }

        Line($"track: {{ grade_permille: {Pick(0, Between(-6, 12))} }}");
        Line($"start_speed_kmh: {Pick(0, Between(0, stock.MostKmh))}");
        Line($"direction: {Pick("forward", "forward", "reverse")}");
        Line($"rail:");
        Line($"  condition: {Pick(rails)}");
        Line($"  patches:");
        for (int i = 0; i < 3; i++)
        {
            double fromM = Between(-10, 150);
            double lengthM = Pick(Between(1, 6), Between(5, 80));
            Line($"    - {{ from_m: {fromM}, to_m: {fromM + lengthM:0.###}, every_m: {lengthM + Between(5, 400):0.###}, side: {Pick("both", "both", "left", "right")},");
            Line($"        condition: {Pick(rails)}, peak_adhesion: {Between(0.04, 0.3)} }}");
        }

        Line($"controller:");
        Line($"  slip: {Pick("adaptive", "adaptive", "adaptive", Pick("threshold", "creep-pi", "observer"), "off")}");
        Line($"  step_ms: {Pick(10, 20, 20, 20, 50)}");
        Line($"  allocation: {Pick("per-axle", "per-axle", "per-axle", "bogie", "all")}");
        Line($"  sanding: {Pick("true", "false", "false")}");
        Line($"sensors: {{ pulses_per_motor_rev: {Pick(100, 256, 1024, 1024)} }}");
        Line($"plant:");
        Line($"  realism: field");
        Line($"  wheel_inertia_factor: {Between(0.7, 1.3)}");
        Line($"  brake_force_factor: {Between(0.8, 1.2)}");
        Line($"  wheel_wear_percent: [{string.Join(", ", Enumerable.Range(0, stock.Axles).Select(_ => Invariant($"{Between(0, 2.5)}")))}]");
        Line($"driver:");

        // Times are written to the millisecond, and none may round up to that of the last step.
        for (double atS = 0; atS < RunS - 0.001; atS += Pick(Between(0.5, 5), Between(5, 40)))
        {
            Line($"  - {{ at_s: {atS:0.###}, demand: {Pick(1, 1, 1, Between(0, 1), 0, Between(-1, 0), -1)} }}");
        }

        // A last step that is not a braking one, so that a stop does not end the run.
        Line($"  - {{ at_s: {RunS}, demand: 0 }}");
        Line($"duration_s: {RunS}");
        Line($"seed: {seed}");
        return yaml.ToString();
    }

    /// <param name="MostTrailingT">Null for a train with a fixed formation.</param>
    private sealed record Stock(string Vehicle, int Axles, double? MostTrailingT, double MostKmh, int Units = 1, bool Mine = false);
}
