using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Envelope;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Energy;

/// <summary>A kind of service, from which a seed draws a line and a timetable. One motor car stands for its train, with its share of the trailers.</summary>
/// <param name="Keys">The scenario's other keys.</param>
/// <param name="StopAheadM">Null for a unit with no engine, which has no use for the run-in switch.</param>
internal sealed record DrawnTimetable(
    string Vehicle,
    string Keys,
    (double Least, double Most) TrailingT,
    (double Least, double Most) LegM,
    double SteepestPermille,
    double LimitKmh,
    double BrakingMps2,
    double? StopAheadM)
{
    /// <summary>The firmware was tuned on seeds from here up, and on no others.</summary>
    public const int FirstTuningSeed = 1_000_000;

    private const int Legs = 4;
    private const double LeastDwellS = 20;
    private const double MostDwellS = 300;
    private const double NoticeS = 15;

    // Running time beyond the least, as a share of that.
    private const double LeastSupplement = 0.05;
    private const double MostSupplement = 0.25;

    /// <summary>For the ramps of traction and brake, which the estimate of the least time leaves out.</summary>
    private const double RampsS = 4;
    private const double EstimateStepS = 0.1;

    public static IReadOnlyList<DrawnTimetable> All { get; } =
    [
        new("dr1a", "", (109, 109), (2000, 8000), 10, 100, 0.5, 1000),
        new("chme3-battery", "", (300, 900), (200, 1500), 3, 25, 0.15, 150),

        // The yardstick is energy, so the store is not held back for the peaks of current.
        new("metro-765-capacitor", "supply: { receptivity: 0 }\ncontroller: { energy: { line_base_kw: 0 } }", (20.9, 20.9), (800, 2500), 25, 80, 1, null),
    ];

    /// <summary>The scenario file. The same unit with no store can keep its times.</summary>
    public string Draw(int seed)
    {
        Dice dice = Dice.Seeded(seed);
        double trailingT = dice.Between(TrailingT.Least, TrailingT.Most);
        List<double> stopsM = [];
        List<(double FromM, double Permille)> grades = [];
        for (double atM = 0; stopsM.Count < Legs; stopsM.Add(atM))
        {
            atM += dice.Between(LegM.Least, LegM.Most);
        }

        for (double atM = 0; atM < stopsM[^1]; atM += Math.Round(dice.Between(0.25, 1) * LegM.Least))
        {
            grades.Add((atM, Math.Round(dice.Between(-SteepestPermille, SteepestPermille), 1)));
        }

        string line = Invariant($$"""
            vehicle: {{Vehicle}}
            units: 1
            train: { trailing_mass_t: {{trailingT}}, service_braking_mps2: {{BrakingMps2}} }
            track:
              length_m: {{stopsM[^1]}}
              speed_limit_kmh: {{LimitKmh}}
              stops_m: [{{string.Join(", ", stopsM[..^1].Select(stopM => Invariant($"{stopM}")))}}]
              grade_permille: {{grades[0].Permille}}
              changes: [{{string.Join(", ", grades.Skip(1).Select(grade => Invariant($"{{ from_m: {grade.FromM}, grade_permille: {grade.Permille} }}")))}}]
            seed: {{seed}}
            {{Keys}}
            """);
        var train = new Train(ScenarioLoader.Parse(line));
        string[] legs = [.. stopsM.Select((stopM, i) => Leg(LeastTimeS(train, i == 0 ? 0 : stopsM[i - 1], stopM)))];
        string runIn = StopAheadM is null ? "" : Invariant($"  stop_ahead_m: {StopAheadM}\n  departure_notice_s: {NoticeS}\n");
        return Invariant($"{line.TrimEnd()}\ndriver:\n{runIn}  legs: [{string.Join(", ", legs)}]\n");

        string Leg(double leastS) =>
            Invariant($"{{ run_time_s: {leastS * (1 + dice.Between(LeastSupplement, MostSupplement)):0}, dwell_s: {dice.Between(LeastDwellS, MostDwellS):0} }}");
    }

    /// <summary>Flat out with no assist, as a point with no lag.</summary>
    private double LeastTimeS(Train train, double fromM, double toM)
    {
        double timeS = RampsS;
        double speedMps = 0;
        for (double atM = fromM; speedMps * speedMps < 2 * BrakingMps2 * (toM - atM); atM += speedMps * EstimateStepS)
        {
            double netN = train.AvailableN(speedMps) - train.Resistance.AtN(speedMps) - train.LineForceAtN(atM);
            speedMps = Math.Min(LimitKmh / Si.KmhPerMps, speedMps + (netN / train.InertialMassKg * EstimateStepS));
            timeS += EstimateStepS;
        }

        return timeS + (speedMps / BrakingMps2);
    }
}
