namespace LocoCtrl.Sim.Scenarios;

/// <summary>Declares what must hold for a key to act. A file that gives the key without it gets a warning.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class NeedsAttribute(params Need[] needs) : Attribute
{
    public IReadOnlyList<Need> All => needs;
}

internal enum Need
{
    // Of the vehicle alone. These are asked of a vehicle file too, which serves many scenarios.
    ElectricBrake,
    RoomInTheBrake,
    ThermalLimit,
    NoseSuspension,
    GovernedEngine,
    OwnStore,

    // Of the scenario.
    ForceWithinRatings,
    Wagons,
    WagonBrakes,
    Coupler,
    SeveralUnits,
    Staging,
    Sanding,
    FirmwareSlipControl,
    OwnSlipControl,
    AdaptiveSlipControl,
    AutomaticDriver,
    Timetable,
    Stops,
    ChangingLine,
    LineSupply,
    Store,
    StoreOnALine,
    EngineAndStore,
    EngineOff,
    FrictionScatter,
    Joints,
    Vibration,
    ElasticDrivetrain,
    ElasticCouplers,

    // Of the run, once it is known how far it went.
    TimeReached,
    PlaceReached,
}
