using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Running;

/// <summary>The columns of a run's trace.</summary>
internal static class TraceColumns
{
    /// <summary>The usual columns alone.</summary>
    public static TraceTable Table(Simulator run) => new(Of(run), TraceTable.UnitsOf(run.Scenario.Units.Select(unit => unit.Axles.Count)));

    /// <summary>The usual columns, those of a user's slip controller, and the controllers' signals as far as they are wanted.</summary>
    public static TraceTable Table(Simulator run, TraceRequest request)
    {
        (UnitWiring Wiring, UnitColumns Frames)[] units = [.. run.Units.ToArray().Zip(FramesOf(run))];
        return Table(run).With(
            [.. units.SelectMany(unit => unit.Frames.Published(unit.Wiring.Controller))],
            [.. units.SelectMany(unit => SignalsOf(unit.Wiring, unit.Frames))],
            request);
    }

    public static IReadOnlyList<TraceColumn> Of(Simulator run)
    {
        Train train = run.Train;
        UnitColumns[] frames = FramesOf(run);
        List<TraceColumn> columns =
        [
            new("time_s", 3, "Time since the start.", () => run.TimeS),
            new("position_m", 4, "Distance of the leading axle from its start.", () => train.PositionM),
            new("speed_mps", 5, "True speed of the leading unit.", () => train.SpeedMps),
            new("lever", 4, "The master controller, from -1 for full brake to 1 for the greatest tractive effort.", () => run.Driver.Emergency ? -1 : run.Driver.Lever),
            frames[0].Reference,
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
        columns.AddRange(units.Zip(frames, (unit, frame) => frame.Axles.SelectMany(axle => OfAxle(unit.Unit, frame, axle))).SelectMany(each => each));

        // Last, so that the other columns keep their places.
        return run.Scenario.Spec.Train.TrailingMassT > 0 ? [.. columns, new("drawbar_force_n", 1, "Tension in the coupler behind the last unit.", () => train.DrawbarN)] : columns;
    }

    private static UnitColumns[] FramesOf(Simulator run) =>
        [.. run.Units.ToArray().Select((unit, i) => new UnitColumns(i, unit.Unit.FirstAxle, run.Parameters[i], unit.Input, unit.Output))];

    private static TraceColumn[] OfAxle(TractionUnit unit, UnitColumns frames, int axle)
    {
        AxleContact contact = unit.Axles[axle];
        Wheelset wheelset = unit.WheelsetOf(axle);
        return
        [
            new(frames.Name(axle, "speed_mps"), 5, "True speed of the wheel at its tread.", () => wheelset.SpeedMps),
            new(frames.Name(axle, "load_n"), 1, "Vertical load on the axle.", () => contact.LoadN),
            new(frames.Name(axle, "rail_force_n"), 1, "Force of the rail on the axle.", () => contact.RailForceN),
            new(frames.Name(axle, "peak_force_n"), 1, "The most that the rail can give the axle, as a magnitude.", () => contact.PeakForceN),
            frames.Command(axle),
            frames.Reason(axle),
        ];
    }

    private static IEnumerable<TraceColumn> SignalsOf(UnitWiring unit, UnitColumns frames) =>
        [.. frames.Axles.SelectMany(axle => ContactOf(unit.Unit, frames, axle)), .. frames.Inputs(), .. frames.Inner(() => unit.Controller.Firmware), .. frames.Outputs()];

    /// <summary>Against the axle's own unit, whose speed differs from the train's while the couplers work.</summary>
    private static TraceColumn[] ContactOf(TractionUnit unit, UnitColumns frames, int axle)
    {
        AxleContact contact = unit.Axles[axle];
        Wheelset wheelset = unit.WheelsetOf(axle);
        double SlipMps() => wheelset.SpeedMps - unit.SpeedMps;

        return
        [
            new(frames.Name(axle, "slip_mps"), 4, "The wheel's true speed less that of its unit.", SlipMps) { IsReported = true },
            new(frames.Name(axle, "creep_percent"), 3, $"The true slip divided by the unit's speed. {Creep.Help}", () => Creep.Percent(SlipMps(), unit.SpeedMps)) { IsReported = true },
            new(frames.Name(axle, "adhesion"), 4, "The force of the rail on the axle, divided by its load.", () => contact.RailForceN / contact.LoadN) { IsReported = true },
        ];
    }
}
