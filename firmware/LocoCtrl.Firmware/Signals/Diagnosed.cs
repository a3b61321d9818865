namespace LocoCtrl.Firmware
{
    /// <summary>The latched faults and what follows from them. Each mask has a bit for an axle. Written by <see cref="FaultLatch"/>.</summary>
    internal sealed class Faults
    {
        /// <summary>As in the output frame.</summary>
        public int AxleCodes;
        public int UnitCodes;

        /// <summary>Axles whose speed sensor is no longer read.</summary>
        public int Blind;
        public int HealthyMotors;
        public int FailedBrakes;

        /// <summary>What the brake demand is multiplied by, so that the sound brakes make up for those that do not apply.</summary>
        public float BrakeMakeUp = 1;
        public bool TractionInhibited;
    }

    /// <summary>What speaks against one axle's parts. Each field is written by the check that it names.</summary>
    internal sealed class Evidence
    {
        // DriveCheck.
        public int SameCounts;
        public int SameLooks;
        public float SameFromN;

        // BrakeCheck.
        public int BrakeLooks;

        // SpeedSensorCheck.
        public float DoubtS;
        public float FrozenS;
        public int FrozenPulses;
        public float OthersMps;
        public bool Frozen;

        // ReleaseTimer.
        public float ReleasedS;
    }

    internal enum TrialState
    {
        /// <summary>No speed sensor is in doubt.</summary>
        Idle,

        /// <summary>The suspect's force has been withheld, and is dying away.</summary>
        Releasing,

        /// <summary>It rolls freely, and is held against the reference speed while another axle confirms that.</summary>
        Comparing,
    }

    /// <summary>The trial of a doubtful speed sensor. Written by <see cref="SensorTrial"/>.</summary>
    internal sealed class Trial
    {
        public TrialState State;

        /// <summary>A bit for each axle that is to have no force meanwhile.</summary>
        public int Withheld;

        /// <summary>The suspect's reading is frozen, so a change in the train's speed would convict it.</summary>
        public bool Frozen;
    }

    /// <summary>A bit for each axle that some protection has taken over. Each field is written by the class that it names.</summary>
    internal sealed class Overrides
    {
        /// <summary>Of <see cref="LastLine"/>: no force, whatever slip control says.</summary>
        public int Cut;

        /// <summary>Of <see cref="LastLine"/>: a wheel that spins so fast that it is braked.</summary>
        public int Spinning;

        /// <summary>Of <see cref="ReleaseTimer"/>: the whole brake, unless the last line says otherwise; and for a moment even then.</summary>
        public int GivenBack;
        public int Forced;
    }
}
