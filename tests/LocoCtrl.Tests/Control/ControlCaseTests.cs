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
    public void A_train_that_stood_on_its_brake_starts_uphill_without_rolling_back()
    {
        var run = new ClosedLoopRun(
            "vehicle: chme3\ntrain: { trailing_mass_t: 600 }\ntrack: { grade_permille: 20 }\ndriver: [{ at_s: 0, demand: -1 }, { at_s: 8, demand: 1 }]\nduration_s: 16");

        double stoodM = run.At(8, "position_m");

        Assert.InRange(run["position_m"].Skip((int)(8 / run.Simulator.StepS)).Min() - stoodM, -0.002, 0.001);
        Assert.True(run.At(16, "speed_mps") > 1);
    }

    [Fact]
    public void A_controller_that_wakes_on_a_moving_train_has_its_speed_at_once()
    {
        var run = new ClosedLoopRun("vehicle: chme3\nstart_speed_kmh: 70\ndriver: [{ at_s: 0, demand: 0 }]\nduration_s: 1");

        Assert.All(run["reference_speed_mps"].Zip(run["speed_mps"]).Skip(3), each => Assert.Equal(each.Second, each.First, 0.03));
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
