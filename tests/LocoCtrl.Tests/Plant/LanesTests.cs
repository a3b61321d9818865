using System.Runtime.Intrinsics;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Plant.Rail;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Tests.Commands;

namespace LocoCtrl.Tests.Plant;

/// <summary>Working on four axles at once must not change a bit.</summary>
public class LanesTests : CommandTest
{
    [Fact]
    public void Four_curves_read_together_give_what_each_gives_alone()
    {
        CreepCurve[] curves = [.. new[] { RailCondition.Dry, RailCondition.MineWet, RailCondition.Leaves, RailCondition.Wet }.Select(CreepCurve.Of)];
        CreepCurve.Four four = default;
        for (int lane = 0; lane < Lanes.Count; lane++)
        {
            four.Set(lane, curves[lane]);
        }

        var loadsN = Vector256.Create(100e3, 12e3, 95e3, 250);
        for (double slipMps = 1e-6; slipMps < 100; slipMps *= 1.3)
        {
            Vector256<double> slipsMps = Vector256.Create(1, 0.3, 7, 0) * slipMps;
            four.FindFriction(slipsMps);
            four.FindPlace(slipsMps, 12, loadsN);
            Vector256<double> coefficients = four.Coefficient(out Vector256<double> slopes);

            Assert.All(curves, (curve, lane) => Assert.Equal((curve.Coefficient(slipsMps[lane], 12, loadsN[lane], out double slope), slope), (coefficients[lane], slopes[lane])));
        }
    }

    [Fact]
    public void Sums_run_in_lane_order()
    {
        // Any other order loses a different one of the small terms.
        var terms = Vector256.Create(1e16, 1, -1e16, 0.25);

        Assert.Equal(0.25, Lanes.AddInOrder(0.5, terms));
        Assert.Equal(Vector256.Create(0.25, 0.5, 1, 2), Lanes.AddInOrder(Vector256.Create(0.5), terms, 2 * terms, 4 * terms, 8 * terms));
    }

    [SkippableFact]
    public void A_processor_with_half_the_vector_width_gives_the_same_summary()
    {
        string scenario = Write("run.yaml", """
            vehicle: chme3
            extra_units: [dr1a]
            train: { trailing_mass_t: 500 }
            plant: { realism: field }
            rail: { condition: wet, patches: [{ from_m: 1, to_m: 4, side: left, condition: leaves }] }
            driver: [{ at_s: 0, demand: 1 }, { at_s: 8, demand: -1 }]
            duration_s: 20
            """);
        string[] args = ["run", scenario, "--summary-only", "--json"];

        using var narrow = new ToolProcess("export DOTNET_EnableAVX=0", args);

        Assert.Equal(ToolRun.Of(args).Exits(0).Out, narrow.Finish().Exits(0).Out);
    }
}
