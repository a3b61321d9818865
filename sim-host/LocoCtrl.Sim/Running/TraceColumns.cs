using LocoCtrl.Firmware;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Running;

/// <summary>One column of the trace. <paramref name="Read"/> gives its value in the present control step.</summary>
/// <param name="Decimals">As many as its unit deserves.</param>
/// <param name="Help">What it is, in a sentence.</param>
internal sealed record TraceColumn(string Name, int Decimals, string Help, Func<double> Read)
{
    /// <summary>For a state or a reason: the enum that names its values.</summary>
    public Type? Codes { get; init; }
}

/// <summary>The columns of a run's trace.</summary>
internal static class TraceColumns
{
    public static IReadOnlyList<TraceColumn> Of(Simulator run)
    {
        Train train = run.Train;
        UnitWiring lead = run.Units[0];
        List<TraceColumn> columns =
        [
            new("time_s", 3, "Time since the start.", () => run.TimeS),
            new("position_m", 4, "Distance of the leading axle from its start.", () => train.PositionM),
            new("speed_mps", 5, "True speed of the leading unit.", () => train.SpeedMps),
            new("lever", 4, "The master controller, from -1 for full brake to 1 for the greatest tractive effort.", () => run.Driver.Emergency ? -1 : run.Driver.Lever),
            new("reference_speed_mps", 3, "The lead controller's estimate of the train's speed.", () => lead.Output.ReferenceSpeedMmps / Si.Kilo),
            new("rail_force_n", 1, "Force of the rail on all the units' axles.", () => run.Adhesion.RailForceN),
            new("ceiling_force_n", 1, "The lesser of what the rail can give and what the driver asks within the ratings.", () => run.Adhesion.CeilingN),
            new("speed_limit_mps", 3, "The speed limit that binds the train.", () => run.Limits.AtMps(train.PositionM)),
            new("height_m", 3, "Height of the line at the front of the train.", () => train.Profile.HeightM(train.PositionM)),
        ];
        UnitWiring[] units = [.. run.Units];
        if (units.Length > 1 || run.Scenario.Spec.Controller.Staging == true)
        {
            columns.Add(new("units_running", 0, "How many units are not on standby.", () => units.Count(StagingMeter.IsRunning)));
            columns.Add(new("motors_on", 0, "How many motors are energised.", () => units.Sum(StagingMeter.MotorsOn)));
        }

        columns.AddRange(SupplyColumns.Of(run));
        foreach (UnitWiring unit in run.Units)
        {
            columns.AddRange(Enumerable.Range(0, unit.Unit.Axles.Length).SelectMany(axle => OfAxle(unit, axle)));
        }

        // Last, so that the other columns keep their places.
        return run.Scenario.Spec.Train.TrailingMassT > 0 ? [.. columns, new("drawbar_force_n", 1, "Tension in the coupler behind the last unit.", () => train.DrawbarN)] : columns;
    }

    private static TraceColumn[] OfAxle(UnitWiring unit, int axle)
    {
        string prefix = $"axle{unit.Unit.FirstAxle + axle + 1}_";
        AxleContact contact = unit.Unit.Axles[axle];
        Wheelset wheelset = unit.Unit.WheelsetOf(axle);
        return
        [
            new(prefix + "speed_mps", 5, "True speed of the wheel at its tread.", () => wheelset.SpeedMps),
            new(prefix + "load_n", 1, "Vertical load on the axle.", () => contact.LoadN),
            new(prefix + "rail_force_n", 1, "Force of the rail on the axle.", () => contact.RailForceN),
            new(prefix + "peak_force_n", 1, "The most that the rail can give the axle, as a magnitude.", () => contact.PeakForceN),
            new(prefix + "command_n", 1, "The commanded motor force less the commanded friction brake force.", () => unit.CommandN(axle)),
            new(prefix + "cut_reason", 0, "Why the axle gives less than the master controller asks.", () => Diagnostics.OfAxle(unit.Output.CutReasons, axle)) { Codes = typeof(CutReason) },
        ];
    }
}
