namespace LocoCtrl.Firmware
{
    /// <summary>Looks for a speed sensor that is noisy, stuck or miscounting. Noise convicts by itself; the rest may be slip, and go on trial.</summary>
    internal sealed class SpeedSensorCheck
    {
        // Differences that are no cause for doubt: noise, and wear that is not learnt yet.
        private const float ToleranceMps = 0.2f;
        private const float ToleranceShare = 0.07f;

        /// <summary>A wheel that is this far behind and closing may still be coming down from a spin as the brake goes on.</summary>
        private const float SpinMps = 5;

        // The reference speed is sure while the tolerance is this many of its deviations, and lost beyond the variance.
        private const float SureDeviations = 2.5f;
        private const float LostVariance = 4;

        /// <summary>No wheel that any force shakes keeps this far from its filter, for this long.</summary>
        private const float ErraticMps = 0.8f;
        private const float ErraticS = 0.7f;

        // A light wheel that slips and grips leaves a slow filter behind by the first times the square of its delay, and any by the second times a step.
        private const float SwingMps2 = 1.3f;
        private const float StepSwingMps2 = 40;

        // A reading is frozen when it stays in this band, for this long and above this speed. It is suspect once the mean of all wheels has moved this many bands.
        private const float FrozenMps = 0.015f;
        private const float FrozenS = 0.9f;
        private const float LeastFrozenMps = 0.3f;
        private const float LeftBehindBands = 10;

        /// <summary>A wheel that slips under power is seldom so steady, and is suspect this many times sooner. A trial in braking costs more.</summary>
        private const float SlippingFactor = 2;

        private readonly FaultLatch _latch;
        private readonly SensorTrial _trial;
        private readonly Faults _faults;
        private readonly Grip _grip;
        private readonly Motion _motion;
        private readonly Demand _demand;
        private readonly float _periodS;

        /// <summary>The filtered speed overshoots for about this long when a wheel grips.</summary>
        private readonly float _settlingS;
        private readonly float _erraticMps;
        private readonly float _frozenMps;
        private readonly float _leftBehindMps;
        private readonly float _noiseGain;
        private readonly float _inertiaKg;

        public SpeedSensorCheck(ControllerParameters parameters, WheelFilter filter, FaultLatch latch, SensorTrial trial, Faults faults, Grip grip, Motion motion, Demand demand)
        {
            _latch = latch;
            _trial = trial;
            _faults = faults;
            _grip = grip;
            _motion = motion;
            _demand = demand;
            _periodS = TaskTable.RoundSteps * parameters.StepS;
            _settlingS = 2 * filter.DelayS;
            _erraticMps = Numbers.Max(Numbers.Max(ErraticMps, StepSwingMps2 * parameters.StepS), SwingMps2 * filter.DelayS * filter.DelayS / parameters.StepS) + (2 * filter.QuantumMps);
            _frozenMps = FrozenMps + (filter.QuantumMps * filter.SpeedGain);
            _leftBehindMps = LeftBehindBands * _frozenMps;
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
                || (slipMps > toleranceMps && axle.Share.CommandN < rollingN && surplusN > -0.5f * rollingN && wheel.ForceN * wheel.ForceN < rollingN * rollingN);

            // While the reference speed is unsure, it is the likelier to be wrong.
            bool sure = _motion.Variance * SureDeviations * SureDeviations < toleranceMps * toleranceMps;
            float movedMps = wheel.SpeedMps - evidence.FrozenAtMps;
            if (movedMps * movedMps > _frozenMps * _frozenMps || wheel.SpeedMps < LeastFrozenMps)
            {
                evidence.FrozenS = 0;
                evidence.FrozenAtMps = wheel.SpeedMps;
                evidence.OthersMps = _grip.MeanWheelSpeedMps;
            }

            // The mean of slipping wheels wanders with their slip, so there the train's own acceleration tells sooner.
            float leftMps = _demand.Braking || axle.Contact.State == ContactState.Gripping ? _grip.MeanWheelSpeedMps - evidence.OthersMps : SlippingFactor * _motion.AccelerationMps2 * evidence.FrozenS;
            evidence.Frozen = (evidence.FrozenS += _periodS) > FrozenS + _settlingS;
            evidence.DoubtS = doubtful ? evidence.DoubtS + _periodS : 0;
            if ((sure && evidence.DoubtS > _settlingS) || (evidence.Frozen && _motion.Variance < LostVariance && leftMps * leftMps > _leftBehindMps * _leftBehindMps))
            {
                _trial.Suspect(axle);
                evidence.OthersMps = _grip.MeanWheelSpeedMps;
            }

            if (wheel.InnovationMps * wheel.InnovationMps < _erraticMps * _erraticMps)
            {
                evidence.ErraticS -= evidence.ErraticS > 0 ? 0.5f * _periodS : 0;
            }
            else if ((evidence.ErraticS += _periodS) > ErraticS + _periodS)
            {
                evidence.ErraticS = 0;
                _latch.Raise(FaultCode.SpeedSensorImplausible, axle);
            }
        }
    }
}
