namespace LocoCtrl.Sim.Plant;

/// <summary>What a unit's power stages and valves are really doing: the controller's outputs, after any fault.</summary>
internal sealed class Actuators(int axles)
{
    /// <summary>Per axle, over the rating.</summary>
    public double[] DriveShare { get; } = new double[axles];

    public double[] BrakeShare { get; } = new double[axles];

    public bool[] Energised { get; } = new bool[axles];

    /// <summary>The converter has failed and no longer holds the motor to its ratings.</summary>
    public bool[] Runaway { get; } = new bool[axles];

    public bool ElectricBrake { get; set; }

    public bool Sand { get; set; }

    public bool Standby { get; set; }
}
