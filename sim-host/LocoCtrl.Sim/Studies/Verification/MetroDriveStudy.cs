using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Verification;

/// <summary>The two metro trains on the test section, in closed loop.</summary>
internal sealed class MetroDriveStudy : IStudy
{
    private const double EnergyPercent = 6;
    private const double NetEnergyPercent = 8;

    /// <summary>Against the study's own method there is only our driver and our lags to allow for.</summary>
    private const double RecomputedPercent = 4;

    private static readonly Printed Series765 = new("81-765", 1.195, 54.2, 29.4);
    private static readonly Printed Neva = new("Neva", 0.8237, 68.44, 34.2);

    public string Name => "metro";

    public string Source => "A comparison of the drive energy of the 81-765 and 81-556 Neva trains on the GOST R 50850-96 test section";

    public Findings Compare(CancellationToken cancel)
    {
        Scenario scenario = ScenarioLoader.Load("metro-765-section");
        CheckedFigure[] rows765 = Rows(Series765, new Simulator(scenario).Run(cancel: cancel));
        CheckedFigure[] rowsNeva = Rows(Neva, new Simulator(ScenarioLoader.Load("metro-neva-section")).Run(cancel: cancel));
        (double leastEnergy, double leastNet) = new IdealSection(scenario).WhPerTkm();
        static CheckedFigure Recomputed(CheckedFigure row, double value) =>
            row with { Basis = Basis.Recomputed, Corrected = value, Tolerance = Tolerance.Percent(RecomputedPercent) };
        static string Over(CheckedFigure row) => Invariant($"{100 * ((row.Ours / row.Published) - 1):0.0} %");

        return new Findings(
            [rows765[0], Recomputed(rows765[1], leastEnergy), Recomputed(rows765[2], leastNet), .. rowsNeva],
            [
                "Nothing is fitted. As in the study, each train brakes as hard as it starts, with its motors alone, and the line takes all that they give.",
                Invariant($"The 81-765's energies are {Over(rows765[1])} and {Over(rows765[2])} over the printed ones."),
                Invariant($"That misses the {EnergyPercent} % and {NetEnergyPercent} % that were aimed for, and that the Neva is held to."),
                "A point mass with the study's inputs and jerk limit, and no lag or creep, needs the recomputed figures. Ours are held to those.",
                "The study's continuous currents are not compared, since it gives no line voltage.",
            ]);
    }

    private static CheckedFigure[] Rows(Printed printed, Summary run) =>
    [
        new($"{printed.Train} greatest acceleration, m/s²", printed.AccelerationMps2, run[SummaryKeys.MaxAcceleration], Tolerance.Percent(4)),
        new($"{printed.Train} energy, Wh/tkm", printed.WhPerTkm, run[SummaryKeys.Energy], Tolerance.Percent(EnergyPercent)),
        new($"{printed.Train} energy with regeneration, Wh/tkm", printed.NetWhPerTkm, run[SummaryKeys.NetEnergy], Tolerance.Percent(NetEnergyPercent)),
    ];

    private sealed record Printed(string Train, double AccelerationMps2, double WhPerTkm, double NetWhPerTkm);
}
