using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Verification;

/// <summary>The E10's stops and its greatest brake torques on four states of mine rail, run on the plant with slide protection off.</summary>
internal sealed class MineBrakingStudy : IStudy
{
    private const double StartMps = 1.65;
    private const double GradePermille = -30;
    private const double SevenLoadedCarsT = 7 * 4.27;
    private const int CalibrationRounds = 3;
    private const int Bisections = 10;

    /// <summary>Enough to lock the wheels on any of the rails, so that the search is not ended by the brake's rating.</summary>
    private const double BrakeRatingKn = 30;
    private const double LockTrialS = 10;
    private const double LongestStopS = 300;

    private static readonly PrintedStop Sanded = new("sanded", 1368, 30.520, 37.043);
    private static readonly PrintedStop Dry = new("dry", 1128, 37.920, 45.979);
    private static readonly PrintedStop Wet = new("wet", 828, 54.414, 65.910);
    private static readonly PrintedStop Dirty = new("dirty", 569, 86.921, 105.192);
    private static readonly PrintedStop[] Stops = [Sanded, Dry, Wet, Dirty];

    public string Name => "e10";

    public string Source => "Influencing of railtrack muddiness on braking by devices with limited friction moment on wheel, Naukovyi Visnyk NHU 1, 2011";

    public Findings Compare(CancellationToken cancel)
    {
        VehicleSpec vehicle = VehicleLoader.Load("e10");
        double newtonsPerNm = vehicle.Axles.Count / vehicle.WheelRadiusM;
        Cars fitted = Calibrate(vehicle, newtonsPerNm, cancel);
        List<CheckedFigure> rows = [];
        foreach (PrintedStop stop in Stops)
        {
            Summary run = Brake(stop, stop.TorqueNm * newtonsPerNm, fitted, LongestStopS, cancel);
            Basis basis = stop == Sanded || stop == Dirty ? Basis.Calibrated : Basis.Predicted;
            rows.Add(new CheckedFigure($"Stop on {stop.Rail} rail, m", stop.DistanceM, run[SummaryKeys.StopDistance], Tolerance.Percent(2), basis));
            rows.Add(new CheckedFigure($"Stop on {stop.Rail} rail, s", stop.TimeS, run[SummaryKeys.Duration], Tolerance.Percent(2), basis));
        }

        var torquesNm = Stops.ToDictionary(stop => stop, stop => GreatestForceN(stop, cancel) / newtonsPerNm);
        rows.AddRange(Stops.Where(stop => stop != Dry).Select(stop => new CheckedFigure(
            $"Greatest torque without lock, {stop.Rail} divided by dry rail", stop.TorqueNm / Dry.TorqueNm, torquesNm[stop] / torquesNm[Dry], Tolerance.Percent(15))));
        return new Findings(
            rows,
            [
                Invariant($"The study gives no masses. For the stops, the cars' mass and resistance are fitted to the first and last distance: {fitted.MassT:0} t and {fitted.ResistanceNPerKn:0.0} N/kN."),
                "No real train of seven cars is like that. The two predicted stops show only that the study's deceleration is linear in torque, as ours is.",
                Invariant($"The torques are found by search, with the assumed e10 and {SevenLoadedCarsT:0} t of cars: {string.Join(", ", Stops.Select(stop => Invariant($"{torquesNm[stop]:0}")))} N·m from sanded to dirty rail."),
                "Their size rests on the assumed weight and wheel, so only their ratios are compared, and those mostly follow from the study's own creep curve.",
            ]);
    }

    /// <summary>Solves for the cars under a steady deceleration, and aims off by what the plant's ramps and lags then add.</summary>
    private static Cars Calibrate(VehicleSpec vehicle, double newtonsPerNm, CancellationToken cancel)
    {
        double hardN = Sanded.TorqueNm * newtonsPerNm;
        double softN = Dirty.TorqueNm * newtonsPerNm;
        double hardM = Sanded.DistanceM;
        double softM = Dirty.DistanceM;
        for (int i = 0; i < CalibrationRounds; i++)
        {
            Cars trial = Solve();
            hardM += Sanded.DistanceM - Brake(Sanded, hardN, trial, LongestStopS, cancel)[SummaryKeys.Distance];
            softM += Dirty.DistanceM - Brake(Dirty, softN, trial, LongestStopS, cancel)[SummaryKeys.Distance];
        }

        return Solve();

        Cars Solve()
        {
            double hardMps2 = StartMps * StartMps / (2 * hardM);
            double softMps2 = StartMps * StartMps / (2 * softM);
            double inertialKg = (hardN - softN) / (hardMps2 - softMps2);
            double carsT = ((inertialKg - (vehicle.Axles.Count * vehicle.RotatingMassKg)) / Si.Kilo) - vehicle.MassT;
            double dragN = (inertialKg * hardMps2) - hardN;
            double carsN = dragN - (Si.GravityMps2 * ((GradePermille * (carsT + vehicle.MassT)) + (vehicle.Resistance.BaseNPerKn * vehicle.MassT)));
            return new Cars(carsT, carsN / (Si.GravityMps2 * carsT));
        }
    }

    private static double GreatestForceN(PrintedStop stop, CancellationToken cancel)
    {
        bool Locks(double forceN) => Brake(stop, forceN, null, LockTrialS, cancel)[SummaryKeys.LongestLock] > 0;
        return Bisection.Narrow(0, BrakeRatingKn * Si.Kilo, Bisections, forceN => !Locks(forceN)).Low;
    }

    /// <summary>Brakes every axle with one steady torque.</summary>
    /// <param name="fitted">Null for seven real cars.</param>
    private static Summary Brake(PrintedStop stop, double forceN, Cars? fitted, double durationS, CancellationToken cancel)
    {
        string cars = fitted is null
            ? Invariant($"trailing_mass_t: {SevenLoadedCarsT}")
            : Invariant($"trailing_mass_t: {fitted.MassT}, rotating_mass_factor: 1, resistance: {{ base_n_per_kn: {fitted.ResistanceNPerKn}, starting_n_per_kn: 0 }}");
        string yaml = Invariant($$"""
            vehicle: e10
            vehicle_overrides: { brake: { max_force_kn: {{BrakeRatingKn}} }, resistance: { starting_n_per_kn: 0 } }
            train: { {{cars}} }
            track: { grade_permille: {{GradePermille}} }
            rail: { condition: mine-{{stop.Rail}} }
            start_speed_kmh: {{StartMps * Si.KmhPerMps}}
            driver: [{ at_s: 0, force_kn: {{-forceN / Si.Kilo}} }]
            controller: { slip: off, allocation: all }
            duration_s: {{durationS}}
            """);
        return new Simulator(ScenarioLoader.Parse(yaml)).Run(cancel: cancel);
    }

    private sealed record PrintedStop(string Rail, double TorqueNm, double DistanceM, double TimeS);

    private sealed record Cars(double MassT, double ResistanceNPerKn);
}
