using LocoCtrl.Sim.Running;

namespace LocoCtrl.Tests.Control;

/// <summary>Scenario files that once ended in a runaway, a lock or a stall.</summary>
public class ControlCaseTests
{
    public static TheoryData<string> Cases => [.. Directory.GetFiles(Path.GetDirectoryName(Repository.Case("control/any")), "*.yaml").Select(Path.GetFileNameWithoutExtension).Order()];

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_case_meets_its_expectations_and_breaks_no_safety_rule(string name)
    {
        Summary summary = Repository.AssertMeetsExpectations($"control/{name}");

        Assert.Equal(0, summary[SummaryKeys.ViolationCount]);
    }
}
