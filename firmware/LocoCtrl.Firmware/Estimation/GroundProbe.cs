namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Measures the train's speed while every axle is slipping: now and then it eases one axle until that grips,
    /// and reads its wheel. The axles take turns, and the probes grow rarer while they confirm the estimate.
    /// </summary>
    internal sealed class GroundProbe
    {
        private const float EaseShare = 0.06f;
        private const float EaseMps2 = 0.9f;
        private const float SettledShare = 0.09f;
        private const float ReadS = 0.08f;
        private const float ReadPrecisionMps = 0.04f;
        private const float FirstWaitS = 0.36f;
        private const float ShortestWaitS = 1.1f;
        private const float LongestWaitS = 7f;
        private const float WaitGrowth = 1.8f;
        private const float ConfirmedMps = 0.2f;
        private const float QuietS = 1f;
        private const float AbortMps2 = 2f;
        private const float MinProbe = 2.8f;
        private const float AstrayMps = 0.44f;
        private const float Hurry = 8f;
        private const float FirstEase = 0.23f;

        private readonly UnitState _state;
        private readonly ReferenceSpeed _reference;
        private readonly float _stepS;
        private readonly float _inertiaKg;
        private readonly int _leastSteps;
        private readonly int _readSteps;
        private Axle _axle;
        private bool _active;
        private float _waitS = FirstWaitS;
        private float _intervalS;
        private float _forceN;
        private float _settledMps2;
        private int _steps;
        private int _readings;
        private float _gapSumMps;

        public GroundProbe(ControllerParameters parameters, UnitState state, WheelFilter filter, ReferenceSpeed reference)
        {
            _state = state;
            _reference = reference;
            _axle = state.FirstAxle;
            _stepS = parameters.StepS;
            _inertiaKg = parameters.RotatingMassKg;
            _leastSteps = parameters.StepsIn(MinProbe * (filter.DelayS + parameters[Parameter.DriveLagS]));
            _readSteps = parameters.StepsIn(Numbers.Max(ReadS, parameters.MetresPerPulse / ReadPrecisionMps));
        }

        public void Cancel()
        {
            _state.GripS = _stepS;
            _active = false;
            _waitS = FirstWaitS;
            _intervalS = 0;
        }

        /// <summary>Runs after slip control, and may lower one axle's limit.</summary>
        public void Update()
        {
            UnitState state = _state;
            if (state.AdhesionLimited)
            {
                state.GripS = -QuietS;
            }
            else if ((state.GripS += _stepS) > 0)
            {
                Cancel();
                return;
            }

            float sign = state.ForceSign;
            Axle axle = _axle;
            if (!_active)
            {
                bool astray = (state.Witness.SpeedMps - state.SpeedMps) * sign > AstrayMps + (0.02f * state.AbsSpeedMps);
                if ((_waitS -= astray ? Hurry * _stepS : _stepS) > 0 || state.WitnessRolls || (state.Braking && state.AtRest))
                {
                    return;
                }

                _axle = axle = axle.After;
                float railN = (axle.ForceN - (_inertiaKg * axle.AccelerationMps2)) * sign;
                float easeN = ((_intervalS == 0 ? EaseShare + FirstEase : EaseShare) * railN) + (EaseMps2 * _inertiaKg);
                _forceN = railN - easeN;
                _settledMps2 = -SettledShare * (easeN < railN ? easeN : railN) / _inertiaKg;
                _steps = _readings = 0;
                _gapSumMps = 0;
                _active = true;
            }

            if (axle.LimitN > _forceN)
            {
                axle.LimitN = _forceN;
            }

            float accelerationMps2 = axle.AccelerationMps2 * sign;
            if (++_steps < _leastSteps || (_readings == 0 && accelerationMps2 < _settledMps2))
            {
                return;
            }

            if (accelerationMps2 > (state.AccelerationMps2 * sign) + AbortMps2)
            {
                // The rail has got worse under it.
                _active = false;
                _waitS = FirstWaitS;
                return;
            }

            // The filtered speed overshoots when a wheel grips, so the counts themselves are read.
            _gapSumMps += axle.RawSpeedMps - state.SpeedMps;
            if (++_readings >= _readSteps)
            {
                float gapMps = _gapSumMps / _readings;
                _reference.Fix(state.SpeedMps + gapMps);
                float intervalS = _intervalS * (gapMps < ConfirmedMps && gapMps > -ConfirmedMps ? WaitGrowth : 1 / WaitGrowth);
                _waitS = _intervalS = intervalS < ShortestWaitS ? ShortestWaitS : intervalS > LongestWaitS ? LongestWaitS : intervalS;
                _active = false;
            }
        }
    }
}
