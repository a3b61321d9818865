namespace LocoCtrl.Firmware
{
    /// <summary>
    /// When the reference speed is unsure, it releases one axle until its wheel grips, and reads the speed there. It goes
    /// by what the wheel does and not by a time, so that it holds whatever the lag of drive or brake. The axles take turns.
    /// </summary>
    /// <remarks>
    /// A wheel has gripped when it stays still against the reference speed for so long that, had it been sliding, the force
    /// taken off it would have moved it far beyond its noise. It may yet be sliding at just the rail's force, so a reading
    /// well beyond the reference speed must also outlast a second, deeper release.
    /// </remarks>
    internal sealed class ReferenceProbe
    {
        /// <summary>No rail holds a wheel with less than this share of its load: it turns a braked wheel, and brings a free one back.</summary>
        private const float PoorestAdhesion = 0.018f;
        private const float FreeAdhesion = 0.01f;

        /// <summary>A wheel that has not gripped is released further after each such time, by this many times the step before.</summary>
        private const float DeepenS = 0.8f;
        private const float DeepenFactor = 1.8f;

        // A released wheel is off by the first, and creeps by about the second times the speed while it has force left.
        private const float ReadingErrorMps = 0.02f;
        private const float CreepShare = 0.005f;

        /// <summary>A shaft that is relieved of a hill start's torque unwinds by about this much, which would pass for the train's rolling back.</summary>
        private const float UnwindingMps = 0.08f;

        /// <summary>The deviation of a wheel's diameter from the others', until that has been learnt.</summary>
        private const float UnlearntWear = 0.007f;

        /// <summary>The expected speed is the reference, give or take the least tolerance and this share of the nominal slip.</summary>
        private const float ExpectedShare = 0.4f;

        /// <summary>A free wheel that is beyond that may be coming back very slowly on a rail with next to no adhesion, and must keep still for this much more.</summary>
        private const float UnexpectedProofMps = 0.2f;

        /// <summary>A gripping wheel that seemed to slip by this share of the nominal slip shows that the others were held back for nothing.</summary>
        private const float AcquittingShare = 0.9f;

        // Speed is read over windows that are long enough to show this acceleration in whole pulses. Its noise is this many times the filter's in position.
        private const float ResolvedMps2 = 0.65f;
        private const float ShortestWindowS = 0.05f;
        private const float StillNoise = 3.5f;

        /// <summary>Up to this, a window is no shorter than the drive's lag, which may stand for inputs that come only that often.</summary>
        private const float LaggingWindowS = 0.12f;

        // A free wheel that slides has the first share of its load, and the second of what the rail gave before. A wheel that has
        // been cut says nothing of the rail, so the third share of the last such force is kept.
        private const float LeastSlidingAdhesion = 0.0084f;
        private const float SlidingShare = 0.17f;
        private const float KeptShare = 0.85f;

        // Within the first variance no slide is large, so the rail still gives the second share of the load. Beyond the third gap it may have changed altogether.
        private const float SmallSlideVariance = 0.3f;
        private const float SmallSlideAdhesion = 0.012f;
        private const float LargeSlideMps = 0.7f;

        /// <summary>Under this speed a braked wheel may be locked, and its force is then no measure of the rail.</summary>
        private const float CrawlMps = 0.3f;

        /// <summary>A shallow release gives way to a full one once the variance has grown to this many times that which began it.</summary>
        private const float UrgentVariances = 2.5f;

        /// <summary>A locked wheel's motor still swings on its shaft by this much.</summary>
        private const float LockedMps = 0.05f;

        /// <summary>A slow brake makes a release dear, so the tolerance doubles for this much lag.</summary>
        private const float DearLagS = 4;
        private const float LeastToleranceMps = 0.04f;

        /// <summary>No force puts a wheel behind the train, so one that is this many times its noise behind the reference speed corrects it at once.</summary>
        private const float BehindNoises = 2.1f;

        // A reading beyond the first, plus the second times the speed, and three deviations may be a faulty sensor's. Another axle must bear it out.
        private const float BelievedMps = 0.7f;
        private const float BelievedShare = 0.05f;
        private const float AgreeingMps = 0.3f;

        /// <summary>After a reading that is this many variances off, the next release is a full one.</summary>
        private const float SurprisingVariances = 6;

        private readonly Probe _probe;
        private readonly AxleSignals _first;
        private readonly Clock _clock;
        private readonly Cab _cab;
        private readonly Faults _faults;
        private readonly Trial _trial;
        private readonly Grip _grip;
        private readonly Motion _motion;
        private readonly Demand _demand;
        private readonly Hold _hold;
        private readonly Overrides _overrides;
        private readonly float _toleranceShare;
        private readonly float _releaseShare;
        private readonly float _returnMps2;
        private readonly float _stillFactor;
        private readonly float _inertiaKg;
        private readonly float _windowS;
        private readonly float _mpsPerN;
        private readonly float _readingVariance;
        private readonly float _noiseGain;
        private readonly float _brakingTolerance;
        private readonly int _windowLooks;

        /// <summary>The square of the pulses that a locked wheel may give in a window.</summary>
        private readonly int _lockedPulses;
        private AxleSignals _axle;
        private float _sign;
        private float _noiseMps;
        private float _poorestN;
        private float _slidingN;
        private float _variance;
        private float _urgentVariance;
        private bool _surprised;
        private bool _bounds;

        /// <summary>What this wheel has moved the reference speed by, beyond its doubt. A faulty sensor would otherwise drag it away in small steps.</summary>
        private float _boundedMps;

        // The present level of release: the force from which it set out, and how long it has lasted.
        private float _fromN;
        private float _releasedS;

        /// <summary>The most that the rail can be giving the wheel, should it be sliding.</summary>
        private float _railN;

        // The gap at which the wheel has been still, the speed that a sliding wheel would have lost meanwhile, and whether it has outlasted a level.
        private float _stillAtMps;
        private float _spentMps;
        private bool _outlasted;

        // The present window.
        private int _looksLeft;
        private int _startCount;
        private float _startN;
        private float _steps;
        private float _referenceSumMps;

        public ReferenceProbe(
            ControllerParameters parameters, Tuning tuning, Probe probe, AxleSignals first,
            Clock clock, Cab cab, Faults faults, Trial trial, Grip grip, Motion motion, Demand demand, Hold hold, Overrides overrides)
        {
            _probe = probe;
            _axle = _first = first;
            _clock = clock;
            _cab = cab;
            _faults = faults;
            _trial = trial;
            _grip = grip;
            _motion = motion;
            _demand = demand;
            _hold = hold;
            _overrides = overrides;
            _toleranceShare = tuning.ToleranceShare;
            _releaseShare = tuning.ReleaseShare;
            _returnMps2 = tuning.ReturnMps2;
            _stillFactor = tuning.StillFactor;
            _inertiaKg = parameters.RotatingMassKg;
            float shortestS = Numbers.Max(ShortestWindowS, Numbers.Min(parameters[Parameter.DriveLagS], LaggingWindowS));
            _windowLooks = parameters.StepsIn(Numbers.Max(shortestS, Numbers.Root(parameters.MetresPerPulse / ResolvedMps2)) / TaskTable.EstimateSteps);
            _windowS = _windowLooks * TaskTable.EstimateSteps * parameters.StepS;
            float pulseMps = parameters.MetresPerPulse / _windowS;
            _lockedPulses = (int)(LockedMps * LockedMps / (pulseMps * pulseMps));
            _mpsPerN = _windowS / _inertiaKg;
            _noiseGain = StillNoise * parameters.StepS / _windowS;
            _readingVariance = (ReadingErrorMps * ReadingErrorMps) + (pulseMps * pulseMps / 6);
            _brakingTolerance = 1 + (parameters.BrakeVentLagS / DearLagS);
        }

        /// <summary>A window that a gap in the steps has broken would read nonsense.</summary>
        public void Restart()
        {
            _probe.State = ProbeState.Idle;
            _probe.Released = 0;
        }

        public void Update()
        {
            Probe probe = _probe;
            if (probe.State == ProbeState.Idle)
            {
                float toleranceMps = (LeastToleranceMps + (_toleranceShare * _grip.NominalSlipMps)) * (_demand.Braking ? _brakingTolerance : 1);
                bool disputed = probe.Disputed != null;
                if (disputed || _hold.CheckDue || _trial.State != TrialState.Idle || _motion.Variance > toleranceMps * toleranceMps)
                {
                    // A shallow release is enough only for a speed that has drifted a little since a reading that bore the model out.
                    // The groups take turns; where there is only one, or a reading is disputed, the axles do. A frozen sensor is held against one wheel, unless that is disputed.
                    if (_trial.State == TrialState.Idle || !_trial.Frozen || disputed || ((_faults.Blind | _faults.FailedBrakes | _trial.Withheld | _overrides.GivenBack) & _axle.Bit) != 0)
                    {
                        _axle = (disputed ? _axle.Next : _axle.Leader.Next ?? (_axle.Group == _first.Group ? _axle.Next : null)) ?? _first;
                    }

                    _urgentVariance = UrgentVariances * toleranceMps * toleranceMps;
                    Begin(_hold.CheckDue || _trial.State != TrialState.Idle || _surprised || _motion.Variance > 2 * toleranceMps * toleranceMps);
                }
            }
            else if (probe.State == ProbeState.Read || ((_faults.Blind | _faults.FailedBrakes | _trial.Withheld | _overrides.GivenBack) & _axle.Bit) != 0)
            {
                Restart();
            }
            else if (_demand.Sign != _sign)
            {
                // This may be the very wheel that has shown a standing train to be sliding back.
                Begin(true);
            }
            else
            {
                probe.State = ProbeState.Releasing;
                _referenceSumMps += _motion.SpeedMps * _clock.PairSteps;
                _steps += _clock.PairSteps;
                if (--_looksLeft == 0)
                {
                    Judge();
                }
            }
        }

        /// <summary>A standing train gives up one brake alone.</summary>
        private void Begin(bool fully)
        {
            AxleSignals axle = _probe.Axle = _axle;
            float forceN = axle.Wheel.ForceN * (_sign = _demand.Sign);
            _startN = (axle.Wheel.MotorN * _sign) + axle.Actuation.FrictionN;
            float railN = forceN - (_inertiaKg * axle.Wheel.AccelerationMps2 * _sign);
            railN = _railN = _fromN = axle.Slip.HeldN > 0 && axle.Slip.HeldN < railN ? axle.Slip.HeldN : railN > 0 ? railN : 0;
            float surplusN = (railN * _releaseShare) + (_returnMps2 * _inertiaKg);
            _probe.LimitN = fully || surplusN > railN ? 0 : railN - surplusN;
            _probe.Released = _hold.CheckDue ? axle.Wheelset : axle.Group;
            _probe.State = ProbeState.Releasing;
            _stillAtMps = Numbers.Huge;
            _noiseMps = ReadingErrorMps + (_noiseGain * axle.Calibration.NoiseMps);
            _poorestN = PoorestAdhesion * axle.Load.LoadN;
            float slidingN = (SlidingShare * railN) + ((_motion.Variance < SmallSlideVariance ? SmallSlideAdhesion : LeastSlidingAdhesion) * axle.Load.LoadN);
            _slidingN = _demand.Braking && _motion.AbsSpeedMps < CrawlMps ? LeastSlidingAdhesion * axle.Load.LoadN : slidingN > KeptShare * _slidingN ? slidingN : KeptShare * _slidingN;
            float wearMps = _motion.AbsSpeedMps * UnlearntWear / (1 + axle.Calibration.Readings);
            _variance = _readingVariance + (wearMps * wearMps) + (_hold.BrakeN > 0 && !_demand.Braking ? UnwindingMps * UnwindingMps : 0);

            // A wheel that still spins from traction as the brake comes on is behind the train by its own doing.
            _bounds = forceN >= 0 && axle.Contact.SlipMps > -_grip.NominalSlipMps;
            _releasedS = _referenceSumMps = _steps = _boundedMps = 0;
            _startCount = axle.Wheel.Count;
            _looksLeft = _windowLooks;
        }

        /// <summary>The filtered speed overshoots when a wheel grips, so the counts themselves are read. Gaps count in the direction of slip.</summary>
        private void Judge()
        {
            Probe probe = _probe;
            AxleSignals axle = _axle;
            Wheel wheel = axle.Wheel;
            float sign = _sign;
            int pulses = (short)(wheel.Count - _startCount);
            float gapMps = (((_cab.Reverse ? -pulses : pulses) * axle.Calibration.MpsPerPulse) - _referenceSumMps) * sign / _steps;
            float noiseMps = _noiseMps;
            float stillAtMps = _stillAtMps;

            // The change between two windows comes from the force between them. A brake that may have locked the wheel proves nothing.
            float frictionN = axle.Actuation.FrictionN;
            float startN = _startN;
            bool locked = pulses * pulses <= _lockedPulses && frictionN > 1;
            bool free = startN < _poorestN * (FreeAdhesion / PoorestAdhesion) && frictionN < _poorestN;
            bool arrived = free || startN + startN < _fromN + probe.LimitN;
            if (arrived)
            {
                _releasedS += _windowS;
            }

            // No brake turns a wheel, so on a train that is thought to stand it is behind whichever way it goes.
            bool standing = _motion.AtRest && _demand.Braking;
            float surplusN;
            float creepMps = 0;
            if (free)
            {
                // A free wheel that slides is pushed back by the rail, so one that keeps its own speed grips, however the reference speed drifts.
                // One that goes the other way is proved the sooner.
                float driftMps = _motion.AccelerationMps2 * sign * _windowS;
                stillAtMps -= driftMps > 0 ? driftMps : 0;
                float ownN = wheel.AccelerationMps2 * sign * _inertiaKg;
                surplusN = (gapMps > LargeSlideMps && _slidingN > _poorestN ? _poorestN : _slidingN) - startN + (ownN > 0 && !standing ? ownN : 0);
            }
            else
            {
                surplusN = locked ? 0 : _railN - startN;
                creepMps = CreepShare * _motion.AbsSpeedMps;
            }

            // One that moves away from the reference speed in the direction of slip can only be showing that the reference is wrong.
            float movedMps = gapMps - stillAtMps;
            bool away = movedMps > noiseMps;
            if (movedMps < -noiseMps || (away && (!free || standing)))
            {
                stillAtMps = gapMps;
                _spentMps = 0;
                _outlasted = false;
            }
            else if (surplusN > 0)
            {
                _spentMps += surplusN * _mpsPerN;
            }

            // A wheel that comes out of a lock first takes up the play in its drive, so its proof begins only after that.
            _stillAtMps = locked && !free ? Numbers.Huge : away ? gapMps : stillAtMps;

            // A wheel that stays locked, or goes on breaking away, has less from the rail than the force on it. Else the turn of its slide would pass for a grip.
            if ((locked || away) && startN < _railN)
            {
                _railN = startN;
            }

            float proofMps = _spentMps - (_stillFactor * noiseMps);
            bool still = proofMps > 0;
            bool gripped = still && (gapMps - creepMps < LeastToleranceMps + (ExpectedShare * _grip.NominalSlipMps) || (free ? proofMps > UnexpectedProofMps : _outlasted));

            if (gripped || ((gapMps < 0 || standing) && gapMps * gapMps > BehindNoises * BehindNoises * noiseMps * noiseMps && (_bounds || _releasedS > DeepenS)))
            {
                float believedMps = BelievedMps + (BelievedShare * _motion.AbsSpeedMps);
                float wholeMps = _boundedMps + gapMps;
                float variance = _motion.Variance;
                _boundedMps = gapMps * gapMps > 9 * variance ? wholeMps : _boundedMps;
                if (wholeMps * wholeMps > (believedMps * believedMps) + (9 * variance) && probe.Disputed == null)
                {
                    // A neighbour that has next to no force, and reads the same, has borne it out already.
                    AxleSignals next = axle.Next ?? _first;
                    float apartMps = next.Wheel.SpeedMps - wheel.SpeedMps;
                    if (!(next.Share.CommandN < _poorestN && apartMps * apartMps < AgreeingMps * AgreeingMps))
                    {
                        probe.Disputed = axle;
                        _surprised = true;
                        Restart();
                        return;
                    }
                }

                _stillAtMps -= gapMps;
                gapMps -= creepMps;
                probe.GapMps = gapMps * sign;
                _surprised = gapMps * gapMps > SurprisingVariances * (variance + (probe.Variance = _variance + (creepMps * creepMps)));
                if (gripped)
                {
                    probe.Disputed = null;
                    probe.State = ProbeState.Read;
                    probe.Released = 0;
                    probe.Acquittals += gapMps > AcquittingShare * _grip.NominalSlipMps ? 1 : 0;
                    return;
                }

                probe.State = ProbeState.Bounded;
            }

            bool fully = locked || _motion.Variance > _urgentVariance;
            if (probe.LimitN > 0 && (fully || still || (arrived && away) || _releasedS > DeepenS))
            {
                float limitN = probe.LimitN - (DeepenFactor * (_fromN - probe.LimitN));
                _fromN = probe.LimitN;
                _railN = _fromN < _railN ? _fromN : _railN;
                probe.LimitN = limitN > 0 && !fully ? limitN : 0;
                _outlasted = still;
                _releasedS = _spentMps = 0;
            }

            _startN = (wheel.MotorN * sign) + frictionN;
            _startCount = wheel.Count;
            _referenceSumMps = _steps = 0;
            _looksLeft = _windowLooks;
        }
    }
}
