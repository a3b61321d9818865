namespace LocoCtrl.Firmware
{
    /// <summary>What one axle's motor and brake can give. Written by <see cref="AxleRatings"/>.</summary>
    internal sealed class Rating
    {
        public float DriveN;
        public float BrakeN;

        /// <summary>Its motor's part of the unit's electric braking force.</summary>
        public float ElectricShare;

        /// <summary>1 at the temperature that the continuous force gives for ever.</summary>
        public float Heat;
    }

    /// <summary>Written by <see cref="AxleRatings"/>.</summary>
    internal sealed class Ratings
    {
        /// <summary>Four bits for each axle: the cut reason of a motor that is at its <see cref="Rating.DriveN"/>.</summary>
        public int DriveReasons;
    }

    /// <summary>What adhesion allows one axle. Written by the unit's <see cref="AdhesionControl"/>.</summary>
    internal sealed class SlipLimit
    {
        public float LimitN = Numbers.Huge;

        /// <summary>The force that the rail has lately taken, from which re-adhesion climbs.</summary>
        public float HeldN;

        /// <summary>What each step adds to that climb, beyond its steady rate; 0 while the wheel slips.</summary>
        public float HastenN;

        /// <summary>The force that the wheel held when it was last seen to grip; 0 once its breakaway has been judged.</summary>
        public float GrippedN;

        /// <summary>The force from which the present climb set out.</summary>
        public float ClimbFromN;

        /// <summary>The target slip, as a multiple of the nominal one.</summary>
        public float TargetFactor = 1;

        /// <summary>The search's sums of force, at this target and at the one before, and its count of rounds.</summary>
        public float ForceSumN;
        public float EarlierSumN;
        public int Turns;

        /// <summary>The limit of a gripping axle that is about to meet a worse rail.</summary>
        public float WarningN = Numbers.Huge;
    }

    /// <summary>Written by <see cref="ForceAllocator"/>. All but the spare force are magnitudes.</summary>
    internal sealed class AxleShare
    {
        public float CommandN;

        /// <summary>How much more every protection would allow at the rim.</summary>
        public float SpareN;

        /// <summary>On a group's leader: the least slip limit in the group.</summary>
        public float GroupLimitN;
    }

    /// <summary>Written by <see cref="ForceAllocator"/>.</summary>
    internal sealed class Allocation
    {
        public float TotalN;

        /// <summary>The force, divided by its load, that an axle gets if nothing limits it.</summary>
        public float WantedAdhesion;

        /// <summary>A bit for each axle that is held back for adhesion's sake, by any protection, and the same without the reference axle.</summary>
        public int HeldBack;
        public int Limited;

        /// <summary>Slip control itself, or the last line, holds some axle back.</summary>
        public bool AdhesionLimited;
        public int CutReasons;
    }

    /// <summary>How one axle's force is to be made, as magnitudes. Written by <see cref="BrakeBlender"/>.</summary>
    internal sealed class Actuation
    {
        public float MotorN;
        public float ValveN;

        /// <summary>What the brake cylinder gives, by its model.</summary>
        public float FrictionN;
    }

    /// <summary>Written by <see cref="OutputGuard"/>.</summary>
    internal sealed class Issued
    {
        /// <summary>The tractive effort that was last commanded.</summary>
        public float DriveN;

        /// <summary>What the motor should give by now, after its lag; negative in electric braking.</summary>
        public float ExpectedN;
    }
}
