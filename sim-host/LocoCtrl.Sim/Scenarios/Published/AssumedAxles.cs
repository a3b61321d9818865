using LocoCtrl.Hal;

namespace LocoCtrl.Sim.Scenarios.Published;

/// <summary>Gives two like bogies to a vehicle whose file has no axle data. The outer axles are the driven ones.</summary>
internal static class AssumedAxles
{
    private const double LocomotiveAxleLoadT = 22.5;
    private const double MultipleUnitAxleLoadT = 16;
    private const double PivotShareOfLength = 0.27;
    private const double WidestSpacingM = 2.2;

    /// <summary>A share of the weight smaller than this gets no undriven axles of its own.</summary>
    private const double LeastUndrivenShare = 0.03;

    public static IReadOnlyList<AxleSpec> For(StockVehicle unit) =>
        For(unit.LoadedMassT, unit.DrivenMassT / unit.EmptyMassT, unit.LengthM, unit.Type == StockType.MultipleUnit ? MultipleUnitAxleLoadT : LocomotiveAxleLoadT);

    public static IReadOnlyList<AxleSpec> For(double massT, double drivenShare, double lengthM, double axleLoadT)
    {
        bool allDriven = drivenShare > 1 - LeastUndrivenShare;
        int perBogie = Math.Clamp((int)Math.Ceiling(massT / axleLoadT / 2), allDriven ? 1 : 2, Signals.MaxAxles / 2);
        int driven = allDriven ? perBogie : Math.Clamp((int)Math.Round(perBogie * drivenShare), 1, perBogie - 1);

        // The load shares put the file's fraction of the weight on the driven axles, whatever their number.
        double drivenLoad = allDriven ? 1 : drivenShare * perBogie / driven;
        double undrivenLoad = allDriven ? 0 : (1 - drivenShare) * perBogie / (perBogie - driven);
        double pivotM = PivotShareOfLength * lengthM;
        double spacingM = Math.Min(WidestSpacingM, ((lengthM / 2) - pivotM) * 2 / perBogie);

        AxleSpec[] front = [.. Enumerable.Range(0, perBogie).Select(i => new AxleSpec
        {
            PositionM = pivotM + ((((perBogie - 1) / 2.0) - i) * spacingM),
            Bogie = 1,
            Motor = i < driven ? null : 0,
            LoadShare = i < driven ? drivenLoad : undrivenLoad,
        })];
        return [.. front, .. front.Reverse().Select(axle => axle with { PositionM = -axle.PositionM, Bogie = 2 })];
    }
}
