using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Driving;

public sealed class PublishedLineRunTests
{
    [SkippableTheory]
    [InlineData("freight", "const", 745.070)]
    [InlineData("freight", "slope", 840.817)]
    [InlineData("freight", "speed", 750.453)]
    [InlineData("local", "const", 391.615)]
    [InlineData("local", "slope", 395.515)]
    [InlineData("local", "speed", 523.315)]
    public void The_fastest_run_takes_TrainRuns_time(string train, string path, double expectedS)
    {
        Summary run = Fastest(Stock(train), $"trainruns/paths/{path}.yaml", "rail.peak_adhesion=0.6", "plant.point_mass=true");

        Assert.False(run.End.Failed, run.End.Message);
        Assert.InRange(run[SummaryKeys.Duration], 0.99 * expectedS, 1.01 * expectedS);
    }

    [SkippableTheory]
    [InlineData("local", "CH_Stadelhofen_Altstetten", 5790)]
    [InlineData("local", "CH_StGallen_Wil", 29556.1, "controller.step_ms=50")]
    [InlineData("freight", "CH_StGallen_Wil", 29556.1)]
    [InlineData("chme3", "CH_Stadelhofen_Altstetten", 5790, "train.trailing_mass_t=500", "rail.condition=wet")]
    [InlineData("bobo", "CH_Stadelhofen_Altstetten", 5790, "units=2", "train.trailing_mass_t=700", "train.brake_mps2=0.9")]
    public void A_TTOBench_line_is_run_to_its_end_within_its_limits(string train, string line, double lengthM, params string[] sets)
    {
        Summary run = Fastest(BuiltIns.Vehicles.Find(train) ?? Stock(train), $"ttobench/{line}.json", sets);

        Assert.False(run.End.Failed, run.End.Message);
        Assert.Equal(lengthM, run[SummaryKeys.Distance], 1.0);
        Assert.InRange(run[SummaryKeys.MaxOverspeed], 0, 1);
        Assert.InRange(run[SummaryKeys.MaxStopError], 0, 1);
    }

    private static string Stock(string train) => Repository.ReferenceData($"trainruns/trains/{train}.yaml");

    private static Summary Fastest(string vehicle, string line, params string[] sets) =>
        new Simulator(ScenarioLoader.Parse($"{{ vehicle: '{vehicle}', track: {{ file: '{Repository.ReferenceData(line)}' }}, driver: fastest }}", sets)).Run();
}
