using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    internal enum HoldState
    {
        /// <summary>Under way, with nothing to hold.</summary>
        Running,

        /// <summary>At or near rest, watching for the first centimetre of a roll.</summary>
        Standing,

        /// <summary>The holding brake is on.</summary>
        Holding,

        /// <summary>The tractive effort is up, and the holding brake is being let off.</summary>
        Starting,
    }

    /// <summary>Written by <see cref="Standstill"/>.</summary>
    internal sealed class Hold
    {
        public HoldState State = HoldState.Standing;

        /// <summary>The friction brake force that it asks of the unit.</summary>
        public float BrakeN;

        /// <summary>Wheels that stand under their brakes may be sliding, and it is time to look.</summary>
        public bool CheckDue;
    }

    /// <summary>This unit's part of the train's traction. Written by its <see cref="ConsistRole"/>.</summary>
    internal sealed class ConsistShare
    {
        public float TractionWishN;

        /// <summary>What other units pull with in this one's stead: an even share of the train's traction, less its own demand.</summary>
        public float OtherUnitsForceN;

        /// <summary>The cut reasons of a unit that is out of the sharing, and on standby once it has let go; 0 for one that is in.</summary>
        public int IdleReasons;
    }

    /// <summary>Which motors work. Each mask has a bit for an axle. Written by <see cref="MotorStaging"/>.</summary>
    internal sealed class Staging
    {
        /// <summary>The others are switched off to save their losses.</summary>
        public int Wanted = OutputBits.DriveEnableMask;

        /// <summary>The motors that are leaving or joining, and the force that they are held to meanwhile.</summary>
        public int Moving;
        public float MovingN;
    }

    /// <summary>The one force that the unit is to give. Written by <see cref="DemandShaper"/>.</summary>
    internal sealed class Demand
    {
        public bool Braking;

        /// <summary>1 where the force points forwards, -1 where it points back.</summary>
        public float Sign = 1;

        /// <summary>Its magnitude, and why that is less than the driver asks.</summary>
        public float ForceN;
        public CutReason Reason;

        /// <summary>The tractive effort that the unit's ratings allow at this speed.</summary>
        public float AvailableN;
    }
}
