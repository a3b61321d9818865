namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Measures the train's speed while every axle is slipping: now and then it eases one axle until that grips,
    /// and reads its wheel. The axles take turns, and the probes grow rarer while they confirm the estimate.
    /// </summary>
    internal sealed class GroundProbe
    {
        // The axle is given this much less than the rail's force: a share of it, and enough to slow the wheel at this rate.
        // While the speed is in doubt it goes deeper, since the wheel may be far beyond the peak.
        private const float EaseShare = 0.085f;
        private const float FirstEaseShare = 0.32f;
        private const float EaseMps2 = 0.6f;

        // The wheel grips when its slowing has all but ended, which the filters show only after some of their delays.
        private const float GrippedShare = 0.06f;
        private const float LeastDelays = 2.1f;

        /// <summary>A wheel that runs this much ahead in spite of the easing has met a worse rail, and tells nothing.</summary>
        private const float AbortMps2 = 2f;

        /// <summary>An eased wheel on a standing train creeps far slower than this.</summary>
        private const float RollingMps = 0.15f;

        private const float ReadS = 0.08f;
        private const float ReadPrecisionMps = 0.04f;

        private const float FirstWaitS = 0.2f;
        private const float ShortestWaitS = 1.1f;
        private const float LongestWaitS = 5.5f;
        private const float WaitGrowth = 1.8f;

        // The eased wheel still creeps, the more the faster the train, so agreement is only ever this close.
        private const float ConfirmedMps = 0.2f;
        private const float ConfirmedShare = 0.02f;

        // When even the witness is this far ahead, either the estimate or every wheel is astray, and the wait runs faster.
        private const float AstrayMps = 0.55f;
        private const float AstrayShare = 0.02f;
        private const float AstrayHurry = 8f;
        private const int StepsPerLook = 7;

        /// <summary>The wheels count as gripping when slip control has left them alone for this long.</summary>
        private const float QuietS = 1f;

        private readonly UnitState _state;
        private readonly ReferenceSpeed _reference;
        private readonly float _stepS;
        private readonly float _inertiaKg;
        private readonly int _quietSteps;
        private readonly int _leastSteps;
        private readonly int _readSteps;
        private Axle _axle;
        private int _limitedAtStep;
        private float _waitS = FirstWaitS;
        private float _intervalS;
        private float _forceN;
        private float _grippedMps2;
        private int _blindSteps;
        private int _readings;
        private int _startCount;
        private float _referenceSumMps;

        public GroundProbe(ControllerParameters parameters, UnitState state, WheelFilter filter, ReferenceSpeed reference)
        {
            _state = state;
            _reference = reference;
            _axle = state.FirstAxle;
            _stepS = parameters.StepS;
            _inertiaKg = parameters.RotatingMassKg;
            _quietSteps = parameters.StepsIn(QuietS);
            _leastSteps = parameters.StepsIn(LeastDelays * (filter.DelayS + parameters[Parameter.DriveLagS]));
            _readSteps = parameters.StepsIn(Numbers.Max(ReadS, parameters.MetresPerPulse / ReadPrecisionMps));
        }

        public void Cancel()
        {
            _state.Gripping = _state.SpeedConfirmed = true;
            _axle.Eased = false;
            _waitS = FirstWaitS;
            _intervalS = 0;
        }

        /// <summary>Runs after slip control while that is at work, and may lower one axle's limit.</summary>
        public void Update()
        {
            UnitState state = _state;
            if (state.AdhesionLimited)
            {
                _limitedAtStep = state.Step;
                if (state.Gripping)
                {
                    state.Gripping = state.SpeedConfirmed = false;
                }
            }
            else if (state.Step - _limitedAtStep > _quietSteps)
            {
                Cancel();
                return;
            }

            Axle axle = _axle;
            if (axle.Eased)
            {
                if (axle.LimitN > _forceN)
                {
                    axle.LimitN = _forceN;
                }

                if (--_blindSteps < 0 && (_readings >= 0 || axle.AccelerationMps2 * state.ForceSign > _grippedMps2))
                {
                    Read(axle);
                }
            }
            else if (((_waitS -= _stepS) < 0 || state.Step % StepsPerLook == 0) && !state.Busy)
            {
                Consider();
            }
        }

        private void Consider()
        {
            UnitState state = _state;
            state.Busy = true;
            if ((state.Witness.SpeedMps - state.SpeedMps) * state.ForceSign > AstrayMps + (AstrayShare * state.AbsSpeedMps))
            {
                _waitS -= AstrayHurry * StepsPerLook * _stepS;
            }

            if (_waitS > 0 || state.WitnessRolls || (state.Braking && state.AtRest))
            {
                _waitS = _waitS > 0 ? _waitS : FirstWaitS;
                return;
            }

            Axle axle = _axle = _axle.After;
            float railN = (axle.ForceN - (_inertiaKg * axle.AccelerationMps2)) * state.ForceSign;
            float easeN = ((state.SpeedConfirmed ? EaseShare : FirstEaseShare) * railN) + (EaseMps2 * _inertiaKg);
            _forceN = railN - easeN;
            _grippedMps2 = -GrippedShare * easeN / _inertiaKg;
            _blindSteps = _leastSteps;
            _readings = -1;
            axle.Eased = true;
        }

        /// <summary>The filtered speed overshoots when a wheel grips, so the counts themselves are read.</summary>
        private void Read(Axle axle)
        {
            UnitState state = _state;
            if (++_readings == 0)
            {
                _startCount = axle.LastCount;
                _referenceSumMps = 0;
                return;
            }

            _referenceSumMps += state.SpeedMps * state.ElapsedSteps;
            if (_readings < _readSteps || state.Busy)
            {
                return;
            }

            axle.Eased = false;
            state.Busy = true;
            if (axle.Blind || (axle.AccelerationMps2 - state.AccelerationMps2) * state.ForceSign > AbortMps2)
            {
                _waitS = FirstWaitS;
                return;
            }

            float wheelSumMps = (short)(axle.LastCount - _startCount) * axle.MpsPerPulse;
            float gapMps = (wheelSumMps - _referenceSumMps) / _readings;
            float confirmedMps = ConfirmedMps + (ConfirmedShare * state.AbsSpeedMps);
            bool agreed = gapMps * gapMps < confirmedMps * confirmedMps;

            // A wheel that is well ahead of a confirmed estimate has probably not gripped, so another is asked first.
            bool outlier = state.SpeedConfirmed && gapMps * state.ForceSign > confirmedMps;
            state.SpeedConfirmed = agreed;
            if (outlier)
            {
                _waitS = FirstWaitS;
                return;
            }

            if (agreed && wheelSumMps > RollingMps * _readings)
            {
                state.SeenRollingAtStep = state.Step - _readings;
            }

            _reference.Correct(gapMps);
            float intervalS = agreed ? _intervalS * WaitGrowth : _intervalS / WaitGrowth;
            _waitS = _intervalS = intervalS < ShortestWaitS ? ShortestWaitS : intervalS > LongestWaitS ? LongestWaitS : intervalS;
        }
    }
}
