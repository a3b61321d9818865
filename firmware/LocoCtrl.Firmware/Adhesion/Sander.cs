using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Opens the sand valves while adhesion limits the force, and keeps them open a while so that they do not chatter.</summary>
    internal sealed class Sander
    {
        /// <summary>A single rail joint or leaf is not worth sand.</summary>
        private const float WaitS = 0.3f;
        private const float RunOnS = 4;

        /// <summary>Its bit of the digital outputs.</summary>
        public int Digital;

        private readonly Demand _demand;
        private readonly Allocation _allocation;
        private readonly int _waitLooks;
        private readonly int _runOnLooks;
        private int _limitedLooks;
        private int _looksLeft;

        public Sander(ControllerParameters parameters, Demand demand, Allocation allocation)
        {
            _demand = demand;
            _allocation = allocation;
            _waitLooks = parameters.StepsIn(WaitS / TaskTable.TrialSteps);
            _runOnLooks = parameters.StepsIn(RunOnS / TaskTable.TrialSteps);
        }

        public void Update()
        {
            if (!_allocation.AdhesionLimited)
            {
                _limitedLooks = 0;
                if (_demand.ForceN == 0)
                {
                    _looksLeft = 0;
                }
            }
            else if (++_limitedLooks > _waitLooks)
            {
                _looksLeft = _runOnLooks;
            }

            Digital = _looksLeft > 0 ? OutputBits.Sand : 0;
            _looksLeft -= _looksLeft > 0 ? 1 : 0;
        }
    }
}
