using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>The controller of one traction unit: a raw frame in, a raw frame out. It has no clock and no pins.</summary>
    public sealed class TractionController
    {
        private const int BootReasons = 0x11111111 * (int)CutReason.Boot;

        private readonly UnitState _state;
        private readonly StepClock _clock;
        private readonly AxleSensing _sensing;
        private readonly DriverControls _controls;
        private readonly ConsistRole? _consist;
        private readonly Housekeeping _housekeeping;
        private readonly ReferenceSpeed _reference;
        private readonly GroundProbe _probe;
        private readonly DemandShaper _shaper;
        private readonly HillHold? _hold;
        private readonly ISlipControl? _slip;
        private readonly ForceAllocator _allocator;
        private readonly Sander? _sander;
        private readonly BrakeBlender _brakes;
        private readonly OutputGuard _guard;
        private readonly float _maxForceN;
        private int _bootStepsLeft = 2;
        private bool _slipActive;

        /// <summary>Checks the parameters, and allocates all the memory that the steps will use.</summary>
        /// <param name="parameters">The unit and its settings.</param>
        /// <param name="slipControl">Your own slip controller, in place of the one that the parameters name.</param>
        /// <exception cref="System.ArgumentException">A parameter is out of range.</exception>
        public TractionController(ControllerParameters parameters, ISlipControl? slipControl = null)
        {
            parameters.Validate();
            var currents = new CurrentScale(parameters);
            var filter = new WheelFilter(parameters);
            _state = new UnitState(AxleLayout.Build(parameters, currents));
            var faults = new FaultLatch(parameters, _state, currents, filter);
            _clock = new StepClock(parameters, faults);
            _sensing = new AxleSensing(parameters, _state, filter);
            _controls = new DriverControls(_state, faults);
            _consist = ConsistRole.For(parameters, _state, faults);
            _housekeeping = new Housekeeping(parameters, _state, faults, filter, _sensing.LockableMps, _consist);
            _reference = new ReferenceSpeed(parameters, _state);
            _probe = new GroundProbe(parameters, _state, filter, _reference);
            _shaper = new DemandShaper(parameters, _state);
            _hold = parameters[Parameter.Hold] != 0 ? new HillHold(parameters, _state) : null;
            _slip = slipControl ?? (SlipMode)(int)parameters[Parameter.SlipMode] switch
            {
                SlipMode.Adaptive => new AdaptiveSlipControl(parameters, _state, filter),
                SlipMode.Threshold => new ThresholdSlipControl(parameters),
                _ => null,
            };
            _allocator = new ForceAllocator(parameters, _state);
            _sander = parameters[Parameter.Sanding] != 0 ? new Sander(parameters, _state) : null;
            _brakes = new BrakeBlender(parameters, _state);
            _guard = new OutputGuard(parameters, _state);
            _maxForceN = parameters[Parameter.MaxForceN];
        }

        internal UnitState State => _state;

        /// <summary>Runs one step. It writes every field of <paramref name="output"/>, allocates nothing and never throws.</summary>
        public void Step(InputFrame input, OutputFrame output)
        {
            UnitState state = _state;
            state.Step++;
            if (_bootStepsLeft > 0 || !_clock.Tick(input.TimeUs))
            {
                Boot(input, output);
                return;
            }

            state.Digital = state.Reverse ? OutputBits.Reverse : 0;
            _sensing.Sense(input, state.Reverse ? -_clock.Scale : _clock.Scale);
            _controls.Read(input);
            _housekeeping.TakeTurn(input);
            _reference.Update();

            bool wasBraking = state.Braking;
            state.TractionWishN = state.Lever * _maxForceN;
            output.BusWord = _consist != null ? _consist.Share(input) : 0;
            _housekeeping.Energy?.Step(input, output);
            _shaper.Shape();
            _hold?.Update();
            if (state.DemandN <= (state.Braking ? 0 : state.HoldN) || state.Braking != wasBraking || (state.ProtectionSuspended && _slipActive))
            {
                EndApplication(state.Braking != wasBraking);
            }
            else if (_slip != null && !state.ProtectionSuspended)
            {
                _slipActive = true;
                _slip.Limit(state);
                _probe.Update();
            }

            _allocator.Allocate();
            _sander?.Update();
            if ((state.AxleFaults | state.UnitFaults) != 0)
            {
                state.Digital |= OutputBits.FaultLamp;
            }

            if (state.Braking)
            {
                _brakes.Blend();
                _guard.WriteBraking(output);
            }
            else
            {
                if (_brakes.Venting || state.HoldN > 0)
                {
                    _brakes.Hold();
                }

                _guard.WriteTraction(output);
            }

            output.AxleFaults = state.AxleFaults;
            output.UnitFaults = state.UnitFaults;
            output.ReferenceSpeedMmps = (int)(state.SpeedMps * 1000);
        }

        /// <summary>What slip control found holds for one application of traction or of the brake.</summary>
        private void EndApplication(bool signChanged)
        {
            UnitState state = _state;
            if (_slipActive || signChanged)
            {
                _slipActive = false;
                _slip?.Release();
                _probe.Cancel();
                for (Axle? axle = state.FirstAxle; axle != null; axle = axle.Next)
                {
                    axle.LimitN = UnitState.NoLimitN;
                    axle.DriveN = signChanged ? 0 : axle.DriveN;
                }
            }

            state.ProtectionSuspended &= state.DemandN > 0;
            _allocator.Restart();
        }

        /// <summary>
        /// No force until there is a speed: the first step notes the counts and the second takes the speeds from
        /// them. The same follows a gap in the steps, and then the driver keeps the brake meanwhile.
        /// </summary>
        private void Boot(InputFrame input, OutputFrame output)
        {
            UnitState state = _state;
            if (_bootStepsLeft == 1 && _clock.Tick(input.TimeUs))
            {
                _sensing.Restart(input, state.Reverse ? -_clock.Scale : _clock.Scale);
                _reference.Restart();
                _bootStepsLeft = 0;
            }
            else
            {
                if (state.Step == 1)
                {
                    state.Reverse = (input.Digital & InputBits.Reverse) != 0;
                }

                _clock.Start(input.TimeUs);
                _sensing.Restart(input, 0);
                _bootStepsLeft = 1;
            }

            state.DemandN = state.Braking ? state.DemandN : 0;
            output.Clear();
            output.Digital = (state.UnitFaults == 0 ? OutputBits.BrakeByWire : OutputBits.FaultLamp) | (state.Reverse ? OutputBits.Reverse : 0);
            output.CutReasons = BootReasons;
            output.AxleFaults = state.AxleFaults;
            output.UnitFaults = state.UnitFaults;
        }
    }
}
