using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Energy;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Verification;

/// <summary>The starts and top speeds of four diesel trains with no store, and the assist at which the DR1A's wheels spin.</summary>
internal sealed class DieselTrainStudy : IStudy
{
    private const double NearestStopsM = 3000;

    /// <summary>The middle of the study's 200 to 250 kW.</summary>
    private const double SpinningAssistKw = 225;

    private static readonly (string Vehicle, string Name, double StartMps2, double TopKmh)[] Trains =
        [("dr1a", "DR1A", 0.42, 86.9), ("d1", "D1", 0.40, 82.7), ("dpl1", "DPL1", 0.43, 87.1), ("del02", "DEL02", 0.40, 82.6)];

    public string Name => "dr1a";

    public string Source => "Zhalkin and Rohatyuk, Traction characteristics when accelerating diesel rail vehicles";

    public Findings Compare(CancellationToken cancel)
    {
        List<CheckedFigure> rows = [];
        foreach (var (vehicle, name, startMps2, topKmh) in Trains)
        {
            Summary Run(string keys) => new Simulator(ScenarioLoader.Parse($"{{ vehicle: {vehicle}, vehicle_overrides: {{ store: null }}, {keys} }}")).Run(cancel: cancel);

            double ourStartMps2 = Run("duration_s: 15")[SummaryKeys.MaxAcceleration];
            double ourTopKmh = Run(Invariant($"driver: fastest, track: {{ length_m: {NearestStopsM} }}"))[SummaryKeys.MaxSpeed];
            rows.Add(new CheckedFigure($"{name} starting acceleration, m/s²", startMps2, ourStartMps2, Tolerance.Percent(1), Basis.Calibrated));
            rows.Add(new CheckedFigure($"{name} top speed between stops 3 km apart, km/h", topKmh, ourTopKmh, Tolerance.AtLeast));
        }

        double assistKw = AssistStudy.SpinningAssistKw(AssistStudy.AssumedAdhesion, new StudyRequest([], null, cancel)) ?? double.NaN;
        rows.Add(new CheckedFigure("DR1A assist that spins the wheels, kW", SpinningAssistKw, assistKw, Tolerance.Factor(1.5), Basis.OrderOfMagnitude));
        return new Findings(
            rows,
            [
                "The study's converter curves are lost, so one value of each train is fitted to its starting acceleration.",
                "It gives top speeds for stops 3 to 5 km apart, and no timetable. Ours are flat out on the shortest of these, so they should be no lower.",
                "It puts the adhesion limit at 200 to 250 kW of assist, and states no adhesion.",
                Invariant($"We assume {AssistStudy.AssumedAdhesion}, and 18 t on each driven axle before the store is added."),
                "That figure moves by about 100 kW for 0.03 of adhesion: see `lococtrl study assist`.",
            ]);
    }
}
