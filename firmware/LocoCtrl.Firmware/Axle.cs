namespace LocoCtrl.Firmware
{
    /// <summary>
    /// What the controller knows of one axle. Speeds and forces are positive in the direction of travel.
    /// A slip controller reads the public fields and writes <see cref="LimitN"/> alone.
    /// </summary>
    public sealed class Axle
    {
        /// <summary>Times a cut reason, this gives that reason to every axle there can be.</summary>
        internal const int EveryNibble = 0x11111111;

        /// <summary>Counted from 0 at end 1.</summary>
        public readonly int Index;

        /// <summary>The next axle towards end 2. Following links takes the interpreter half the instructions of indexing.</summary>
        public Axle? Next;

        /// <summary>Filtered speed of the rim.</summary>
        public float SpeedMps;

        /// <summary>Filtered acceleration of the rim.</summary>
        public float AccelerationMps2;

        /// <summary>Motor force less friction brake force, delayed as much as <see cref="AccelerationMps2"/> is.</summary>
        public float ForceN;

        /// <summary>Estimated weight on the rails.</summary>
        public float LoadN;

        /// <summary>Magnitude of the force last allocated to this axle.</summary>
        public float CommandN;

        /// <summary>The greatest magnitude of force that slip control allows. Write it in every step: later stages may lower it.</summary>
        public float LimitN = UnitState.NoLimitN;

        /// <summary>The controller has eased this axle for a moment, to measure the train's speed on it.</summary>
        public bool Eased;

        /// <summary>A wheel whose force is under this share of its load rolls with the train on any rail.</summary>
        internal const float RollingAdhesion = 0.012f;

        // Layout. Axles that are fed alike take the load and the limit of their leader, the last of them.
        internal Axle Leader;
        internal Axle? NextFollower;

        /// <summary>The axle whose slip limit it obeys: its leader, or one that has no limit once its brake has been given back.</summary>
        internal Axle Limiter;
        internal readonly int Motor;

        /// <summary>The lowest of its four bits in the words of cut reasons and of faults.</summary>
        internal readonly int Nibble;
        internal Axle Before;
        internal Axle After;

        /// <summary>The next axle on its motor, in a ring; itself if it has the motor alone.</summary>
        internal Axle Coupled;

        // Sensing.
        internal int Counter;
        internal int LastCount;
        internal float SurpriseMps;

        /// <summary>Negative in reverse, so that speeds count along the direction of travel.</summary>
        internal float MpsPerPulse;
        internal float[] ForceByCurrentN;

        /// <summary>The unfiltered speed in the last step that had a pulse.</summary>
        internal float RawSpeedMps;

        /// <summary>On a leader: the load of its group's lightest axle, and the same for this round of turns so far.</summary>
        internal float GroupLoadN;
        internal float LeastLoadSoFarN = Numbers.Huge;

        // Limits other than slip. The first is the drive's or the brake's, whichever is in use.
        internal float CapN;
        internal float DriveCapN;
        internal float StagedCapN = Numbers.Huge;
        internal float BrakeCapN;
        internal float Heat;

        /// <summary>Its motor's part of the unit's electric braking force.</summary>
        internal float ElectricShare;

        // Actuators, as magnitudes.
        internal float DriveN;
        internal float FrictionN;

        // Health.
        internal bool Blind;
        internal bool DriveIsolated;
        internal bool BrakeFailed;
        internal float FrozenAtMps;
        internal int FrozenTurns;
        internal float UnlockS;
        internal int AppliedAtStep;
        internal readonly Doubt SpeedDoubt = new();
        internal readonly Doubt DriveDoubt = new();
        internal readonly Doubt BrakeDoubt = new();
        internal float EarlierDriveN;

        internal Axle(int index, int motor, float[] forceByCurrentN)
        {
            Index = Counter = index;
            Motor = motor;
            Nibble = 1 << (4 * index);
            ForceByCurrentN = forceByCurrentN;
            Leader = Limiter = Coupled = Before = After = this;
        }

        /// <summary><see cref="EveryNibble"/> for a unit of this many axles.</summary>
        internal static int Nibbles(int axleCount) => (int)((uint)EveryNibble >> (32 - (4 * axleCount)));
    }
}
