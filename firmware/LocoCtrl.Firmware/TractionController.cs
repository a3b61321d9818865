using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>The controller of one traction unit: a raw frame in, a raw frame out. It has no clock and no pins.</summary>
    public sealed class TractionController
    {
        private const int BootReasons = Axle.EveryNibble * (int)CutReason.Boot;

        private readonly UnitState _state;
        private readonly StepClock _clock;
        private readonly AxleSensing _sensing;
        private readonly DriverControls _controls;
        private readonly ConsistRole? _consist;
        private readonly EnergyManager? _energy;
        private readonly ReferenceSpeed _reference;
        private readonly DemandShaper _shaper;
        private readonly SlipStage _slip;
        private readonly ForceAllocator _allocator;
        private readonly Sander? _sander;
        private readonly BrakeBlender _brakes;
        private readonly ReleaseTimer _releaseTimer;
        private readonly OutputGuard _guard;
        private readonly SpareTime _spareTime;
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
            var faults = new FaultLatch(parameters, _state, currents, filter);
            _clock = new StepClock(parameters, _state, faults);
            _sensing = new AxleSensing(parameters, _state, filter);
            _controls = new DriverControls(_state, faults);
            _consist = ConsistRole.For(parameters, _state, faults);
            _energy = EnergyManager.For(parameters, _state, faults);
            _reference = new ReferenceSpeed(parameters, _state);
            _brakes = new BrakeBlender(parameters, _state);
            _releaseTimer = new ReleaseTimer(parameters, _state, faults);
            _spareTime = new SpareTime(parameters, _state, faults, filter, _reference, _brakes, _consist, _energy);
            _shaper = new DemandShaper(parameters, _state);
            _allocator = new ForceAllocator(parameters, _state);
            _slip = new SlipStage(parameters, _state, filter, _reference, _allocator, slipControl);
            _sander = parameters[Parameter.Sanding] != 0 ? new Sander(parameters, _state) : null;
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
            state.Busy = _spareTime.TakeLongJob(input);
            _reference.Update();
            if (_consist != null)
            {
                output.BusWord = _consist.Share(input);
            }
            else
            {
                state.TractionWishN = state.Lever * _maxForceN;
                output.BusWord = 0;
            }

            _energy?.Step(input, output);
            _shaper.Shape();
            _slip.Run();
            _allocator.Allocate();
            _sander?.Update();
            if (state.Braking)
            {
                _releaseTimer.Check(state.Step);
                _brakes.Blend(output);
                _guard.PassBraking(output);
            }
            else
            {
                _guard.PassTraction(output, _brakes.HoldDuty);
            }

            if (!state.Busy)
            {
                _spareTime.TakeShortJobs(input);
            }

            output.AxleFaults = state.AxleFaults;
            output.UnitFaults = state.UnitFaults;
            output.ReferenceSpeedMmps = (int)(state.SpeedMps * 1000);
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
                if (state.Step == 1 && (input.Digital & InputBits.Reverse) != 0)
                {
                    state.TurnRound();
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
