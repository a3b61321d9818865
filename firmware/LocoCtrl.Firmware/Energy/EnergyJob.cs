using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>One piece of the energy manager's slow work. Each has a step to itself once in a round.</summary>
    internal abstract class EnergyJob
    {
        protected readonly UnitSignals Unit;
        protected readonly EnergyState Energy;

        protected EnergyJob(UnitSignals unit, EnergyState energy)
        {
            Unit = unit;
            Energy = energy;
        }

        public abstract void Run(InputFrame input);
    }
}
