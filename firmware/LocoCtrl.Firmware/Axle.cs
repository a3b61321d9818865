namespace LocoCtrl.Firmware
{
    /// <summary>
    /// What the controller knows of one axle. Speeds and forces are positive in the direction of travel.
    /// A slip controller reads the public fields and writes <see cref="LimitN"/> alone.
    /// </summary>
    public sealed class Axle
    {
        /// <summary>Counted from 0 at end 1.</summary>
        public readonly int Index;

        /// <summary>The next axle towards end 2. Following links takes the interpreter half the instructions of indexing.</summary>
        public Axle? Next;

        /// <summary>Filtered speed of the rim.</summary>
        public float SpeedMps;

        /// <summary>Filtered acceleration of the rim.</summary>
        public float AccelerationMps2;

        /// <summary>How far the last count ran ahead of the filter, as a speed. The first sign of a sudden slip, and the noisiest.</summary>
        public float SurpriseMps;

        /// <summary>Motor force less friction brake force, delayed as much as <see cref="AccelerationMps2"/> is.</summary>
        public float ForceN;

        /// <summary>Estimated weight on the rails.</summary>
        public float LoadN;

        /// <summary>Magnitude of the force last allocated to this axle.</summary>
        public float CommandN;

        /// <summary>The greatest magnitude of force that slip control allows. Must be written every step.</summary>
        public float LimitN = UnitState.NoLimitN;

        // Layout.
        internal readonly FeedGroup Group;
        internal readonly int Motor;
        internal readonly int Shift;
        internal Axle Before;
        internal Axle After;

        // Sensing.
        internal int Counter;
        internal int LastCount;
        internal int LastPulseStep;
        internal float MpsPerPulse;
        internal float RawSpeedMps;
        internal float[] ForceByCurrentN;

        // Limits other than slip.
        internal float DriveCapN;
        internal CutReason DriveCapReason;
        internal float StagedCapN = Numbers.Huge;
        internal float BrakeCapN;
        internal float Heat;

        // Actuators, as magnitudes.
        internal float DriveN;
        internal float FrictionCommandN;
        internal float FrictionN;

        // Health.
        internal bool Blind;
        internal bool DriveIsolated;
        internal bool BrakeFailed;
        internal float GripS;
        internal float ReleasedS;
        internal int SpeedDoubt;
        internal int DriveDoubt;
        internal int BrakeDoubt;
        internal float EarlierDriveN;

        internal Axle(int index, int motor, FeedGroup group, float[] forceByCurrentN)
        {
            Index = Counter = index;
            Shift = 4 * index;
            Motor = motor;
            Group = group;
            ForceByCurrentN = forceByCurrentN;
            Before = After = this;
        }
    }
}
