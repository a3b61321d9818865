namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Estimates the train's speed and acceleration with no ground-speed sensor. While the wheels grip, it follows
    /// the witness and learns the train from it. While slip control is at work the wheels only echo this estimate,
    /// so it runs on the <see cref="TrainModel"/> and is corrected by the <see cref="GroundProbe"/>.
    /// </summary>
    internal sealed class ReferenceSpeed
    {
        /// <summary>How often <see cref="Learn"/> is called, as a rule.</summary>
        private const int StepsPerLesson = 2;

        private const float RestMps = 0.03f;

        // How much each step's acceleration is believed, in (m/s²)² s, and the most that one step may teach.
        private const float NoiseDensity = 0.04f;
        private const float LargestLessonMps2 = 0.6f;

        /// <summary>The same for a loaded witness that runs ahead of the model, which is what the start of a slip looks like.</summary>
        private const float LargestDoubtfulLessonMps2 = 0.3f;

        /// <summary>
        /// If slip control has unloaded even the witness, the model may be what is wrong, as when other units brake.
        /// The witness is then exact, and each lesson is taken as if the last were this long ago.
        /// </summary>
        private const float RollingDriftS = 20f;

        /// <summary>The most acceleration that a grade and starting resistance can be cancelling in a standing train.</summary>
        private const float StandingMps2 = 0.6f;

        /// <summary>How fast the estimate may be drawn after a witness that could be slipping, and after one that cannot be.</summary>
        private const float DoubtfulPullMps2 = 0.6f;
        private const float TrustedPullMps2 = 5;
        private const float ReturningMps2 = 1.5f;

        // The variance, in (m/s)², of the change in speed between two probes, and from before the slip to the first probe.
        private const float FixVariance = 0.005f;
        private const float FirstFixVariance = 0.005f;

        /// <summary>A first probe this long after the last certain speed corrects the speed but not the model.</summary>
        private const float StaleS = 6f;

        /// <summary>The probe has just corrected the speed, and <see cref="LearnFromFix"/> is due.</summary>
        public bool FixIsFresh;

        private readonly UnitState _state;
        private readonly TrainModel _model = new();
        private readonly float _stepS;
        private readonly float _perKg;
        private readonly float _variance;
        private readonly float _trustedPullMps;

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
            _variance = NoiseDensity / (StepsPerLesson * _stepS);
            _trustedPullMps = TrustedPullMps2 * _stepS;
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
            float stepS = _stepS * state.ElapsedSteps;
            float sign = state.ForceSign;

            Axle witness = state.Witness;
            float push = (state.TotalForceN + state.OtherUnitsForceN) * _perKg;

            // A brake that has stopped the train does not drive it backwards.
            bool parked = state.AtRest && state.Braking;
            float accelerationMps2 = state.AccelerationMps2 = parked ? 0 : (_model.Response * push) + _model.BiasMps2;
            float speedMps = state.SpeedMps + (accelerationMps2 * stepS);
            float gapMps = (witness.SpeedMps - speedMps) * sign;

            // A wheel that is still coming back from a slip is ahead of the train, and its filter then overshoots.
            bool rolling = false;
            if ((witness.AccelerationMps2 - accelerationMps2) * sign > (state.Gripping ? -Numbers.Huge : -ReturningMps2))
            {
                rolling = witness.ForceN * sign < Axle.RollingAdhesion * witness.LoadN && !witness.Blind;
                if (gapMps < 0)
                {
                    // Slip only ever puts a wheel ahead of the train, so a witness that is behind is believed.
                    speedMps += sign * (gapMps > -_trustedPullMps ? gapMps : -_trustedPullMps);
                }
                else if (rolling || parked || state.Gripping)
                {
                    float pullMps = rolling ? _trustedPullMps : DoubtfulPullMps2 * stepS;
                    speedMps += sign * (gapMps < pullMps ? gapMps : pullMps);
                }
            }

            state.WitnessRolls = rolling;
            state.SpeedMps = speedMps;
            bool atRest = state.AtRest = (state.AbsSpeedMps = speedMps < 0 ? -speedMps : speedMps) < RestMps;
            if (rolling || (atRest && state.Gripping))
            {
                _fixMps = speedMps;
                _sinceFixS = _pushSum = 0;
                _probed = false;
            }
            else
            {
                _sinceFixS += stepS;
                _pushSum += push * stepS;
            }
        }

        /// <summary>Learns from the witness. For a step in which that can be believed.</summary>
        public void Learn()
        {
            UnitState state = _state;
            float errorMps2 = state.Witness.AccelerationMps2 - state.AccelerationMps2;
            if (state.AtRest)
            {
                // Friction hides the force, but a train that stands against a hard pull is at least heavy.
                errorMps2 = StandingMps2 - state.AccelerationMps2;
                if (errorMps2 > 0 || state.Braking)
                {
                    return;
                }
            }

            float ahead = errorMps2 * state.ForceSign;
            float mostMps2 = state.WitnessRolls ? LargestLessonMps2 : LargestDoubtfulLessonMps2;
            if (ahead > mostMps2 || ahead < -LargestLessonMps2)
            {
                errorMps2 = state.ForceSign * (ahead > 0 ? mostMps2 : -LargestLessonMps2);
            }

            _model.Learn((state.TotalForceN + state.OtherUnitsForceN) * _perKg, errorMps2, _variance, state.WitnessRolls && !state.Gripping ? RollingDriftS : StepsPerLesson * _stepS);
        }

        /// <summary>The wagons' brakes make the train answer differently in braking and in traction.</summary>
        public void ChangeSign()
        {
            _model.Response = 1;
            _model.Doubt();
        }

        /// <summary>Takes the amount by which the probe found the train faster than the estimate.</summary>
        public void Correct(float gapMps)
        {
            _state.SpeedMps += gapMps;
            FixIsFresh = true;
        }

        /// <summary>Learns from the change in speed since the last certain one. It is too long to share a step with the probe.</summary>
        public void LearnFromFix()
        {
            float speedMps = _state.SpeedMps;
            FixIsFresh = false;
            float sinceS = _sinceFixS;
            if (sinceS > 0 && (_probed || sinceS < StaleS))
            {
                if (!_probed)
                {
                    // What was learnt as the force rose came from wheels that were already creeping away.
                    _model.Doubt();
                }

                float push = _pushSum / sinceS;
                float errorMps2 = ((speedMps - _fixMps) / sinceS) - (_model.Response * push) - _model.BiasMps2;
                _model.Learn(push, errorMps2, (_probed ? FixVariance : FirstFixVariance) / (sinceS * sinceS), sinceS);
            }

            _fixMps = speedMps;
            _sinceFixS = _pushSum = 0;
            _probed = true;
        }
    }
}
