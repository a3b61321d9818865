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
    private const double PointMassPercent = 4;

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
        static CheckedFigure Explained(CheckedFigure row, double least) =>
            row with { IsKnownMiss = !row.Passed && Tolerance.Percent(PointMassPercent).Allows(least, row.Ours) };
        static string Excess(CheckedFigure row) => Invariant($"{100 * ((row.Ours / row.Published) - 1):0.0} %");

        return new Findings(
            [rows765[0], Explained(rows765[1], leastEnergy), Explained(rows765[2], leastNet), .. rowsNeva],
            [
                "Nothing is fitted. As in the study, each train brakes as hard as it starts, with its motors alone, and the line takes all that they give.",
                Invariant($"The 81-765's energies are {Excess(rows765[1])} and {Excess(rows765[2])} above the printed ones."),
                Invariant($"A point mass with the study's inputs, held to its jerk limit into the stop, with no lag or creep, already needs {leastEnergy:0.00} and {leastNet:0.00} Wh/tkm."),
                Invariant($"A miss counts as known while ours is within {PointMassPercent} % of those."),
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
