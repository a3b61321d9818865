namespace LocoCtrl.Firmware
{
    /// <summary>What the rival controllers share. They get the same signals as ours, and scale to step, sensor and actuator by the same delay.</summary>
    internal abstract class RivalSlipControl : AdhesionControl
    {
        /// <summary>The slide that is allowed at rest.</summary>
        private const float LeastSlideMps = 0.02f;

        protected readonly Probe Probe;
        protected readonly float StepS;
        protected readonly float InertiaKg;

        /// <summary>What one pulse too many does to the filtered acceleration.</summary>
        protected readonly float PulseMps2;

        private readonly float _tractionDelayS;
        private readonly float _brakingDelayS;

        protected RivalSlipControl(ControllerParameters parameters, WheelFilter filter, AxleSignals first, Motion motion, Probe probe, Demand demand)
            : base(parameters, first, motion, demand)
        {
            Probe = probe;
            StepS = parameters.StepS;
            InertiaKg = parameters.RotatingMassKg;
            PulseMps2 = filter.QuantumMps * filter.AccelerationGainPerS;
            _tractionDelayS = LoopDelay.InTractionS(parameters, filter);
            _brakingDelayS = LoopDelay.InBrakingS(parameters, filter);
        }

        protected float DelayS => Demand.Braking ? _brakingDelayS : _tractionDelayS;

        /// <summary>A slip that grows with speed, and in braking falls to almost nothing at rest.</summary>
        protected float SlipMps(float atRestMps, float share, float slideShare)
        {
            float slipMps = atRestMps + (share * Motion.AbsSpeedMps);
            float slideMps = LeastSlideMps + (slideShare * Motion.AbsSpeedMps);
            return Demand.Braking && slideMps < slipMps ? slideMps : slipMps;
        }
    }
}
