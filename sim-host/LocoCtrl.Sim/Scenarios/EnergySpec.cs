using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Scenarios;

internal sealed record EnergySpec
{
    [Key("engine_off", "Stops the engine at rest, on the run-in to a stop and in coasting, while the store can stand in for it and that saves fuel.")]
    [Needs(Need.EngineAndStore)]
    public bool EngineOff { get; init; } = true;

    [Key("departure_m", "How far the train runs on the store alone before the engine is started for more power. Above 0, the engine stops at rest and on the run-in whether or not that saves fuel, and nowhere else.", 0, 5000)]
    [Needs(Need.EngineAndStore, Need.EngineOff)]
    public double DepartureM { get; init; }

    [Key("least_on_s", "A started engine runs for at least this long.", 5, 3600)]
    [Needs(Need.EngineAndStore, Need.EngineOff)]
    public double LeastOnS { get; init; } = 60;

    [Key("least_off_s", "A stopped engine rests for at least this long, unless the store runs out, fails or cannot move the train.", 1, 600)]
    [Needs(Need.EngineAndStore, Need.EngineOff)]
    public double LeastOffS { get; init; } = 20;

    [Key("reserve_percent", "Assist leaves this much of the store's pressure or voltage range for the changeover and the auxiliaries.", 5, 60)]
    public double ReservePercent { get; init; } = 20;

    [Key("top_up_percent", "Once the store is low, or the engine has had to start, the engine's surplus charges it to here, or to the reserve if that is higher. It charges further where the coming coast, dwell or departure needs more.", 5, 100)]
    [Needs(Need.EngineAndStore)]
    public double TopUpPercent { get; init; } = 25;

    [Key("assist_adhesion", "The store adds force only up to this share of the driven axles' weight, and less for a while after a slip.", 0.05, 0.8)]
    public double AssistAdhesion { get; init; } = 0.25;

    [Key("line_base_kw", "On a unit supplied from a line, the store gives only what is needed above this.", 0, 20000)]
    [Needs(Need.StoreOnALine)]
    public double LineBaseKw { get; init; }
}
