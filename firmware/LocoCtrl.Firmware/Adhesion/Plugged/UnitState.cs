namespace LocoCtrl.Firmware
{
    /// <summary>The unit as a slip controller sees it. It is a copy, made afresh in each step.</summary>
    public sealed class UnitState
    {
        /// <summary>The <see cref="Axle.LimitN"/> of an axle that slip control leaves alone.</summary>
        public const float NoLimitN = Numbers.Huge;

        /// <summary>The axle at end 1.</summary>
        public readonly Axle FirstAxle;

        /// <summary>The reference speed: the estimated speed of the train.</summary>
        public float SpeedMps;

        /// <summary>Estimated acceleration of the train.</summary>
        public float AccelerationMps2;

        /// <summary>1 where the force points forwards, -1 where it points back. Times this, slip and slide are both positive.</summary>
        public float ForceSign = 1;

        /// <summary>The force is a braking force.</summary>
        public bool Braking;

        /// <summary>Magnitude of the force wanted of the whole unit, within its force, power and jerk limits.</summary>
        public float DemandN;

        /// <summary>The force, divided by its load, that each axle would be given if nothing limited it.</summary>
        public float WantedAdhesion;

        internal UnitState(Axle firstAxle) => FirstAxle = firstAxle;
    }
}
