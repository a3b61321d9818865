using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>The controller of one traction unit: a raw frame in, a raw frame out. It has no clock and no pins.</summary>
    /// <remarks>The constructor is the wiring of the block diagram, and <see cref="Step"/> its order. Each signal has one writer.</remarks>
    public sealed class TractionController
    {
        internal readonly AxleSignals[] Axles;
        internal readonly Clock Clock = new();
        internal readonly Cab Cab = new();
        internal readonly Wheels Wheels = new();
        internal readonly Faults Faults = new();
        internal readonly Trial Trial = new();
        internal readonly Grip Grip = new();
        internal readonly Motion Motion = new();
        internal readonly Probe Probe = new();
        internal readonly Hold Hold = new();
        internal readonly ConsistShare Consist = new();
        internal readonly Staging Staging = new();
        internal readonly EnergyState Energy;
        internal readonly Demand Demand = new();
        internal readonly Overrides Overrides = new();
        internal readonly Allocation Allocation = new();

        private readonly StepClock _stepClock;
        private readonly WheelSensing _sensing;
        private readonly DriverControls _controls;
        private readonly SilenceWatch _silence;
        private readonly CurrentWatch _currents;
        private readonly ReferenceSpeed _reference;
        private readonly GripMonitor _gripMonitor;
        private readonly ConsistRole _role;
        private readonly EnergyManager? _energyManager;
        private readonly DemandShaper _shaper;
        private readonly AdhesionControl? _adhesion;
        private readonly ForceAllocator _allocator;
        private readonly Sander? _sander;
        private readonly BrakeBlender _blender;
        private readonly OutputGuard _guard;
        private readonly TaskTable _tasks;
        private int _bootStepsLeft = 2;

        /// <summary>Checks the parameters, and allocates all the memory that the steps will use.</summary>
        /// <param name="parameters">The unit and its settings.</param>
        /// <param name="slipControl">Your own slip controller, in place of the one that the parameters name.</param>
        /// <exception cref="System.ArgumentException">A parameter is out of range.</exception>
        public TractionController(ControllerParameters parameters, ISlipControl? slipControl = null)
            : this(parameters, slipControl, null)
        {
        }

        /// <summary>For the tuning search: <paramref name="trialTuning"/> takes the place of the calibrated constants of its own type.</summary>
        internal TractionController(ControllerParameters parameters, ISlipControl? slipControl, object? trialTuning)
        {
            parameters.Validate();
            Tuning tuning = trialTuning as Tuning ?? new Tuning();
            var filter = new WheelFilter(parameters, tuning);
            var mode = (SlipMode)(int)parameters[Parameter.SlipMode];
            bool protects = slipControl != null ? slipControl is not IKnowsGroundSpeed : mode != SlipMode.Off;
            AxleSignals[] axles = Axles = AxleSignals.Of(parameters);
            AxleSignals first = axles[0];
            Energy = new EnergyState(parameters);
            var rated = new Ratings();
            var latch = new FaultLatch(Faults, axles);

            // Measure.
            _stepClock = new StepClock(parameters, Clock, latch);
            _controls = new DriverControls(Cab, latch, Motion);
            _sensing = new WheelSensing(parameters, filter, Wheels, first, Clock, Cab, Faults, Motion, Demand);
            var calibration = new SensorCalibration(parameters, filter, axles, Motion, Grip, Demand, Staging, Energy);

            // Diagnose.
            var trial = new SensorTrial(parameters, filter, Trial, first, latch, Faults, Clock, Probe, Motion, Demand);
            _silence = new SilenceWatch(parameters, filter, axles, latch, trial, Faults, Wheels, Grip, Motion);
            var motorTrial = new MotorTrial(parameters, latch);
            _currents = new CurrentWatch(first, latch, motorTrial, Faults);
            var noiseWatch = new NoiseWatch(parameters, filter, first, latch, trial, Trial, Faults, Motion);
            var speedCheck = new SpeedSensorCheck(parameters, filter, trial, Faults, Grip, Motion, Demand);
            var driveCheck = new DriveCheck(parameters, axles, motorTrial, trial, Faults, Motion, Energy);
            var brakeCheck = new BrakeCheck(parameters, latch, Faults);

            // Estimate.
            var loads = new AxleLoads(parameters, axles, Cab);
            _reference = new ReferenceSpeed(parameters, tuning, protects, Motion, axles, Clock, Cab, Wheels, Faults, Trial, Grip, Probe, Consist, Demand, Hold);
            _gripMonitor = new GripMonitor(parameters, tuning, filter, Grip, first, Wheels, Faults, Motion, Demand, Hold, Staging, Allocation);
            ReferenceProbe? probe = protects ? new ReferenceProbe(parameters, tuning, Probe, first, Clock, Cab, Faults, Trial, Grip, Motion, Demand, Hold, Overrides) : null;

            // Demand.
            _shaper = new DemandShaper(parameters, Demand, Cab, Faults, Grip, Motion, Hold, Consist, Energy);
            var standstill = new Standstill(parameters, Hold, axles, Cab, Faults, Motion, Probe, Consist, Demand);
            var unit = new UnitSignals(axles, Clock, Cab, Wheels, Faults, Grip, Motion, Hold, Consist, Staging, Energy, Demand, Allocation);
            _role = ConsistRole.For(parameters, unit, latch);
            _energyManager = EnergyManager.For(parameters, unit, latch);

            // Adhesion limit.
            _adhesion = slipControl != null ? new SlipControlHost(parameters, slipControl, first, latch, Faults, Motion, Probe, Demand, Allocation) : mode switch
            {
                SlipMode.Adaptive => new AdaptiveSlipControl(parameters, tuning, filter, axles, Cab, Grip, Motion, Probe, Demand, Hold, Allocation),
                SlipMode.Threshold => new ThresholdSlipControl(parameters, filter, trialTuning as ThresholdTuning ?? new ThresholdTuning(), first, Motion, Probe, Demand),
                SlipMode.CreepPi => new CreepPiSlipControl(parameters, filter, trialTuning as CreepPiTuning ?? new CreepPiTuning(), first, Motion, Probe, Demand),
                SlipMode.Observer => new ObserverSlipControl(parameters, filter, trialTuning as ObserverTuning ?? new ObserverTuning(), first, Motion, Probe, Demand),
                _ => null,
            };
            LastLine? lastLine = protects ? new LastLine(parameters, Overrides, axles, latch, Trial, Motion, Demand) : null;
            var releaseTimer = new ReleaseTimer(parameters, Overrides, first, latch, Motion, Demand, Allocation);

            // Allocate, blend and guard.
            var ratings = new AxleRatings(parameters, rated, axles, Faults, Motion, Grip, Clock);
            _allocator = new ForceAllocator(parameters, Allocation, axles, Trial, Probe, Demand, Staging, Energy, Overrides, rated);
            _sander = parameters[Parameter.Sanding] != 0 ? new Sander(parameters, Demand, Allocation) : null;
            _blender = new BrakeBlender(parameters, first, Faults, Motion, Demand, Hold, Energy, Overrides);
            _guard = new OutputGuard(parameters, first, Cab, Faults, Motion, Consist, Staging, Demand, Allocation);

            _tasks = new TaskTable(
                axles, calibration, noiseWatch, speedCheck, driveCheck, brakeCheck, trial, motorTrial, loads,
                _reference, _gripMonitor, probe, standstill, _role, _energyManager, _adhesion, lastLine, releaseTimer, ratings, _sander);
        }

        /// <summary>Runs one step. It writes every field of <paramref name="output"/>, allocates nothing and never throws.</summary>
        public void Step(InputFrame input, OutputFrame output)
        {
            bool timely = _stepClock.Tick(input.TimeUs, _bootStepsLeft == 2);
            int digital;
            if (_bootStepsLeft > 0 || !timely)
            {
                digital = Boot(input, output, timely);
            }
            else
            {
                _sensing.Sense(input);
                _controls.Read(input);
                _silence.Check(input);
                _currents.Check(input);
                _gripMonitor.Update();
                output.BusWord = _role.Share(input);
                _energyManager?.Step(input, output);
                _shaper.Shape();
                _adhesion?.Run();
                _allocator.Allocate();
                _blender.Blend();
                digital = _guard.Pass(output) | (_sander != null ? _sander.Digital : 0);
                _tasks.Run(Clock.Step, input);
                output.ReferenceSpeedMmps = (int)(Motion.SpeedMps * 1000);
            }

            output.AxleFaults = Faults.AxleCodes;
            output.UnitFaults = Faults.UnitCodes;
            output.Digital = digital | Energy.EngineDigital | Energy.ChargeDigital
                | (Cab.Reverse ? OutputBits.Reverse : 0) | ((Faults.AxleCodes | Faults.UnitCodes) != 0 ? OutputBits.FaultLamp : 0);
        }

        /// <summary>
        /// No force until there is a speed: the first step notes the counts and the second takes the speeds from
        /// them. The same follows a gap in the steps, and then the driver keeps the brake meanwhile.
        /// </summary>
        private int Boot(InputFrame input, OutputFrame output, bool timely)
        {
            if (timely && _bootStepsLeft == 1)
            {
                _sensing.Sense(input);
                _reference.Update();
                _bootStepsLeft = 0;
            }
            else
            {
                if (_bootStepsLeft == 2)
                {
                    _controls.Start(input);
                    for (AxleSignals? axle = Axles[0]; axle != null; axle = axle.Next)
                    {
                        SensorCalibration.TakeZero(axle, input, 1);
                    }
                }
                else
                {
                    _reference.Resume(input);
                }

                _sensing.Restart(input);
                _bootStepsLeft = 1;
            }

            bool driverBrakes = Faults.UnitCodes != 0;
            _tasks.Restart(driverBrakes);
            _shaper.Restart();
            _guard.Restart();
            output.Clear();
            output.CutReasons = AxleSignals.Nibbles(Signals.MaxAxles) * (int)CutReason.Boot;
            return driverBrakes ? 0 : OutputBits.BrakeByWire;
        }
    }
}
