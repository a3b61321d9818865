using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Envelope;

/// <summary>
/// Draws a whole scenario from the envelope: stock, train, line, rail, the driver's moves and perhaps one fault.
/// Every case takes the same count of numbers in the same order, used or not, so that a search can change one choice and keep the rest.
/// </summary>
internal static class DrawnCase
{
    public const double DurationS = 45;

    private const int Patches = 2;
    private const int Moves = 6;
    private const double MostTrailingT = 6000;

    /// <summary>Starting and running resistance together, roughly, to size a train by.</summary>
    private const double ResistancePermille = 3;

    /// <param name="sets">The user's `--set`. The train is sized for the vehicle that they make; they are not in the text.</param>
    /// <param name="faultShare">How likely it is to have a fault.</param>
    public static string Yaml(Dice dice, IReadOnlyList<string> sets, double faultShare)
    {
        DrawnStock stock = DrawnStock.Draw(dice);
        bool ownVehicle = sets.Any(set => Assignment.Parse(set).IsUnder("vehicle"));
        string head = ownVehicle ? $"vehicle: {stock.Vehicle}" : $"vehicle: {stock.Vehicle}\n{stock.Keys}";
        int units = dice.Pick(1, 1, 1, 1, 2, 3);
        Scenario bare = ScenarioLoader.Parse(head, [.. sets.Where(ShapesTheTrain)]);
        if (ownVehicle)
        {
            bool mine = bare.Spec.Rail.Condition is >= RailCondition.MineSanded and <= RailCondition.MineDirty;
            stock = stock with { Hauls = bare.Spec.Train.TrailingMassT == 0, Mine = mine };
        }

        if (stock.Hauls && units > 1 && bare.Units.Count == 1)
        {
            head += $"\nunits: {units}";
            bare = ScenarioLoader.Parse(head, [.. sets.Where(ShapesTheTrain)]);
        }

        bool hillStart = dice.Chance(0.2);
        (string rail, double peak) = Rail(dice, stock, hillStart);
        string fault = Fault(dice, bare, faultShare);
        bool onField = dice.Chance(0.6) || fault != "";
        double topKmh = bare.MaxSpeedKmh;
        double startKmh = dice.Pick(0, dice.Between(0, Math.Min(topKmh, 20)), dice.Between(0, topKmh / 2), dice.Between(0, topKmh));
        string[] lines =
        [
            head,
            Train(dice, stock, bare, hillStart, peak),
            rail,
            dice.Pick("", "", "direction: reverse"),
            onField ? "plant: { realism: field }" : "",
            hillStart ? "" : Invariant($"start_speed_kmh: {Math.Min(startKmh, topKmh)}"),
            Driver(dice, hillStart),
            fault,
            Invariant($"duration_s: {DurationS}\nseed: {(int)dice.Between(1, 1000)}"),
        ];
        return string.Concat(lines.Where(line => line != "").Select(line => line + "\n"));
    }

    private static bool ShapesTheTrain(string set) => ((string[])["vehicle", "vehicle_overrides", "units", "extra_units"]).Any(Assignment.Parse(set).IsUnder);

    /// <summary>Returns the keys, and the rail's peak adhesion where they set it.</summary>
    private static (string Keys, double Peak) Rail(Dice dice, DrawnStock stock, bool hillStart)
    {
        string condition = stock.Rail(dice);
        double peak = dice.Spread(hillStart ? 0.1 : SafetyEnvelope.LeastAdhesion, stock.Mine ? 0.21 : 0.4);
        bool natural = dice.Chance(0.25);
        string[] patches = [.. Enumerable.Range(0, Patches).Select(_ => Patch(dice, stock)).Where(patch => patch != "")];
        string keys = $"rail:\n  condition: {condition}" + (natural ? "" : Invariant($"\n  peak_adhesion: {peak}"));
        return (patches.Length == 0 ? keys : $"{keys}\n  patches:{string.Concat(patches)}", natural ? 1 : peak);
    }

    private static string Patch(Dice dice, DrawnStock stock)
    {
        bool present = dice.Chance(0.45);
        double fromM = Math.Round(dice.Spread(1, 400) - 15);
        double lengthM = Math.Round(dice.Spread(1, 300));
        double everyM = lengthM + Math.Round(dice.Spread(3, 300));
        string repeat = dice.Pick("", Invariant($", every_m: {everyM}"));
        string side = dice.Pick("", "", ", side: left", ", side: right");
        string surface = Invariant($"condition: {stock.Rail(dice)}, peak_adhesion: {dice.Spread(SafetyEnvelope.LeastAdhesion, 0.3)}");
        return present ? Invariant($"\n    - {{ from_m: {fromM + 0.0:0}, to_m: {fromM + lengthM:0}{repeat}{side}, {surface} }}") : "";
    }

