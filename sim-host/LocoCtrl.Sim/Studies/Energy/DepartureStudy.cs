using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using static System.FormattableString;

namespace LocoCtrl.Sim.Studies.Energy;

/// <summary>The smallest accumulator with which the DR1A runs a given distance from rest before it has to start its engines.</summary>
internal static class DepartureStudy
{
    /// <summary>Long enough for the engines to have stopped.</summary>
    private const double WaitS = 8;
    private const int Bisections = 8;

    private static readonly string Departure = Invariant($$"""
        vehicle: dr1a
        driver: [{ at_s: {{WaitS}}, demand: 1 }]
        controller: { energy: { least_off_s: 1 } } # or an empty store would be hidden by an engine that may not start yet
        duration_s: 900
        """);

    private static readonly NumberRange VolumesL = new(100, 25600);

    public static IReadOnlyList<double> UsualDistancesM { get; } = [100, 250, 500, 1000];

    public static NumberRange DistancesM { get; } = Shape.RangeOf<EnergySpec>("departure_m") with { Min = 1 };

    public static StudyReport Run(IReadOnlyList<double> distancesM, StudyRequest request)
    {
        Scenario scenario = ScenarioLoader.Parse(Departure, request.Sets);
        if (scenario.Units[0].Store is not { Accumulator: { } gas } store)
        {
            throw scenario.Error("vehicle", "this study needs a vehicle with an accumulator.");
        }

        double tonnesPerL = store.MassT / gas.GasVolumeL;
        var table = new StudyTable(
            "departures",
            "Each motor car's accumulator",
            ["departure_m", "gas_volume_l", "store_mass_t", "time_s", "time_on_engines_s"],
            Cores.Map(distancesM, distanceM => Size(distanceM, tonnesPerL, request), request.Progress, request.Cancel));
        Series volumes = new("Each motor car", table.Column("departure_m"), table.Column("gas_volume_l"), SeriesStyle.LineAndPoints);
        return new StudyReport(
            "The accumulator that an engine-off departure needs",
            [new Plot("Gas volume", "Distance on the store alone, m", "l", [volumes])],
            [table],
            [
                "The train leaves at full power with a full store. Enough must be left to carry it through the engine's start, above the reserve.",
                "The store's mass grows in step with its volume, and is carried. The last column is the same distance with no store and the engines running.",
            ]);
    }

    private static object?[] Size(double distanceM, double tonnesPerL, StudyRequest request)
    {
        double smallL = VolumesL.Min;
        double largeL = VolumesL.Max;
        double? timeS = null;
        for (int i = 0; i < Bisections; i++)
        {
            double volumeL = Math.Sqrt(smallL * largeL);
            double massT = Math.Min(volumeL * tonnesPerL, Shape.RangeOf<StoreSpec>("mass_t").Max);
            string store = Invariant($"{{ mass_t: {massT}, start_percent: 100, accumulator: {{ gas_volume_l: {volumeL} }} }}");
            double? trialS = TimeS(distanceM, store, request);
            (smallL, largeL, timeS) = trialS is null ? (volumeL, largeL, timeS) : (smallL, volumeL, trialS);
        }

        double? foundL = timeS is null ? null : Math.Ceiling(largeL);
        return [distanceM, foundL, foundL * tonnesPerL, timeS, TimeS(distanceM, null, request)];
    }

    /// <summary>Null where a unit with a store has asked for its engine before the distance is covered.</summary>
    private static double? TimeS(double distanceM, string? store, StudyRequest request)
    {
        var run = new Simulator(ScenarioLoader.Parse(
            Departure, [.. request.Sets, $"vehicle_overrides.store={store ?? "null"}", Invariant($"controller.energy.departure_m={DistancesM.Max}")]));
        while (run.Train.PositionM < distanceM)
        {
            request.Cancel.ThrowIfCancellationRequested();
            run.Step();
            if (run.End is not null || (store is not null && run.TimeS > WaitS && (run.Units[0].Output.Digital & OutputBits.EngineStop) == 0))
            {
                return null;
            }
        }

        return run.TimeS - WaitS;
    }
}
