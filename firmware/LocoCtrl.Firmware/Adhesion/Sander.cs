using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Opens the sand valves while adhesion limits the force, and keeps them open a while so that they do not chatter.</summary>
    internal sealed class Sander
    {
        /// <summary>A single rail joint or leaf is not worth sand.</summary>
        private const float WaitS = 0.3f;
        private const float RunOnS = 4;

        private readonly Demand _demand;
        private readonly Allocation _allocation;
        private readonly int _waitSteps;
        private readonly int _runOnSteps;
        private int _limitedSteps;
        private int _stepsLeft;

        public Sander(ControllerParameters parameters, Demand demand, Allocation allocation)
        {
            _demand = demand;
            _allocation = allocation;
            _waitSteps = parameters.StepsIn(WaitS);
            _runOnSteps = parameters.StepsIn(RunOnS);
        }

        /// <summary>Returns its bit of the digital outputs.</summary>
        public int Update()
        {
            if (!_allocation.AdhesionLimited)
            {
                _limitedSteps = 0;
                if (_demand.ForceN == 0)
                {
                    _stepsLeft = 0;
                }
            }
            else if (++_limitedSteps >= _waitSteps)
            {
                _stepsLeft = _runOnSteps;
            }

            if (_stepsLeft == 0)
            {
                return 0;
            }

            _stepsLeft--;
            return OutputBits.Sand;
        }
    }
}
