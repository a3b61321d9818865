namespace LocoCtrl.Sim.Fmi.Models;

/// <summary>An input of the controller's SI face. The plant gives each under the same name.</summary>
internal sealed record SiSignal(string Name, string Help)
{
    public static SiSignal Lever { get; } = new("lever", "The master controller, from -1, full brake, to 1, the greatest tractive effort.");

    public static SiSignal EmergencyBrake { get; } = new("emergency_brake", "Full brake, wherever the master controller is.");

    public static SiSignal FaultReset { get; } = new("fault_reset", "The fault reset button.");

    public static SiSignal StopAhead { get; } = new("stop_ahead", "The driver's switch for the run-in to a stop.");

    public static SiSignal Reverse { get; } = new("reverse", "End 2 leads. Speeds and forces stay positive in the direction of travel.");

    public static SiSignal WheelSpeed { get; } = new("speed_mps", "Speed of the wheel's rim: its angular speed times its radius.");

    public static SiSignal MotorForce { get; } = new("motor_force_n", "The motor's torque on this axle, as a force at the rim. Negative in electric braking.");
}
