using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Opens the sand valves while adhesion limits the force, and keeps them open a while so that they do not chatter.</summary>
    internal sealed class Sander
    {
        /// <summary>A single rail joint or leaf is not worth sand.</summary>
        private const float WaitS = 0.3f;
        private const float RunOnS = 4;

        private readonly UnitState _state;
        private readonly int _waitSteps;
        private readonly int _runOnSteps;
        private int _limitedSteps;
        private int _stepsLeft;

        public Sander(ControllerParameters parameters, UnitState state)
        {
            _state = state;
            _waitSteps = parameters.StepsIn(WaitS);
            _runOnSteps = parameters.StepsIn(RunOnS);
        }

        public void Update()
        {
            UnitState state = _state;
            if (!state.AdhesionLimited)
            {
                _limitedSteps = 0;
                if (state.DemandN == 0)
                {
                    _stepsLeft = 0;
                }
            }
            else if (++_limitedSteps >= _waitSteps)
            {
                _stepsLeft = _runOnSteps;
            }

            if (_stepsLeft > 0)
            {
                _stepsLeft--;
                state.Digital |= OutputBits.Sand;
            }
        }
    }
}
