namespace LocoCtrl.Firmware
{
    /// <summary>Written by <see cref="StepClock"/>.</summary>
    internal sealed class Clock
    {
        /// <summary>Counts every step, and wraps: compare differences.</summary>
        public int Step;

        /// <summary>The time that the last step really took, in nominal steps.</summary>
        public float ElapsedSteps = 1;

        /// <summary>The same for the last two steps together.</summary>
        public float PairSteps = 2;

        /// <summary>How long the last gap in the steps lasted.</summary>
        public float GapS;
    }

    /// <summary>What the driver asks for. Written by <see cref="DriverControls"/>.</summary>
    internal sealed class Cab
    {
        /// <summary>The master controller, from -1 for full brake to 1 for the greatest tractive effort.</summary>
        public float Lever;

        /// <summary>The direction of travel is towards end 2.</summary>
        public bool Reverse;
        public bool StopAhead;
    }

    /// <summary>One wheel as its sensors show it. Written by <see cref="WheelSensing"/>.</summary>
    internal sealed class Wheel
    {
        public int Count;

        /// <summary>How far the counts are ahead of the filter, as a distance in each step.</summary>
        public float InnovationMps;
        public float SpeedMps;
        public float AccelerationMps2;

        /// <summary>From the motor's current; negative in electric braking.</summary>
        public float MotorN;

        /// <summary>Motor and friction brake together, delayed as much as the acceleration is.</summary>
        public float ForceN;
    }

    /// <summary>All wheels together. Written by <see cref="WheelSensing"/>.</summary>
    internal sealed class Wheels
    {
        /// <summary>A bit for each axle that gave no pulse in this step.</summary>
        public int Silent;

        /// <summary>The sum of <see cref="Wheel.ForceN"/>.</summary>
        public float TotalForceN;

        /// <summary>The filters have just started, and their speeds are still rough.</summary>
        public bool Settling;
    }

    /// <summary>What has been learnt of one axle's sensors. Written by <see cref="SensorCalibration"/>.</summary>
    internal sealed class Calibration
    {
        /// <summary>What one pulse in a step is worth, for this wheel's diameter.</summary>
        public float MpsPerPulse;

        /// <summary>The reading for no current, and the force for each count beyond it.</summary>
        public float ZeroCounts;
        public float NewtonsPerCount;

        /// <summary>The median size of <see cref="Wheel.InnovationMps"/>.</summary>
        public float NoiseMps;

        /// <summary>How many readings the diameter rests on.</summary>
        public float Readings;
    }
}
