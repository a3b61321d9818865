namespace LocoCtrl.Firmware
{
    internal enum ContactState
    {
        /// <summary>The wheel turns with the train, and the reference speed may follow it.</summary>
        Gripping,

        /// <summary>It slips or slides, or its force is being held back, and it says nothing of the train's speed.</summary>
        Slipping,

        /// <summary>It has looked like a gripping wheel once.</summary>
        Settling,

        /// <summary>Its speed sensor has failed.</summary>
        Unread,
    }

    /// <summary>One wheel against the reference speed. Slip and slide both count positive. Written by <see cref="GripMonitor"/>.</summary>
    internal sealed class Contact
    {
        public ContactState State;
        public float SlipMps;

        /// <summary>How fast the slip grows.</summary>
        public float ExcessMps2;

        /// <summary>The wheel's count at its last look.</summary>
        public int Count;
    }

    /// <summary>All wheels against the reference speed. Written by <see cref="GripMonitor"/>.</summary>
    internal sealed class Grip
    {
        /// <summary>A bit for each axle that is not <see cref="ContactState.Gripping"/>.</summary>
        public int Slipping;

        /// <summary>A bit for each axle that stands under its brake while the train moves. A coarse sensor's noise would hide that slide.</summary>
        public int Locked;

        /// <summary>The slip at which a middling rail peaks, at this speed.</summary>
        public float NominalSlipMps = 1;

        /// <summary>The same, and in braking more by the reference speed's doubt: a slide that is only its error must not release the brake.</summary>
        public float TargetSlipMps = 1;

        /// <summary>Of the wheels whose sensors are sound.</summary>
        public float MeanWheelSpeedMps;
        public float TotalExcessMps2;

        /// <summary>How many wheels the reference speed is to follow, the sum of their slips, and whether they carry no force.</summary>
        public int ReferenceAxles;
        public float ReferenceSlipSumMps;
        public bool ReferenceRolls;

        /// <summary>Two or more wheels stand still with no brake on, so the train does, even if their force is being held back.</summary>
        public bool Standing;
    }

    /// <summary>The train's motion. Written by <see cref="ReferenceSpeed"/>.</summary>
    internal sealed class Motion
    {
        public float SpeedMps;
        public float AbsSpeedMps;
        public float AccelerationMps2;

        /// <summary>Of the speed, in (m/s)².</summary>
        public float Variance;
        public bool AtRest = true;

        /// <summary>The last step in which a wheel with little or no force on it gave the speed, and that speed.</summary>
        public int ConfirmedAtStep;
        public float ConfirmedMps;
    }

    internal enum ProbeState
    {
        Idle,

        /// <summary>The axle has been given less force than the rail can take, and its wheel is on its way back.</summary>
        Releasing,

        /// <summary>For one step: the wheel has gripped, and <see cref="Probe.GapMps"/> is its reading.</summary>
        Read,

        /// <summary>For one step: the wheel has fallen behind the reference speed, so the train is at least that far behind. The release goes on.</summary>
        Bounded,
    }

    /// <summary>The release of a reference axle. Written by <see cref="ReferenceProbe"/>.</summary>
    internal sealed class Probe
    {
        public ProbeState State;

        /// <summary>The axle that is read, or was last.</summary>
        public AxleSignals? Axle;

        /// <summary>An axle whose reading is too far off to be believed, until another has been read.</summary>
        public AxleSignals? Disputed;

        /// <summary>A bit for each released axle, and the force that it may have.</summary>
        public int Released;
        public float LimitN;

        /// <summary>How much faster the train is than the reference speed, and the variance of that reading.</summary>
        public float GapMps;
        public float Variance;

        /// <summary>Counts the readings which showed that the wheels had only seemed to slip.</summary>
        public int Acquittals;
    }

    /// <summary>Written by <see cref="AxleLoads"/>.</summary>
    internal sealed class AxleLoad
    {
        public float LoadN;

        /// <summary>On a group's leader: the load of its lightest axle, and the same for this round so far.</summary>
        public float GroupN;
        public float LeastSoFarN = Numbers.Huge;
    }
}
