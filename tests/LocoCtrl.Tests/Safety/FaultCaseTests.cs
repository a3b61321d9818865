using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Studies.Falsification;
using LocoCtrl.Sim.Studies.Faults;

namespace LocoCtrl.Tests.Safety;

/// <summary>Single faults that are easily named late, or as something else.</summary>
public class FaultCaseTests
{
    public static TheoryData<string> Cases => [.. Directory.GetFiles(Path.GetDirectoryName(Repository.Case("faults/any")), "*.yaml").Select(Path.GetFileNameWithoutExtension).Order()];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_fault_is_named_in_time_as_what_it_is_and_locks_no_wheel(string name)
    {
        Scenario scenario = ScenarioLoader.Load(Repository.Case($"faults/{name}"));

        Trial trial = Trial.Of(new Simulator(scenario), until: null, CancellationToken.None);

        Assert.Contains(trial.Reports, report => FaultNames.Fits(scenario.Spec.Faults[0].Kind, report.Code));
        Assert.Empty(trial.Violations);
    }

    [Fact]
    public void A_slip_controller_that_has_no_demand_is_not_blamed_for_a_reading()
    {
        Summary run = new Simulator(ScenarioLoader.Load(Repository.Case("faults/miscount-under-the-last-line"))).Run();

        Assert.Equal(["speed-sensor-implausible"], run.Faults.Select(fault => fault.Code));
    }
}
