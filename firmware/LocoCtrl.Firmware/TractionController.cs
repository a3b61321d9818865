using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>The controller of one traction unit: a raw frame in, a raw frame out. It has no clock and no pins.</summary>
    public sealed class TractionController
    {
        private const int BootReasons = 0x11111111 * (int)CutReason.Boot;

        private readonly UnitState _state;
        private readonly FaultLatch _faults;
        private readonly StepClock _clock;
        private readonly AxleSensing _sensing;
        private readonly DriverControls _controls;
        private readonly ConsistRole? _consist;
        private readonly EnergyManager? _energy;
        private readonly ReferenceSpeed _reference;
        private readonly DemandShaper _shaper;
        private readonly HillHold? _hold;
        private readonly SlipStage _slip;
        private readonly ForceAllocator _allocator;
        private readonly Sander? _sander;
        private readonly BrakeBlender _brakes;
        private readonly OutputGuard _guard;
        private readonly CurrentWatch _currents;
        private readonly SilenceCheck _silence;
        private readonly Housekeeping _housekeeping;
        private readonly float _maxForceN;
        private int _bootStepsLeft = 2;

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
            _faults = new FaultLatch(parameters, _state, currents, filter);
            _clock = new StepClock(parameters, _state, _faults);
            _sensing = new AxleSensing(parameters, _state, filter);
            _controls = new DriverControls(_state, _faults);
            _currents = new CurrentWatch(_state, _faults);
            _silence = new SilenceCheck(parameters, _state, _faults, filter);
            _consist = ConsistRole.For(parameters, _state, _faults);
            _energy = EnergyManager.For(parameters, _state, _faults);
            _housekeeping = new Housekeeping(parameters, _state, _faults, filter);
            _reference = new ReferenceSpeed(parameters, _state);
            _shaper = new DemandShaper(parameters, _state);
            _hold = parameters[Parameter.Hold] != 0 ? new HillHold(parameters, _state) : null;
            _allocator = new ForceAllocator(parameters, _state);
            _slip = new SlipStage(parameters, _state, filter, _reference, _allocator, slipControl);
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

            _sensing.Sense(input);
            _controls.Read(input);
            _reference.Update();
            state.TractionWishN = state.Lever * _maxForceN;
            output.BusWord = _consist != null ? _consist.Share(input) : 0;
            _energy?.Step(input, output);
            _shaper.Shape();
            if (_hold != null && (_hold.Armed || state.SpeedMps < HillHold.MovingMps))
            {
                _hold.Update();
            }

            bool busy = _slip.Run();
            _allocator.Allocate();
            _sander?.Update();
            if (state.Braking)
            {
                _brakes.Blend(output);
                _guard.PassBraking(output);
            }
            else
            {
                _guard.PassTraction(output, _brakes.VentingSteps > 0 || state.HoldN > 0 ? _brakes.Hold() : 0);
            }

            if (!busy)
            {
                UseSpareTime(input);
            }

            output.AxleFaults = state.AxleFaults;
            output.UnitFaults = state.UnitFaults;
            output.ReferenceSpeedMmps = (int)(state.SpeedMps * 1000);
        }

        /// <summary>The most urgent of the work that can wait. A step with no slip to control has time for more.</summary>
        private void UseSpareTime(InputFrame input)
        {
            UnitState state = _state;
            if (_faults.Pending)
            {
                _faults.Settle(input);
                return;
            }

            _currents.Check(input, state.Step);
            Axle? silent = state.SilentAxle;
            if (silent == null || state.AtRest)
            {
                _silence.Suspect = null;
            }
            else if (_silence.Check(silent, input))
            {
                return;
            }

            if ((_consist != null && _consist.UseTurn(input)) || (_energy != null && _energy.UseTurn(input)))
            {
                return;
            }

            bool lesson = (state.Gripping || state.WitnessRolls) && state.Step % ReferenceSpeed.StepsPerLesson == 0;
            if (lesson)
            {
                _reference.Learn();
            }
            else
            {
                _housekeeping.TakeTurn(input);
            }

            if (state.Gripping && !state.AdhesionLimited && (lesson || _brakes.VentingSteps == 0))
            {
                _housekeeping.TakeTurn(input);
            }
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
                _sensing.Restart(input, measured: true);
                _reference.Restart();
                _bootStepsLeft = 0;
            }
            else
            {
                if (state.Step == 1)
                {
                    state.Reverse = (input.Digital & InputBits.Reverse) != 0;
                    state.SteadyDigital = state.Reverse ? OutputBits.Reverse : 0;
                }

                _clock.Start(input.TimeUs);
                _sensing.Restart(input, measured: false);
                _bootStepsLeft = 1;
            }

            state.DemandN = state.Braking ? state.DemandN : 0;
            output.Clear();
            output.Digital = state.SteadyDigital | (state.UnitFaults == 0 ? OutputBits.BrakeByWire : 0);
            output.CutReasons = BootReasons;
            output.AxleFaults = state.AxleFaults;
            output.UnitFaults = state.UnitFaults;
        }
    }
}
