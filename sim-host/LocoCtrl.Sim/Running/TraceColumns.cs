using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Running;

/// <summary>One column of the trace. <paramref name="Read"/> gives its value in the present control step.</summary>
/// <param name="Decimals">As many as its unit deserves.</param>
internal sealed record TraceColumn(string Name, int Decimals, Func<double> Read);

/// <summary>The columns of a run's trace.</summary>
internal static class TraceColumns
{
    public static IReadOnlyList<TraceColumn> Of(Simulator run)
    {
        Train train = run.Train;
        UnitWiring lead = run.Units[0];
        List<TraceColumn> columns =
        [
            new("time_s", 3, () => run.TimeS),
            new("position_m", 4, () => train.PositionM),
            new("speed_mps", 5, () => train.SpeedMps),
            new("lever", 4, () => run.Driver.Emergency ? -1 : run.Driver.Lever),
            new("reference_speed_mps", 3, () => lead.Output.ReferenceSpeedMmps / Si.Kilo),
            new("rail_force_n", 1, () => run.Adhesion.RailForceN),
            new("ceiling_force_n", 1, () => run.Adhesion.CeilingN),
            new("speed_limit_mps", 3, () => run.Limits.AtMps(train.PositionM)),
            new("height_m", 3, () => train.Profile.HeightM(train.PositionM)),
        ];
        UnitWiring[] units = [.. run.Units];
        if (units.Length > 1 || run.Scenario.Spec.Controller.Staging == true)
        {
            columns.Add(new("units_running", 0, () => units.Count(StagingMeter.IsRunning)));
            columns.Add(new("motors_on", 0, () => units.Sum(StagingMeter.MotorsOn)));
        }

        columns.AddRange(SupplyColumns.Of(run));
        foreach (UnitWiring unit in run.Units)
        {
            columns.AddRange(Enumerable.Range(0, unit.Unit.Axles.Length).SelectMany(axle => OfAxle(unit, axle)));
        }

        // Last, so that the other columns keep their places.
        return run.Scenario.Spec.Train.TrailingMassT > 0 ? [.. columns, new("drawbar_force_n", 1, () => train.DrawbarN)] : columns;
    }

    private static TraceColumn[] OfAxle(UnitWiring unit, int axle)
    {
        string prefix = $"axle{unit.Unit.FirstAxle + axle + 1}_";
        AxleContact contact = unit.Unit.Axles[axle];
        Wheelset wheelset = unit.Unit.WheelsetOf(axle);
        return
        [
            new(prefix + "speed_mps", 5, () => wheelset.SpeedMps),
            new(prefix + "load_n", 1, () => contact.LoadN),
            new(prefix + "rail_force_n", 1, () => contact.RailForceN),
            new(prefix + "peak_force_n", 1, () => contact.PeakForceN),
            new(prefix + "command_n", 1, () => unit.CommandN(axle)),
            new(prefix + "cut_reason", 0, () => Diagnostics.OfAxle(unit.Output.CutReasons, axle)),
        ];
    }
}