    /// <summary>A hill start gets a train that takes most of the force, since that is where a start goes wrong.</summary>
    private static string Train(Dice dice, DrawnStock stock, Scenario bare, bool hillStart, double peak)
    {
        bool alone = dice.Chance(0.25) && stock.Hauls;
        double steepest = alone ? SafetyEnvelope.SteepestAlonePermille : SafetyEnvelope.SteepestPermille;
        double anyGrade = dice.Pick(0, dice.Between(-10, 10), dice.Between(-steepest, steepest), dice.Between(-steepest, steepest));
        double climb = dice.Between(5, steepest);
        double ownT = bare.Units.Sum(unit => unit.MassT);
        double forceKn = Math.Min(bare.Units.Sum(unit => unit.Drive.MaxForceKn), peak * ownT * Si.GravityMps2);
        double startableT = (dice.Between(0.5, 0.96) * forceKn * Si.Kilo / (Si.GravityMps2 * (climb + ResistancePermille))) - ownT;
        double anyT = ownT * dice.Spread(0.5, 25);
        double massT = Dice.Rounded(Math.Clamp(hillStart ? startableT : anyT, ownT / 4, MostTrailingT));
        double brakeMps2 = dice.Pick(0, dice.Between(0.2, 0.9), dice.Between(0.2, 0.9));
        string track = Invariant($"track: {{ grade_permille: {(hillStart ? climb : anyGrade)} }}");
        return alone || !stock.Hauls ? track : Invariant($"train: {{ trailing_mass_t: {massT}, brake_mps2: {brakeMps2} }}\n{track}");
    }

    private static string Driver(Dice dice, bool hillStart)
    {
        List<string> moves = [];
        double atS = 0;
        bool fromBrake = dice.Chance(0.7);
        for (int i = 0; i < Moves; i++)
        {
            double pull = dice.Between(0.05, 1);
            string move = dice.Pick("-1, emergency: true", "-1", "-1", "-1", Invariant($"{-pull}"), "0", Invariant($"{pull}"), "1", "1", "1");
            double holdS = dice.Pick(dice.Spread(0.2, 5), dice.Between(3, 20), DurationS);
            if (hillStart && i < 2)
            {
                (move, holdS) = i == 0 && fromBrake ? ("-1", Math.Min(holdS, 8)) : ("1", holdS + 20);
            }

            if (atS < DurationS)
            {
                moves.Add(Invariant($"\n  - {{ at_s: {atS:0.##}, demand: {move} }}"));
            }

            atS += holdS;
        }

        return $"driver:{string.Concat(moves)}";
    }

    private static string Fault(Dice dice, Scenario bare, double faultShare)
    {
        bool present = dice.Chance(faultShare);
        int unit = dice.Pick([.. Enumerable.Range(0, bare.Units.Count)]);
        VehicleSpec vehicle = bare.Units[unit];
        FaultKind kind = dice.Pick([.. Enum.GetValues<FaultKind>().Where(each => FaultKinds.CanAct(each, bare, unit))]);
        int axle = dice.Pick([.. Enumerable.Range(0, vehicle.Axles.Count).Where(i => !FaultKinds.NeedsAMotor(kind) || vehicle.MotorOf(i) != 0)]);
        string place = FaultKinds.IsOfAnAxle(kind) ? $"axle: {bare.Units.Take(unit).Sum(ahead => ahead.Axles.Count) + axle + 1}" : $"unit: {unit + 1}";
        double share = dice.Between(0.12, 0.6) * dice.Pick(-1, 1);
        string rest = kind switch
        {
            FaultKind.SpeedSensorMiscount or FaultKind.CurrentSensorOffset or FaultKind.StoreSensorOffset => Invariant($", size: {share}"),
            FaultKind.SpeedSensorNoisy => Invariant($", size: {Dice.Rounded(5 * Math.Abs(share))}"),
            FaultKind.BrakeStuckOn => Invariant($", size: {Dice.Rounded(1.6 * Math.Abs(share))}"),
            FaultKind.LeverBroken => share > 0 ? ", size: 2" : "",
            FaultKind.StepMissed => share > 0 ? ", for_s: 0.06, every_s: 0.5" : ", for_s: 0.5",
            _ => "",
        };
        string keys = Invariant($"faults: [{{ at_s: {dice.Between(0.5, 25)}, kind: {Diagnostics.Name(kind)}, {place}{rest} }}]");
        return present ? keys : "";
    }
}
