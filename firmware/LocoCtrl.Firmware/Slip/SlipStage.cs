namespace LocoCtrl.Firmware
{
    /// <summary>Runs the slip controller for as long as one application of traction or of the brake lasts, and clears up after it.</summary>
    internal sealed class SlipStage
    {
        private const float StandingS = 1.5f;

        private readonly UnitState _state;
        private readonly ISlipControl? _control;
        private readonly ReferenceSpeed _reference;
        private readonly GroundProbe _probe;
        private readonly ForceAllocator _allocator;
        private readonly int _standingSteps;
        private int _movedAtStep;
        private bool _braking;
        private bool _active;

        public SlipStage(ControllerParameters parameters, UnitState state, WheelFilter filter, ReferenceSpeed reference, ForceAllocator allocator, ISlipControl? control)
        {
            _state = state;
            _reference = reference;
            _allocator = allocator;
            _standingSteps = parameters.StepsIn(StandingS);
            _probe = new GroundProbe(parameters, state, filter, reference);
            _control = control ?? (SlipMode)(int)parameters[Parameter.SlipMode] switch
            {
                SlipMode.Adaptive => new AdaptiveSlipControl(parameters, state, filter),
                SlipMode.Threshold => new ThresholdSlipControl(parameters),
                _ => null,
            };
            state.SlipIsLimited = _control != null;
            state.SlipIsSearched = _control is AdaptiveSlipControl;
        }

        public void Run()
        {
            UnitState state = _state;
            if (state.Braking != _braking)
            {
                _braking = state.Braking;
                _reference.ChangeSign();
                for (Axle? axle = state.FirstAxle; axle != null; axle = axle.Next)
                {
                    axle.CapN = _braking ? axle.BrakeCapN : axle.DriveCapN;
                    axle.DriveN = 0;
                    axle.Limiter = axle.Leader;
                    axle.AppliedAtStep = state.Step;
                }

                _allocator.Restart();
                Release();
                return;
            }

            // A train that has stood for a while gets its whole brake; traction that is weaker than the hold cannot turn a wheel.
            if (!state.AtRest)
            {
                _movedAtStep = state.Step;
            }

            if ((_braking ? state.DemandN > 0 && state.Step - _movedAtStep < _standingSteps : state.DemandN > state.HoldN) && _control != null)
            {
                _active = true;
                _control.Limit(state);
                if (!state.Gripping || state.AdhesionLimited)
                {
                    _probe.Update();
                }

                return;
            }

            if (state.DemandN == 0)
            {
                _allocator.Restart();
            }

            if (_active)
            {
                Release();
            }
        }

        private void Release()
        {
            _active = false;
            _state.Busy = true;
            _control?.Release();
            _probe.Cancel();
            for (Axle? axle = _state.FirstAxle; axle != null; axle = axle.Next)
            {
                axle.LimitN = UnitState.NoLimitN;
            }
        }
    }
}
