namespace LocoCtrl.Firmware
{
    /// <summary>Looks for a speed sensor that is stuck or miscounting. Either may be a slip, so it goes on trial.</summary>
    internal sealed class SpeedSensorCheck
    {
        /// <summary>Beyond this variance the reference speed is lost, and no sensor can be held against it: the wheels that seem to grip may all be spinning.</summary>
        public const float LostVariance = 4;

        // Differences that are no cause for doubt: noise, and wear that is not learnt yet.
        private const float ToleranceMps = 0.2f;
        private const float ToleranceShare = 0.07f;

        /// <summary>A wheel that is this far behind and closing may still be coming down from a spin as the brake goes on.</summary>
        private const float SpinMps = 5;

        /// <summary>The reference speed is sure while the tolerance is this many of its deviations.</summary>
        private const float SureDeviations = 2.5f;

        // A reading is frozen when its pulses in a round keep to a band, for this long and this many settling times, above this speed. It is suspect once the mean of all wheels has moved this far, and this many bands.
        private const float FrozenS = 0.5f;
        private const float FrozenSettlings = 1.6f;
        private const float LeastFrozenMps = 0.15f;
        private const float LeftBehindMps = 0.1f;
        private const float LeftBehindBands = 4;

        /// <summary>A wheel that slips wanders against the train, so there it takes this many bands.</summary>
        private const float SlippingBands = 16;

        /// <summary>Slip control would have moved a real wheel that has this many times its target slip.</summary>
        private const float UnmovedTargets = 1.5f;

        /// <summary>A wheel that slips under power is seldom so steady, and is suspect this many times sooner. A trial in braking costs more.</summary>
        private const float SlippingFactor = 2;

        private readonly SensorTrial _trial;
        private readonly Faults _faults;
        private readonly Grip _grip;
        private readonly Motion _motion;
        private readonly Demand _demand;
        private readonly float _periodS;

        /// <summary>The filtered speed overshoots for about this long when a wheel grips.</summary>
        private readonly float _settlingS;
        private readonly float _frozenS;
        private readonly int _frozenPulses;
        private readonly float _bandMps;
        private readonly float _noiseGain;
        private readonly float _inertiaKg;

        public SpeedSensorCheck(ControllerParameters parameters, WheelFilter filter, SensorTrial trial, Faults faults, Grip grip, Motion motion, Demand demand)
        {
            _trial = trial;
            _faults = faults;
            _grip = grip;
            _motion = motion;
            _demand = demand;
            _periodS = TaskTable.RoundSteps * parameters.StepS;
            _settlingS = 2 * filter.DelayS;
            _frozenS = FrozenS + (FrozenSettlings * _settlingS);
            _frozenPulses = filter.FrozenPulses;
            _bandMps = filter.FrozenMps;
            _noiseGain = 4 * filter.SpeedGain;
            _inertiaKg = parameters.RotatingMassKg;
        }

        public void Check(AxleSignals axle)
        {
            if ((_faults.Blind & axle.Bit) != 0)
            {
                return;
            }

            Wheel wheel = axle.Wheel;
            Evidence evidence = axle.Evidence;
            float slipMps = axle.Contact.SlipMps;
            float toleranceMps = ToleranceMps + (ToleranceShare * _motion.AbsSpeedMps) + (_noiseGain * axle.Calibration.NoiseMps);
            float rollingN = AxleSignals.RollingAdhesion * axle.Load.LoadN;

            // No force keeps a wheel behind the train, and with none on it, it does not stay ahead.
            float surplusN = axle.Contact.ExcessMps2 * _inertiaKg;
            bool doubtful = (slipMps < -toleranceMps && (slipMps > -SpinMps || surplusN < rollingN))
                || (slipMps > toleranceMps && axle.Share.CommandN < rollingN && (surplusN > -0.5f * rollingN || wheel.AccelerationMps2 * _demand.Sign > 0)
                    && (_demand.Braking ? axle.Actuation.FrictionN - wheel.MotorN : wheel.MotorN) < rollingN);

            int pulses = (short)(wheel.Count - axle.Contact.Count);
            if ((uint)(pulses - evidence.FrozenPulses + _frozenPulses) > 2 * _frozenPulses)
            {
                evidence.FrozenS = 0;
                evidence.FrozenPulses = pulses;
                evidence.OthersMps = _grip.MeanWheelSpeedMps;
            }

            evidence.Frozen = (evidence.FrozenS += _periodS) > _frozenS && (wheel.SpeedMps < 0 ? -wheel.SpeedMps : wheel.SpeedMps) > LeastFrozenMps + _bandMps;
            evidence.DoubtS = doubtful ? evidence.DoubtS + _periodS : 0;

            // While the reference speed is unsure, it is the likelier to be wrong.
            if (evidence.DoubtS > _settlingS && _motion.Variance * (SureDeviations * SureDeviations) < toleranceMps * toleranceMps)
            {
                _trial.Accuse(axle);
            }
            else if (evidence.Frozen && _motion.Variance < LostVariance)
            {
                // The mean of slipping wheels wanders with their slip, so there the train's own acceleration tells sooner.
                float left = axle.Contact.State == ContactState.Gripping ? (_grip.MeanWheelSpeedMps - evidence.OthersMps) / (LeftBehindMps + (LeftBehindBands * _bandMps))
                    : (_demand.Braking ? 1 : SlippingFactor) * _motion.AccelerationMps2 * (evidence.FrozenS - _periodS) / (LeftBehindMps + (SlippingBands * _bandMps));
                if (left * left > 1 || slipMps > (UnmovedTargets * _grip.TargetSlipMps) + (LeftBehindBands * _bandMps))
                {
                    _trial.Suspect(axle);
                    evidence.OthersMps = _grip.MeanWheelSpeedMps;
                }
            }
        }
    }
}
