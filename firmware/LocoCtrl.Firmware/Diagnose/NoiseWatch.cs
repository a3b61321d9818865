namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Looks for a speed sensor that jumps about. It takes the axles in turn, and stays with one that does. A wheel that slips
    /// can shake as much, so the suspect's force is withheld, and it is guilty only if it goes on shaking while it rolls.
    /// </summary>
    /// <remarks>A jump is the change in a filter's error between two looks. The error of a filter that trails a real wheel changes smoothly.</remarks>
    internal sealed class NoiseWatch
    {
        // A rolling wheel jumps by less than this: the first, the second times its speed, and the third in pulses.
        private const float QuietMps = 0.33f;
        private const float QuietShare = 0.016f;
        private const float QuietPulses = 0.76f;

        // A light wheel that slips and grips jumps further: by the first times the square of the filter's delay, or the second times a step.
        // That is at a force which would give it the third, and less in proportion.
        private const float SwingMps2 = 0.8f;
        private const float StepSwingMps2 = 26;
        private const float FullSwingMps2 = 35;

        // A released wheel that is still on its way back may jump by the root of the first times its slip, and of the second times what that changes between looks.
        private const float ReturningWeight = 2.7f;
        private const float RingingWeight = 3.5f;

        // Each look adds the square of its jump, in those allowed, up to the first. It takes the second away.
        private const float LoudestLook = 2.5f;
        private const float QuietLook = 0.4f;

        // A wheel is tried after this time and this share of the filter's delay, and let go under the third share of that.
        private const float SuspectS = 0.15f;
        private const float SuspectDelays = 0.3f;
        private const float ClearedShare = 0.3f;

        // It is guilty this much later, and later by these looks and by the time for which the filter rings when a wheel grips.
        private const float GuiltyS = 0.31f;
        private const float GuiltyLooks = 4.6f;
        private const float RingingDelays = 0.73f;

        private readonly AxleSignals _first;
        private readonly FaultLatch _latch;
        private readonly SensorTrial _trial;
        private readonly Trial _trialState;
        private readonly Faults _faults;
        private readonly Motion _motion;
        private readonly float _quietMps;

        /// <summary>The square of the full swing, and of the force that causes it.</summary>
        private readonly float _swing;
        private readonly float _swingForce;
        private readonly float _periodS;
        private readonly float _suspectS;
        private readonly float _guiltyS;
        private AxleSignals _axle;
        private float _lastMps;
        private float _loudS;

        public NoiseWatch(ControllerParameters parameters, WheelFilter filter, AxleSignals first, FaultLatch latch, SensorTrial trial, Trial trialState, Faults faults, Motion motion)
        {
            _axle = _first = first;
            _latch = latch;
            _trial = trial;
            _trialState = trialState;
            _faults = faults;
            _motion = motion;

            // A quicker filter's error swings further for one pulse.
            _quietMps = QuietMps + (QuietPulses * filter.QuantumMps * 2 / (1 + filter.Carry));
            float swingMps = Numbers.Max(StepSwingMps2 * parameters.StepS, SwingMps2 * filter.DelayS * filter.DelayS / parameters.StepS);
            _swing = swingMps * swingMps;
            _swingForce = FullSwingMps2 * FullSwingMps2 * parameters.RotatingMassKg * parameters.RotatingMassKg;
            _periodS = TaskTable.WatchSteps * parameters.StepS;
            _suspectS = SuspectS + (SuspectDelays * filter.DelayS);
            _guiltyS = _suspectS + GuiltyS + (GuiltyLooks * _periodS) + (RingingDelays * filter.DelayS);
        }

        /// <summary>Filters that start afresh after a gap in the steps jump too.</summary>
        public void Restart() => _loudS = 0;

        public void Check()
        {
            AxleSignals axle = _axle;
            Wheel wheel = axle.Wheel;
            float forceN = wheel.ForceN;
            float allowed = _quietMps + (QuietShare * _motion.AbsSpeedMps);
            bool withheld = (_trialState.Withheld & axle.Bit) != 0;
            if (withheld)
            {
                float slipMps = axle.Contact.SlipMps;
                float movedMps = axle.Contact.ExcessMps2 * _periodS;
                allowed = (allowed * allowed) + (ReturningWeight * slipMps * slipMps) + (RingingWeight * movedMps * movedMps);
            }
            else
            {
                // A wheel swings most just after slip control has cut it, so the force that it held counts too.
                float heldN = axle.Slip.HeldN;
                float share = ((forceN * forceN) + (heldN * heldN)) / _swingForce;
                allowed = (allowed * allowed) + (share < 1 ? share * _swing : _swing);
            }

            float jumpMps = wheel.InnovationMps - _lastMps;
            float loudness = jumpMps * jumpMps / allowed;
            float loudS = _loudS + (((loudness < LoudestLook ? loudness : LoudestLook) - QuietLook) * _periodS);
            if (loudS <= 0 || (_faults.Blind & axle.Bit) != 0)
            {
                loudS = 0;
                wheel = (_axle = axle.Next ?? _first).Wheel;
            }
            else if (loudS > (withheld ? ClearedShare * _suspectS : _suspectS))
            {
                _trial.Detain(axle);
                float rollingN = 2 * AxleSignals.RollingAdhesion * axle.Load.LoadN;
                if (loudS > _suspectS && (!withheld || forceN * forceN > rollingN * rollingN || axle.Actuation.FrictionN > rollingN))
                {
                    loudS = _suspectS;
                }
                else if (loudS > _guiltyS)
                {
                    _latch.Raise(FaultCode.SpeedSensorImplausible, axle);
                }
            }

            _loudS = loudS;
            _lastMps = wheel.InnovationMps;
        }
    }
}
