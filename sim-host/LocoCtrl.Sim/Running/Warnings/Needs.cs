using LocoCtrl.Firmware;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;
using static System.FormattableString;

namespace LocoCtrl.Sim.Running.Warnings;

/// <summary>Says whether each <see cref="Need"/> is met.</summary>
/// <param name="vehicle">The one that a vehicle's keys describe.</param>
/// <param name="run">Null before the run, and for one that was cut short.</param>
/// <param name="ownController">The name of a user's slip controller that runs in place of the firmware's.</param>
/// <param name="gainsAreUsed">Though none is named here, a user's slip controller may run: on a board, or in a run that this one is set beside.</param>
internal sealed class Needs(Scenario scenario, VehicleSpec vehicle, Summary? run, string? ownController = null, bool gainsAreUsed = false)
{
    private readonly ScenarioSpec _spec = scenario.Spec;
    private readonly Roughness _plant = new(scenario.Spec.Plant);

    public static bool IsOfTheVehicle(Need need) => need <= Need.OwnStore;

    /// <summary>What is lacking, as the end of a sentence, or null.</summary>
    /// <param name="value">The key's.</param>
    public string? Lack(Need need, object value) => need switch
    {
        Need.ElectricBrake when vehicle.Brake.ElectricForceKn == 0 => "the vehicle has no electric brake",
        Need.RoomInTheBrake when vehicle.Brake.ElectricForceKn > vehicle.Brake.MaxForceKn =>
            Invariant($"brake.max_force_kn is the most that is ever asked for, and caps it at {vehicle.Brake.MaxForceKn} kN"),
        Need.ThermalLimit when vehicle.Drive.ContinuousForceKn is null => "without drive.continuous_force_kn the motors have no thermal limit",
        Need.NoseSuspension when vehicle.Axles.All(axle => axle.NoseM is null) => "no axle has a nose_m",
        Need.GovernedEngine when !vehicle.GovernsEngine() => "the controller governs only an engine with converters or a store",
        Need.OwnStore when vehicle.Store is null => "the engine is stopped only on a vehicle with a store",
        Need.ForceWithinRatings when Math.Abs((double)value) > FullLeverKn((double)value) => Invariant($"the units give {FullLeverKn((double)value):0.#} kN at most"),
        Need.Wagons when _spec.Train.TrailingMassT == 0 => "nothing is hauled, since train.trailing_mass_t is 0",
        Need.WagonBrakes when _spec.Train.BrakeMps2 == 0 => "the wagons have no brakes, since train.brake_mps2 is 0",
        Need.Coupler when _spec.Train.TrailingMassT == 0 && scenario.Units.Count == 1 => "a unit alone has nothing coupled to it",
        Need.SeveralUnits when scenario.Units.Count == 1 => "the consist has only one unit",
        Need.Staging when !(_spec.Controller.Staging ?? scenario.Units.Count > 1) => "controller.staging is off",
        Need.Sanding when !_spec.Controller.Sanding => "controller.sanding is off",
        Need.FirmwareSlipControl when ownController is not null => $"{ownController} runs in place of the firmware's slip controllers",
        Need.OwnSlipControl when ownController is null && !gainsAreUsed => "only your own slip controller has gains, and no --controller is given",
        Need.AdaptiveSlipControl when _spec.Controller.Slip != SlipMode.Adaptive => "controller.slip is not adaptive",
        Need.AutomaticDriver when !_spec.Driver.IsAutomatic => "only an automatic driver heeds it, and this one follows a list of steps",
        Need.Timetable when !_spec.Driver.IsTimed => "with no run_time_s or journey, the train is driven as fast as possible",
        Need.Stops when scenario.Line.StopsM.Count == 0 => "there is no stop before the end of the line",
        Need.ChangingLine when scenario.Line.Sections.Count == 1 => "the line is the same all along",
        Need.LineSupply when scenario.Units.All(unit => unit.Engine is not null) => "no unit takes its power from a line",
        Need.Store when scenario.Units.All(unit => unit.Store is null) => "no unit has a store",
        Need.StoreOnALine when !scenario.Units.Any(unit => unit is { Store: not null, Engine: null }) => "no unit with a store takes its power from a line",
        Need.EngineAndStore when !scenario.Units.Any(unit => unit is { Store: not null, Engine: not null }) => "no unit has both an engine and a store",
        Need.EngineOff when !_spec.Controller.Energy.EngineOff => "controller.energy.engine_off is false",
        Need.FrictionScatter when _plant.FrictionScatter == 0 => "plant.friction_scatter_percent is 0",
        Need.Joints when _plant.JointUnloading == 0 => "plant.joint_unloading_percent is 0",
        Need.Vibration when !Vibration.IsNeeded(_plant) => "this plant does not vibrate",
        Need.ElasticDrivetrain when _plant.DrivetrainHz == 0 => "the drivetrain is rigid, since plant.drivetrain_hz is 0",
        Need.ElasticCouplers when _plant.CouplerStiffnessNPerM == 0 => "the train is rigid, since plant.coupler_stiffness_mn_per_m is 0",
        Need.TimeReached when (double)value > run?[SummaryKeys.Duration] => Invariant($"the run ended at {run![SummaryKeys.Duration]:0.##} s"),

        // An automatic driver brakes for what lies ahead.
        Need.PlaceReached when !_spec.Driver.IsAutomatic && (double)value > run?[SummaryKeys.Distance] + run?[SummaryKeys.MaxRollback] => "the train never got that far",
        _ => null,
    };

    private double FullLeverKn(double forceKn) => scenario.Units.Sum(unit => forceKn < 0 ? unit.Brake.MaxForceKn : unit.Drive.MaxForceKn);
}
