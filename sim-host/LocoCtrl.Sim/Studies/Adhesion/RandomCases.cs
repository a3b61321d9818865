using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Envelope;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Adhesion;

/// <summary>
/// Cases from the whole envelope, at full lever on patchy rail. The rail is poorer than the lever asks for, and the
/// grade is one that the train can pull up or stop on, since utilisation says nothing otherwise.
/// </summary>
internal static class RandomCases
{
    private const double LeastPeak = 0.03;
    private const double RunS = 30;
    private const double ShortestRunS = 4;

    /// <summary>The case of a seed: odd seeds pull, and even ones brake.</summary>
    public static AdhesionCase Draw(int seed)
    {
        var dice = Dice.Seeded(seed);
        var stock = DrawnStock.Draw(dice);
        Scenario bare = stock.Load();
        VehicleSpec unit = bare.Units[0];
        bool braking = seed % 2 == 0;

        double weightKn = unit.MassT * Si.GravityMps2;
        double drivenShare = braking ? 1 : (double)unit.DrivenAxles() / unit.Axles.Count;
        double startKmh = braking ? dice.Between(0.3, 0.9) * unit.MaxSpeedKmh : dice.Pick(0, dice.Between(0, 0.5)) * unit.MaxSpeedKmh;
        double askedKn = braking ? unit.Brake.MaxForceKn : Math.Min(unit.Drive.MaxForceKn, unit.Drive.PowerKw * Si.KmhPerMps / (startKmh + (0.1 * unit.MaxSpeedKmh)));
        double peak = dice.Spread(LeastPeak, Math.Max(1.5 * LeastPeak, 0.85 * askedKn / (weightKn * drivenShare)));

        double trailingT = stock.Hauls ? Math.Round(unit.MassT * dice.Pick(0, dice.Spread(1, 30), dice.Spread(1, 30)) * Math.Min(1, 5 * peak)) : bare.Spec.Train.TrailingMassT;
        double unitsT = unit.MassT * bare.Units.Count;
        double steepest = Math.Min(trailingT > 0 ? 40 : 100, 400 * peak * drivenShare * unitsT / (unitsT + trailingT));
        string patches = string.Join(", ", Enumerable.Range(0, dice.Pick(1, 1, 2)).Select(_ => Patch(dice, stock, peak)));
        double gradePermille = dice.Between(-steepest, steepest);

        // Traction ends at the top speed, so the run ends well before.
        double gainMps2 = Si.GravityMps2 * ((1.5 * peak * drivenShare * unitsT / (unitsT + trailingT)) + (Math.Abs(gradePermille) / Si.Kilo));
        double runS = braking ? RunS : Math.Clamp(Math.Floor((unit.MaxSpeedKmh - startKmh) / Si.KmhPerMps / gainMps2), ShortestRunS, RunS);
        return new AdhesionCase(stock.Vehicle, stock.Rail(dice), peak, trailingT, gradePermille, Math.Round(startKmh, 1), runS, braking ? -1 : 1, $"[{patches}]")
        {
            Seed = seed,
            Keys = $"{stock.Keys}\ndirection: {dice.Pick("forward", "reverse")}",
        };
    }

    private static string Patch(Dice dice, DrawnStock stock, double around)
    {
        double scale = stock.Mine ? 0.25 : 1;
        double fromM = Math.Round(scale * dice.Between(5, 120));
        double lengthM = Math.Ceiling(scale * dice.Spread(2, 60));
        return Invariant($"{{ from_m: {fromM}, to_m: {fromM + lengthM}, every_m: {lengthM + Math.Ceiling(scale * dice.Spread(15, 250))}, side: {dice.Pick("both", "both", "left", "right")}, ")
            + Invariant($"condition: {stock.Rail(dice)}, peak_adhesion: {Math.Max(LeastPeak, Math.Min(0.35, Dice.Rounded(around * dice.Spread(0.25, 3))))} }}");
    }
}
