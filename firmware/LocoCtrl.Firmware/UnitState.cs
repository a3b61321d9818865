using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>What the stages of a step hand on to each other.</summary>
    public sealed class UnitState
    {
        /// <summary>The <see cref="Axle.LimitN"/> of an axle that slip control leaves alone.</summary>
        public const float NoLimitN = Numbers.Huge;

        /// <summary>The axle at end 1.</summary>
        public readonly Axle FirstAxle;

        /// <summary>Estimated speed of the train.</summary>
        public float SpeedMps;

        /// <summary>Estimated acceleration of the train.</summary>
        public float AccelerationMps2;

        /// <summary>1 where the force points forwards, -1 where it points back. Times this, slip and slide are both positive.</summary>
        public float ForceSign = 1;

        /// <summary>The force is a braking force.</summary>
        public bool Braking;

        /// <summary>Magnitude of the force wanted of the whole unit, within its force, power and jerk limits.</summary>
        public float DemandN;

        /// <summary>The force, over its load, that each axle would be given if nothing limited it.</summary>
        public float WantedAdhesion;

        internal readonly Axle[] Axles;

        /// <summary>This step's spare time is spent, so whatever can wait for the next one does.</summary>
        internal bool Busy;

        // Sensing.
        internal int Step;

        /// <summary>The time that the last step really took, in nominal steps.</summary>
        internal float ElapsedSteps = 1;
        internal float Lever;
        internal bool Reverse;
        internal float TotalForceN;
        internal float MeanWheelSpeedMps;
        internal Axle Witness;
        internal Axle? SilentAxle;

        // Estimation.
        internal float AbsSpeedMps;
        internal bool AtRest = true;
        internal bool WitnessRolls;

        /// <summary>Slip control has left every axle alone for a while.</summary>
        internal bool Gripping = true;

        /// <summary>The wheels grip, or the last probe agreed with the estimated speed.</summary>
        internal bool SpeedConfirmed = true;

        /// <summary>When the probe last began a reading that showed the train to be rolling forwards. At first, long ago.</summary>
        internal int SeenRollingAtStep = int.MinValue / 2;

        // Demand.
        internal float TractionWishN;
        internal float AvailableN;
        internal CutReason DemandReason;
        internal float HoldN;
        internal bool Runaway;

        /// <summary>What other units pull with in this one's stead: an even share of the train's traction, less its own demand.</summary>
        internal float OtherUnitsForceN;

        /// <summary>The cut reasons of a unit that is out of the sharing, and on standby once it has let go; 0 for one that is in.</summary>
        internal int IdleReasons;

        /// <summary>A lever outside the first two, or a demand over the third, needs resting units or motors and cannot wait for a turn.</summary>
        internal float TurnAboveLever = Numbers.Huge;
        internal float TurnBelowLever = -Numbers.Huge;
        internal float TurnAboveN = Numbers.Huge;

        // Energy: the force that engine and store can give, and the power that the dynamic brake can take.
        internal float SupplyN = Numbers.Huge;
        internal float ElectricBrakeW;

        /// <summary>While either is set, a drive that gives too little may only be short of supply.</summary>
        internal bool SupplyUnknown;
        internal int AssistDoubt;

        /// <summary>Some slip controller is at work; and it is the adaptive one, which leaves no slipping wheel without a limit.</summary>
        internal bool SlipIsLimited;
        internal bool SlipIsSearched;

        // Allocation.
        internal float AllocatedN;
        internal int CutReasons;
        internal int DriveCapReasons;
        internal bool AdhesionLimited;

        /// <summary>The motors that are wanted, a bit per axle. The others are switched off to save their losses.</summary>
        internal int WantedMotors = Hal.OutputBits.DriveEnableMask;

        /// <summary>The digital outputs that the stages ask for in this step, and those that each step starts from.</summary>
        internal int Digital;
        internal int SteadyDigital;

        /// <summary>How long the slow work's last round took: the time between two turns of one job on one axle.</summary>
        internal float RoundS;

        /// <summary>A brake cylinder may hold pressure, so that its model has to keep running.</summary>
        internal bool FrictionInUse;

        // Faults.
        internal int AxleFaults;
        internal int UnitFaults;
        internal int HealthyMotors;
        internal int TrustedSensors;
        internal float BrakeMakeUp = 1;
        internal bool TractionInhibited;

        internal UnitState(Axle[] axles)
        {
            Axles = axles;
            FirstAxle = Witness = axles[0];
        }

        /// <summary>Changes the direction of travel, and with it the sign of every speed that is read from now on.</summary>
        internal void TurnRound()
        {
            Reverse = !Reverse;
            SteadyDigital ^= OutputBits.Reverse;
            for (Axle? axle = FirstAxle; axle != null; axle = axle.Next)
            {
                axle.MpsPerPulse = -axle.MpsPerPulse;
            }
        }
    }
}
