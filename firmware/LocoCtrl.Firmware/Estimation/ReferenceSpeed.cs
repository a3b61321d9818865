namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Estimates the train's speed and acceleration with no ground-speed sensor. It learns how the train answers
    /// to force (its mass) and what else acts on it (grade and resistance) from the witness, the wheel that slips
    /// least, and runs on that model alone while even the witness is slipping.
    /// </summary>
    internal sealed class ReferenceSpeed
    {
        private const float RestMps = 0.03f;

        // A Kalman filter on acceleration = response * force / own mass + bias. A unit running light has a response
        // of 1 and any load lowers it, so starting from 1 can never make a gripping wheel look as if it slipped.
        private const float ResponseVariance = 0.3f;
        private const float BiasVariance = 0.04f;
        private const float MaxBiasMps2 = 1.5f;
        private const float NoiseDensity = 0.006f;
        private const float BiasDriftPerS = 0.0015f;
        private const float ResponseDriftPerS = 0.00005f;
        private const float LargestLessonMps2 = 0.6f;

        /// <summary>How fast the estimate may be drawn after a witness that could be slipping, and after one that cannot be.</summary>
        private const float DoubtfulPullMps2 = 0.3f;
        private const float TrustedPullMps2 = 5;
        private const float LostMps = 0.5f;

        /// <summary>A wheel whose force is under this share of its load rolls with the train on any rail.</summary>
        private const float RollingAdhesion = 0.012f;

        private readonly UnitState _state;
        private readonly float _stepS;
        private readonly float _perKg;
        private readonly float _noise;
        private float _response = 1;
        private float _biasMps2;
        private float _responseVariance = ResponseVariance;
        private float _covariance;
        private float _biasVariance = BiasVariance;
        private bool _wasBraking;

        public ReferenceSpeed(ControllerParameters parameters, UnitState state)
        {
            _state = state;
            _stepS = parameters.StepS;
            _perKg = 1 / (parameters[Parameter.MassKg] + (parameters.AxleCount * parameters.RotatingMassKg));
            _noise = NoiseDensity / _stepS;
        }

        /// <summary>Starts again from the middle one of three wheels, which one dead sensor cannot move.</summary>
        public void Restart()
        {
            Axle axle = _state.FirstAxle;
            float low = Numbers.Min(axle.Before.SpeedMps, axle.After.SpeedMps);
            float high = Numbers.Max(axle.Before.SpeedMps, axle.After.SpeedMps);
            float speedMps = _state.SpeedMps = Numbers.Max(low, Numbers.Min(high, axle.SpeedMps));
            _state.AbsSpeedMps = Numbers.Max(speedMps, -speedMps);
            _state.AtRest = _state.AbsSpeedMps < RestMps;
        }

        public void Update()
        {
            UnitState state = _state;
            if (state.Braking != _wasBraking)
            {
                // The wagons' brakes make the train answer differently in braking.
                _wasBraking = state.Braking;
                _response = 1;
                _responseVariance = ResponseVariance;
                _covariance = 0;
            }

            Axle witness = state.Witness;
            float stepS = _stepS;
            float sign = state.ForceSign;
            float push = (state.TotalForceN + state.OtherUnitsForceN) * _perKg;
            float accelerationMps2 = (_response * push) + _biasMps2;
            float speedMps = state.SpeedMps + (accelerationMps2 * stepS);
            float gapMps = (witness.SpeedMps - speedMps) * sign;
            float errorMps2 = witness.AccelerationMps2 - accelerationMps2;

            // Slip only ever puts a wheel ahead of the train, so a witness that is behind is believed.
            bool trusted = gapMps < 0 || (witness.ForceN * sign < RollingAdhesion * witness.LoadN && errorMps2 * sign > -DoubtfulPullMps2);
            float pullMps = (trusted ? TrustedPullMps2 : DoubtfulPullMps2) * stepS;
            speedMps += sign * (gapMps > pullMps ? pullMps : gapMps < -pullMps ? -pullMps : gapMps);

            float absSpeedMps = speedMps < 0 ? -speedMps : speedMps;
            state.SpeedMps = speedMps;
            state.AbsSpeedMps = absSpeedMps;
            state.AtRest = absSpeedMps < RestMps + (accelerationMps2 < 0 ? -accelerationMps2 : accelerationMps2) * stepS;
            state.AccelerationMps2 = accelerationMps2;

            // At rest, friction cancels the force and there is nothing to learn.
            if (state.AtRest || (gapMps > LostMps && !trusted))
            {
                return;
            }

            errorMps2 = errorMps2 > LargestLessonMps2 ? LargestLessonMps2 : errorMps2 < -LargestLessonMps2 ? -LargestLessonMps2 : errorMps2;
            float responseLever = (_responseVariance * push) + _covariance;
            float biasLever = (_covariance * push) + _biasVariance;
            float perVariance = 1 / ((responseLever * push) + biasLever + _noise);
            float responseGain = responseLever * perVariance;
            float biasGain = biasLever * perVariance;
            float response = _response + (responseGain * errorMps2);
            float biasMps2 = _biasMps2 + (biasGain * errorMps2);
            _response = response < 0 ? 0 : response > 1.3f ? 1.3f : response;
            _biasMps2 = biasMps2 < -MaxBiasMps2 ? -MaxBiasMps2 : biasMps2 > MaxBiasMps2 ? MaxBiasMps2 : biasMps2;
            _covariance -= responseGain * biasLever;
            _responseVariance += (ResponseDriftPerS * stepS) - (responseGain * responseLever);
            _biasVariance += (BiasDriftPerS * stepS) - (biasGain * biasLever);
        }
    }
}
