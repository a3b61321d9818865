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

    /// <summary>The governor's setting, from idle at 0 to rated speed at 1.</summary>
    public double EngineShare { get; set; }

    public bool EngineStop { get; set; }

    public bool EngineWillNotFire { get; set; }

    /// <summary>Power asked of the store, over its rating.</summary>
    public double AssistShare { get; set; }

    public bool Charge { get; set; }

    public bool AsksTraction => !ElectricBrake && Array.Exists(DriveShare, share => share > 0);
}
