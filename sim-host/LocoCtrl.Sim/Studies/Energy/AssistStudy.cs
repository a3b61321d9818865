using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Energy;

/// <summary>The DR1A's start on a full store with more and more assist, and where that passes the adhesion limit.</summary>
internal static class AssistStudy
{
    /// <summary>The traction-calculation rules' design adhesion for a diesel at 5 km/h, where the force is greatest.</summary>
    public const double AssumedAdhesion = 0.27;

    private const string Start = "{ vehicle: dr1a, vehicle_overrides: { store: { start_percent: 100 } }, controller: { energy: { engine_off: false } } }";
    private const string NoGripLimit = "controller.energy.assist_adhesion=0.8";
    private const double RunS = 130;
    private const double TrialS = 15;
    private const double SampleS = 0.5;
    private const double TimedKmh = 60;
    private const double MostAssistKw = 512;
    private const int Bisections = 7;

    /// <summary>Well past the peak of any creep curve at these speeds.</summary>
    private const double SpinMps = 1;

    private static readonly double[] AssistsKw = [0, 100, 200, 300];
    private static readonly double[] Adhesions = [0.24, AssumedAdhesion, 0.3];

    public static StudyReport Run(StudyRequest request)
    {
        Acceleration[] runs = Cores.Map(AssistsKw, assistKw => Accelerate(assistKw, request), request.Progress, request.Cancel);
        object?[][] limits = Cores.Map(Adhesions, adhesion => Limit(adhesion, request), null, request.Cancel);
        return new StudyReport(
            "Acceleration of the DR1A against assist",
            [
                new Plot("Acceleration against speed", "Speed, km/h", "m/s²", [.. runs.Select(run => run.Curve)])
                {
                    Note = "The assist ends when the store reaches its reserve. The dip near 62 km/h is the change of converter.",
                },
            ],
            [
                new StudyTable(
                    "starts", "Starts on dry rail", ["assist_kw", "max_acceleration_mps2", "max_jerk_mps3", "time_to_speed_s"], [.. runs.Select(run => run.Row)]),
                new StudyTable(
                    "limits", "The adhesion limit", ["peak_adhesion", "assist_that_spins_kw", "slip_without_control_mps", "slip_with_control_mps"], limits),
            ],
            [
                Invariant($"Assist is per motor car, and the time is to {TimedKmh} km/h. As in the study, these starts take no account of adhesion."),
                Invariant($"The wheels count as spinning at {SpinMps} m/s of slip, with neither slip control nor a limit on the assist. The two slips are at {AssistsKw[^1]} kW."),
            ]);
    }

    /// <summary>The least assist at which the wheels run away uncontrolled; null if the most that is tried does not do it.</summary>
    public static double? SpinningAssistKw(double adhesion, StudyRequest request)
    {
        bool Spins(double assistKw) => SlipMps(assistKw, adhesion, controlled: false, request) > SpinMps;
        double spinningKw = Bisection.Narrow(0, MostAssistKw, Bisections, assistKw => !Spins(assistKw)).High;
        return spinningKw < MostAssistKw ? spinningKw : null;
    }

    private static object?[] Limit(double adhesion, StudyRequest request) =>
    [
        adhesion,
        SpinningAssistKw(adhesion, request),
        SlipMps(AssistsKw[^1], adhesion, controlled: false, request),
        SlipMps(AssistsKw[^1], adhesion, controlled: true, request),
    ];

    private static double SlipMps(double assistKw, double adhesion, bool controlled, StudyRequest request)
    {
        string[] control = controlled ? [] : ["controller.slip=off", NoGripLimit];
        return Load(assistKw, TrialS, request, [Invariant($"rail.peak_adhesion={adhesion}"), .. control]).Run(cancel: request.Cancel)[SummaryKeys.MaxSlip];
    }

    private static Simulator Load(double assistKw, double durationS, StudyRequest request, params string[] sets) => new(ScenarioLoader.Parse(
        Start, [.. request.Sets, Invariant($"vehicle_overrides.store.assist_kw={assistKw}"), Invariant($"duration_s={durationS}"), .. sets]));

    private static Acceleration Accelerate(double assistKw, StudyRequest request)
    {
        Simulator run = Load(assistKw, RunS, request, NoGripLimit);
        List<double> speedsKmh = [];
        List<double> accelerationsMps2 = [];
        (double TimeS, double SpeedMps) last = (0, run.Train.SpeedMps);
        double? timedS = null;
        Summary summary = run.Run(Sample, request.Cancel);
        return new Acceleration(
            new Series(Invariant($"{assistKw} kW"), speedsKmh, accelerationsMps2), [assistKw, summary[SummaryKeys.MaxAcceleration], summary[SummaryKeys.MaxJerk], timedS]);

        void Sample()
        {
            double speedMps = run.Train.SpeedMps;
            timedS ??= speedMps * Si.KmhPerMps >= TimedKmh ? run.TimeS : null;
            if (run.TimeS >= last.TimeS + SampleS)
            {
                speedsKmh.Add(0.5 * (speedMps + last.SpeedMps) * Si.KmhPerMps);
                accelerationsMps2.Add((speedMps - last.SpeedMps) / (run.TimeS - last.TimeS));
                last = (run.TimeS, speedMps);
            }
        }
    }

    private sealed record Acceleration(Series Curve, object?[] Row);
}
