namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Holds each wheel against the reference speed, and keeps its <see cref="ContactState"/>. It does so under any slip
    /// controller, because the reference speed may follow only the wheels that grip.
    /// </summary>
    internal sealed class GripMonitor
    {
        /// <summary>No force puts a wheel behind the train, so that way it takes this many times as much to leave the others.</summary>
        private const float BehindFactor = 2;

        /// <summary>A wheel with no force on it cannot begin to slip. Up to this far beyond the edge, it is the unit that surges in its couplers.</summary>
        private const float SurgeMps = 1;

        /// <summary>The slide that is allowed at rest.</summary>
        private const float LeastSlideMps = 0.02f;

        /// <summary>A coarse sensor cannot tell a slip from an error of the reference speed under the root of this times its pulse spacing.</summary>
        private const float CoarseMps2 = 2.56f;

        /// <summary>Nor a slide under this share of that, even at a crawl: a brake that is held off there would let the train creep away.</summary>
        private const float CoarseSlideShare = 0.7f;

        // The nominal slip is at most this share of the speed on a train that rolls back faster than the second.
        private const float TurningShare = 0.3f;
        private const float RollingBackMps = 0.4f;

        // A slide's target grows by the first for each (m/s)² of the reference speed's variance, but not past the second, nor the third plus the fourth times the speed.
        private const float DoubtMpsPerVariance = 3.5f;
        private const float MostDoubtfulMps = 0.9f;
        private const float DoubtfulMps = 0.05f;
        private const float DoubtfulShare = 0.23f;

        /// <summary>A brake that is slow to vent must be told sooner, so the margin for noise halves at this lag.</summary>
        private const float SlowVentS = 0.5f;

        /// <summary>A braked wheel that has turned no further in a round may be locked, and is not followed unless the train stands.</summary>
        private const float StalledM = 0.008f;

        /// <summary>Above this speed of the train, it is locked.</summary>
        private const float LockedMps = 0.25f;

        private const int BothLooks = 0x101;

        /// <summary>Until diameters are learnt, wheels may differ by this share of the speed.</summary>
        private const float UnlearntWear = 0.02f;

        private readonly Grip _grip;
        private readonly AxleSignals _first;
        private readonly Wheels _wheels;
        private readonly Faults _faults;
        private readonly Motion _motion;
        private readonly Demand _demand;
        private readonly Hold _hold;
        private readonly Staging _staging;
        private readonly Allocation _allocation;
        private readonly float _slipAtRestMps;
        private readonly float _slipPerRootMps;
        private readonly float _slideShare;
        private readonly float _lookAheadS;
        private readonly float _noiseGain;
        private readonly float _brakingNoiseGain;
        private readonly float _mostSlipMps;
        private readonly float _rollingN;
        private readonly float _coarseMps;
        private readonly int _stalledPulses;
        private readonly int _axleCount;
        private float _rootSpeed = 1;
        private float _edgeMps = Numbers.Huge;

        // A bit for each axle: those that the reference is to follow if they grip, those held back since their last look, and those that stood under their brakes.
        private int _followed = -1;
        private int _heldBack;
        private int _stalled;

        /// <summary>
        /// Those that stood with no brake on: at two looks in a row in the low byte, and at the last in the next.
        /// A wheel that slips on a train that rolls back may pass through standing at one look.
        /// </summary>
        private int _standing;

        public GripMonitor(
            ControllerParameters parameters, Tuning tuning, WheelFilter filter, Grip grip, AxleSignals first,
            Wheels wheels, Faults faults, Motion motion, Demand demand, Hold hold, Staging staging, Allocation allocation)
        {
            _grip = grip;
            _first = first;
            _wheels = wheels;
            _faults = faults;
            _motion = motion;
            _demand = demand;
            _hold = hold;
            _staging = staging;
            _allocation = allocation;
            _slipAtRestMps = tuning.SlipAtRestMps;
            _slipPerRootMps = tuning.SlipPerRootMps;
            _slideShare = tuning.SlideShare;
            _lookAheadS = tuning.LookAheadS;
            _noiseGain = tuning.NoiseMargin * (filter.SpeedGain + (tuning.LookAheadS * filter.AccelerationGainPerS));
            _brakingNoiseGain = _noiseGain / (1 + (parameters.BrakeVentLagS / SlowVentS));
            _mostSlipMps = parameters[Parameter.MaxSlipMps];
            _rollingN = AxleSignals.RollingAdhesion * parameters[Parameter.MassKg] * Numbers.GravityMps2 / parameters.AxleCount;
            _axleCount = parameters.AxleCount;
            _coarseMps = Numbers.Root(CoarseMps2 * parameters.MetresPerPulse);
            _stalledPulses = (int)(StalledM / parameters.MetresPerPulse);
        }

        /// <summary>After a gap in the steps, the first speeds are too rough to judge a wheel by.</summary>
        public void Restart() => _edgeMps = Numbers.Huge;

        /// <summary>Follows what changes with the train's speed and the demand.</summary>
        public void Plan()
        {
            Grip grip = _grip;
            float speedMps = _motion.AbsSpeedMps;

            // One step of Newton's method each time keeps up with the root of the speed. A wheel creeps even at rest.
            float root = _rootSpeed = 0.5f * (_rootSpeed + ((speedMps + 0.5f) / _rootSpeed));
            float nominalMps = _slipAtRestMps + (_slipPerRootMps * root);
            nominalMps = nominalMps > _coarseMps ? nominalMps : _coarseMps;

            float slideMps = LeastSlideMps + (_slideShare * speedMps);
            float leastMps = CoarseSlideShare * _coarseMps;
            slideMps = slideMps < leastMps ? leastMps : slideMps < nominalMps ? slideMps : nominalMps;

            bool braking = _demand.Braking;
            bool holding = _hold.BrakeN > 0;
            float edgeMps = slideMps;
            if (braking)
            {
                float targetMps = slideMps + (DoubtMpsPerVariance * _motion.Variance);
                float mostMps = DoubtfulMps + (DoubtfulShare * speedMps);
                if (mostMps > MostDoubtfulMps)
                {
                    mostMps = MostDoubtfulMps;
                }

                grip.NominalSlipMps = slideMps;
                grip.TargetSlipMps = targetMps < mostMps ? targetMps : mostMps > slideMps ? mostMps : slideMps;
            }
            else
            {
                // A wheel must be left turning, also under traction on a train that rolls back.
                if (_motion.SpeedMps < -RollingBackMps && nominalMps > TurningShare * speedMps)
                {
                    nominalMps = TurningShare * speedMps;
                }

                grip.NominalSlipMps = nominalMps;
                grip.TargetSlipMps = nominalMps;

                // Wheels that the holding brake has locked must not pass for gripping on a train that slides back.
                if (!holding || _motion.AtRest)
                {
                    edgeMps = nominalMps;
                }
            }

            _edgeMps = _wheels.Settling ? Numbers.Huge : (edgeMps < _mostSlipMps ? edgeMps : _mostSlipMps) + (speedMps * UnlearntWear / (1 + _first.Calibration.Readings));

            grip.Locked = speedMps > LockedMps ? _stalled & _wheels.Silent : 0;

            // Wheels that carry no force stand for all, where there are any.
            float totalN = _wheels.TotalForceN;
            float rollingN = _rollingN * _axleCount;
            int rolling = holding ? 0 : _demand.ForceN < rollingN && totalN * totalN < rollingN * rollingN ? -1 : braking ? 0 : ~(_faults.HealthyMotors & _staging.Wanted);
            rolling &= ((1 << _axleCount) - 1) & ~grip.Slipping;
            _followed = (grip.ReferenceRolls = rolling != 0) ? rolling : _motion.AtRest ? -1 : ~_stalled;
        }

        /// <summary>A gripping wheel is found slipping in the very step, and <see cref="Settle"/> takes it back.</summary>
        public void Update()
        {
            Grip grip = _grip;
            float sign = _demand.Sign;
            float referenceMps = _motion.SpeedMps * sign;
            float referenceMps2 = _motion.AccelerationMps2 * sign;
            float edgeMps = _edgeMps;
            float noiseGain = _noiseGain;
            if (grip.ReferenceAxles > 0 && _demand.Braking)
            {
                // Wheels that begin to slide together take the reference speed with them, but their mean shows it through the noise.
                float commonMps = (grip.MeanWheelSpeedMps * sign) - referenceMps + (_lookAheadS * grip.TotalExcessMps2 / _axleCount);
                edgeMps = commonMps < 0 ? edgeMps : commonMps < edgeMps ? edgeMps - commonMps : 0;
                noiseGain = _brakingNoiseGain;
            }

            // Beside a locked wheel, a released one would lock too if it got its whole brake back.
            int held = grip.Locked == 0 ? _allocation.Limited : _allocation.HeldBack | grip.Locked;
            int followed = 0;
            int read = _axleCount;
            float followedMps = 0;
            float totalMps = 0;
            float totalMps2 = 0;
            for (AxleSignals? axle = _first; axle != null; axle = axle.Next)
            {
                Contact contact = axle.Contact;
                Wheel wheel = axle.Wheel;
                float slipMps = (wheel.SpeedMps * sign) - referenceMps;
                float excessMps2 = (wheel.AccelerationMps2 * sign) - referenceMps2;
                contact.SlipMps = slipMps;
                contact.ExcessMps2 = excessMps2;
                if (contact.State == ContactState.Gripping)
                {
                    float aheadMps = slipMps + (_lookAheadS * excessMps2);
                    float beyondMps = (aheadMps > 0 ? aheadMps : aheadMps * (-1 / BehindFactor)) - edgeMps - (noiseGain * axle.Calibration.NoiseMps);
                    if ((beyondMps > 0 && (beyondMps > SurgeMps || wheel.ForceN * sign > _rollingN)) || (held & axle.Bit) != 0)
                    {
                        contact.State = ContactState.Slipping;
                        grip.Slipping |= axle.Bit;
                    }
                    else if ((_followed & axle.Bit) != 0)
                    {
                        followedMps += slipMps;
                        followed++;
                    }
                }
                else if (contact.State == ContactState.Unread)
                {
                    // Slip control must not act on what a failed sensor says.
                    contact.SlipMps = contact.ExcessMps2 = 0;
                    read--;
                    continue;
                }

                totalMps += slipMps;
                totalMps2 += excessMps2;
            }

            _heldBack |= _allocation.HeldBack;
            grip.TotalExcessMps2 = totalMps2;
            grip.MeanWheelSpeedMps = (referenceMps + (read > 0 ? totalMps / read : 0)) * sign;
            grip.ReferenceAxles = followed;
            grip.ReferenceSlipSumMps = followedMps;
        }

        /// <summary>A wheel grips again when two looks in a row find its slip small, and nothing has held it back meanwhile.</summary>
        public void Settle(AxleSignals axle)
        {
            Contact contact = axle.Contact;
            int bit = axle.Bit;
            float aheadMps = contact.SlipMps + (_lookAheadS * contact.ExcessMps2);
            float marginMps = _edgeMps + (_noiseGain * axle.Calibration.NoiseMps);
            contact.State = (_faults.Blind & bit) != 0 ? ContactState.Unread
                : contact.State == ContactState.Gripping ? ContactState.Gripping
                : (_heldBack & bit) != 0 || (_hold.BrakeN > 0 && axle.Share.SpareN * _axleCount < _hold.BrakeN) || aheadMps * aheadMps > marginMps * marginMps ? ContactState.Slipping
                : contact.State == ContactState.Settling ? ContactState.Gripping
                : ContactState.Settling;
            _heldBack &= ~bit;
            int count = axle.Wheel.Count;
            int pulses = (short)(count - contact.Count);
            contact.Count = count;
            int still = pulses * pulses <= _stalledPulses * _stalledPulses ? bit : 0;
            int braked = axle.Actuation.FrictionN > _rollingN ? -1 : _faults.Blind;
            _stalled = (_stalled & ~bit) | (still & braked);
            int standing = 0xFF & (_standing = (_standing & ~(bit * BothLooks)) | (((still & ~braked) * BothLooks) & ((_standing >> 8) | ~0xFF)));
            _grip.Standing = (standing & (standing - 1)) != 0;
            _grip.Slipping = contact.State == ContactState.Gripping ? _grip.Slipping & ~bit : _grip.Slipping | bit;
        }
    }
}
