namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Estimates the train's speed and acceleration with no ground-speed sensor. While the wheels grip, it follows
    /// the witness and learns the train from it. While slip control is at work the wheels only echo this estimate,
    /// so it runs on the <see cref="TrainModel"/> and is corrected by the <see cref="GroundProbe"/>.
    /// </summary>
    internal sealed class ReferenceSpeed
    {
        private const float RestMps = 0.03f;
        private const float NoiseDensity = 0.012f;
        private const float LargestLessonMps2 = 0.6f;

        /// <summary>The most acceleration that a grade and starting resistance can be cancelling in a standing train.</summary>
        private const float StandingMps2 = 0.6f;

        /// <summary>How fast the estimate may be drawn after a witness that could be slipping, and after one that cannot be.</summary>
        private const float DoubtfulPullMps2 = 0.6f;
        private const float TrustedPullMps2 = 5;
        private const float FixVariance = 0.0024f;
        private const float FirstFixVariance = 0.024f;
        private const float StaleS = 6f;

        /// <summary>A wheel whose force is under this share of its load rolls with the train on any rail.</summary>
        private const float RollingAdhesion = 0.012f;

        private readonly UnitState _state;
        private readonly TrainModel _model = new();
        private readonly float _stepS;
        private readonly float _perKg;
        private readonly float _variance;
        private bool _wasBraking;

        // The last speed that was known for certain, and the time and push since.
        private float _fixMps;
        private float _sinceFixS;
        private float _pushSum;
        private bool _probed;

        public ReferenceSpeed(ControllerParameters parameters, UnitState state)
        {
            _state = state;
            _stepS = parameters.StepS;
            _perKg = 1 / (parameters[Parameter.MassKg] + (parameters.AxleCount * parameters.RotatingMassKg));
            _variance = NoiseDensity / _stepS;
        }

        /// <summary>Starts again from the middle one of three wheels, which one dead sensor cannot move.</summary>
        public void Restart()
        {
            Axle axle = _state.FirstAxle;
            float low = Numbers.Min(axle.Before.SpeedMps, axle.After.SpeedMps);
            float high = Numbers.Max(axle.Before.SpeedMps, axle.After.SpeedMps);
            float speedMps = _fixMps = _state.SpeedMps = Numbers.Max(low, Numbers.Min(high, axle.SpeedMps));
            _sinceFixS = _pushSum = 0;
            _state.AbsSpeedMps = Numbers.Max(speedMps, -speedMps);
            _state.AtRest = _state.AbsSpeedMps < RestMps;
        }

        public void Update()
        {
            UnitState state = _state;
            TrainModel model = _model;
            if (state.Braking != _wasBraking)
            {
                // The wagons' brakes make the train answer differently in braking.
                _wasBraking = state.Braking;
                model.Response = 1;
                model.Doubt();
            }

            Axle witness = state.Witness;
            float stepS = _stepS;
            float sign = state.ForceSign;
            float push = (state.TotalForceN + state.OtherUnitsForceN) * _perKg;
            float accelerationMps2 = (model.Response * push) + model.BiasMps2;
            float speedMps = state.SpeedMps + (accelerationMps2 * stepS);
            float gapMps = (witness.SpeedMps - speedMps) * sign;
            float errorMps2 = witness.AccelerationMps2 - accelerationMps2;
            bool rolling = witness.ForceN * sign < RollingAdhesion * witness.LoadN && errorMps2 * sign > -LargestLessonMps2;
            bool gripping = state.GripS > 0;

            // Slip only ever puts a wheel ahead of the train, so a witness that is behind is believed.
            float pullMps = (rolling || gapMps < 0 ? TrustedPullMps2 : gripping ? DoubtfulPullMps2 : 0) * stepS;
            speedMps += sign * (gapMps > pullMps ? pullMps : gapMps < -pullMps ? -pullMps : gapMps);

            float absSpeedMps = speedMps < 0 ? -speedMps : speedMps;
            bool atRest = absSpeedMps < RestMps;
            state.SpeedMps = speedMps;
            state.AbsSpeedMps = absSpeedMps;
            state.AtRest = atRest;
            state.WitnessRolls = rolling;
            state.AccelerationMps2 = accelerationMps2;
            if (rolling || atRest)
            {
                _fixMps = speedMps;
                _sinceFixS = _pushSum = 0;
                _probed = false;
            }
            else
            {
                _sinceFixS += stepS;
                _pushSum += push;
            }

            if (atRest)
            {
                // Friction hides the force, but a train that stands against a hard pull is at least heavy.
                if (accelerationMps2 > StandingMps2 && !state.Braking)
                {
                    model.Learn(push, StandingMps2 - accelerationMps2, _variance, stepS);
                }
            }
            else if (rolling || gripping)
            {
                model.Learn(push, errorMps2 > LargestLessonMps2 ? LargestLessonMps2 : errorMps2 < -LargestLessonMps2 ? -LargestLessonMps2 : errorMps2, _variance, stepS);
            }
        }

        /// <summary>Takes a speed that the probe has measured.</summary>
        public void Fix(float speedMps)
        {
            float sinceS = _sinceFixS;
            if (sinceS > _stepS && (_probed || sinceS < StaleS))
            {
                if (!_probed)
                {
                    // What was learnt as the force rose came from wheels that were already creeping away.
                    _model.Doubt();
                }

                float push = _pushSum * _stepS / sinceS;
                float errorMps2 = ((speedMps - _fixMps) / sinceS) - (_model.Response * push) - _model.BiasMps2;
                _model.Learn(push, errorMps2, (_probed ? FixVariance : FirstFixVariance) / (sinceS * sinceS), sinceS);
            }

            _state.SpeedMps = _fixMps = speedMps;
            _sinceFixS = _pushSum = 0;
            _probed = true;
        }
    }
}
