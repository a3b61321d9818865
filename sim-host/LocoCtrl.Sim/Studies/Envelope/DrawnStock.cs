using LocoCtrl.Sim.Scenarios;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Envelope;

/// <summary>A vehicle with its brake, sensors and control step, drawn from the envelope that the controller is built for.</summary>
/// <param name="Vehicle">The built-in that it is, or is based on.</param>
/// <param name="Keys">The scenario keys `vehicle_overrides`, `sensors` and `controller`, as lines of YAML.</param>
/// <param name="Hauls">It takes wagons, where a multiple unit has a formation of its own.</param>
/// <param name="Mine">It runs on the mine's rails.</param>
internal sealed record DrawnStock(string Vehicle, string Keys, bool Hauls, bool Mine)
{
    public const string RandomBase = "bobo";

    public static DrawnStock Draw(Dice dice)
    {
        bool madeUp = dice.Chance(0.4);
        string family = dice.Pick("chme3", "chme3", "bobo", "bobo", "e10", "metro", "diesel");
        string member = family switch
        {
            "chme3" => dice.Pick("chme3", "chme3", "chme3-battery"),
            "metro" => dice.Pick("metro-765", "metro-765-capacitor", "metro-neva"),
            "diesel" => dice.Pick("dr1a", "d1", "del02", "dpl1"),
            _ => dice.Pick(family),
        };
        string vehicle = madeUp ? RandomBase : member;
        bool mine = vehicle == "e10";
        (string body, string brake) = MadeUp(dice);
        string timing = BrakeTiming(dice);
        string brakeKeys = string.Join(", ", new[] { madeUp ? brake : "", timing }.Where(keys => keys != ""));
        string overrides = string.Join(", ", new[] { madeUp ? body : "", brakeKeys == "" ? "" : $"brake: {{ {brakeKeys} }}" }.Where(keys => keys != ""));

        int stepMs = dice.Pick(10, 20, 20, 20, 50);
        bool onWheel = dice.Chance(0.3);
        int pulses = onWheel ? dice.Pick(80, 100, 200) : dice.Pick(100, 256, 1024, 1024);
        string sensor = onWheel && !mine ? $"pulses_per_wheel_rev: {pulses}" : $"pulses_per_motor_rev: {Math.Max(100, pulses)}";
        string keys = (overrides == "" ? "" : $"vehicle_overrides: {{ {overrides} }}\n")
            + $"sensors: {{ {sensor} }}\ncontroller: {{ step_ms: {(mine ? Math.Min(20, stepMs) : stepMs)} }}";
        return new DrawnStock(vehicle, keys, madeUp || family is not ("metro" or "diesel"), mine);
    }

    /// <summary>The unit as the scenario loader makes it.</summary>
    public Scenario Load() => ScenarioLoader.Parse($"vehicle: {Vehicle}\n{Keys}");

    public string Rail(Dice dice) => Mine ? dice.Pick("mine-dry", "mine-wet", "mine-dirty") : dice.Pick("dry", "wet", "wet", "leaves", "oil", "eurosprinter");

    /// <summary>Half keep their own brake. The rest get a slower one, most of them with a dump valve.</summary>
    private static string BrakeTiming(Dice dice)
    {
        double buildUpS = dice.Spread(0.3, 5);
        double releaseS = Math.Min(buildUpS, dice.Between(0.2, 0.8));
        double deadS = dice.Between(0, 0.1);
        string slow = Invariant($"build_up_s: {buildUpS}");
        string dumped = Invariant($"{slow}, release_s: {releaseS}, dead_time_s: {deadS}");
        return dice.Pick("", "", "", slow, dumped, dumped);
    }

    /// <summary>Two to eight axles of 8 to 33 t, with 500 to 5,000 kg of rotating mass each.</summary>
    private static (string Body, string Brake) MadeUp(Dice dice)
    {
        int axles = dice.Pick(2, 3, 4, 4, 6, 6, 8);
        double massT = Dice.Rounded(axles * dice.Between(8, 33));
        double weightKn = massT * Si.GravityMps2;
        double forceKn = Dice.Rounded(weightKn * dice.Between(0.2, 0.36));
        double brakeKn = Dice.Rounded(weightKn * dice.Between(0.1, 0.2));
        double topKmh = dice.Pick(80, 120, 160);
        int perBogie = axles > 3 ? axles / 2 : axles;
        IEnumerable<string> places = Enumerable.Range(0, axles).Select(i =>
            Invariant($"{{ position_m: {(axles > 3 ? (i < perBogie ? 5 : -5) : 0) + (perBogie - 1) - (2 * (i % perBogie))}, bogie: {1 + (i / perBogie)} }}"));
        string drive = Invariant($"max_force_kn: {forceKn}, continuous_force_kn: {forceKn}, power_kw: {Dice.Rounded(forceKn * topKmh * dice.Between(0.15, 0.4) / Si.KmhPerMps)}, ")
            + Invariant($"lag_s: {dice.Spread(0.015, 0.06)}, field_knee: {dice.Pick(0, 0.3)}, motor_reserve: {dice.Between(1.1, 1.3)}");
        return (
            Invariant($"name: Made up, mass_t: {massT}, max_speed_kmh: {topKmh}, wheel_radius_m: {dice.Between(0.42, 0.63)}, rotating_mass_kg: {dice.Spread(500, 5000)}, ")
                + $"axles: [{string.Join(", ", places)}], drive: {{ {drive} }}",
            Invariant($"max_force_kn: {brakeKn}, electric_force_kn: {Dice.Rounded(brakeKn * dice.Pick(0, 0.5, 0.9))}"));
    }
}
