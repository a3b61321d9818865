namespace LocoCtrl.Firmware
{
    /// <summary>The signals that the consist and energy tasks are handed, in one bundle, since each of their parts reads many of them.</summary>
    internal sealed class UnitSignals
    {
        public readonly AxleSignals[] Axles;
        public readonly Clock Clock;
        public readonly Cab Cab;
        public readonly Wheels Wheels;
        public readonly Faults Faults;
        public readonly Grip Grip;
        public readonly Motion Motion;
        public readonly Hold Hold;
        public readonly ConsistShare Consist;
        public readonly Staging Staging;
        public readonly EnergyState Energy;
        public readonly Demand Demand;
        public readonly Allocation Allocation;

        public UnitSignals(
            AxleSignals[] axles, Clock clock, Cab cab, Wheels wheels, Faults faults, Grip grip, Motion motion, Hold hold,
            ConsistShare consist, Staging staging, EnergyState energy, Demand demand, Allocation allocation)
        {
            Axles = axles;
            Clock = clock;
            Cab = cab;
            Wheels = wheels;
            Faults = faults;
            Grip = grip;
            Motion = motion;
            Hold = hold;
            Consist = consist;
            Staging = staging;
            Energy = energy;
            Demand = demand;
            Allocation = allocation;
        }
    }
}
