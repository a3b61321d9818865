using LocoCtrl.Firmware;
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

    [Fact]
    public void The_check_of_a_standing_train_releases_a_brake_for_little_longer_than_it_takes_to_vent()
    {
        var run = new ClosedLoopRun(
            "vehicle: bobo\nvehicle_overrides: { rotating_mass_kg: 540, brake: { build_up_s: 0.9 } }\nplant: { realism: field }\ndriver: [{ at_s: 0, demand: -1 }, { at_s: 12, demand: 0 }]\nduration_s: 12");

        int[] releasedSteps = [.. run.Axles.Select(axle => run[$"axle{axle}_cut_reason"].Count(reason => reason == (int)CutReason.ReferenceAxle))];

        Assert.InRange(releasedSteps.Max() * run.Simulator.StepS, 0.5, 1.5);
    }
}
