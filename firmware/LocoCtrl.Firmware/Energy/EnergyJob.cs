using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>One piece of the energy manager's slow work. Each has a step to itself once in a round.</summary>
    internal abstract class EnergyJob
    {
        protected readonly UnitState Unit;
        protected readonly EnergyState Energy;

        protected EnergyJob(UnitState unit, EnergyState energy)
        {
            Unit = unit;
            Energy = energy;
        }

        public abstract void Run(InputFrame input);
    }
}
