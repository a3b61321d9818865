namespace LocoCtrl.Firmware
{
    /// <summary>
    /// One axle as a slip controller sees it. Speeds and forces are positive in the direction of travel.
    /// A slip controller reads the fields and writes <see cref="LimitN"/> alone.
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

        /// <summary>Motor force less friction brake force, delayed as much as <see cref="AccelerationMps2"/> is.</summary>
        public float ForceN;

        /// <summary>Estimated weight on the rails.</summary>
        public float LoadN;

        /// <summary>Magnitude of the force last allocated to this axle.</summary>
        public float CommandN;

        /// <summary>The greatest magnitude of force that slip control allows. Write it in every step: later stages may lower it.</summary>
        public float LimitN = UnitState.NoLimitN;

        /// <summary>The controller has released this axle for a moment, to measure the train's speed on it.</summary>
        public bool Eased;

        internal Axle(int index, Axle? next)
        {
            Index = index;
            Next = next;
        }
    }
}
