namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Learns the train: acceleration = <see cref="Response"/> × push + <see cref="BiasMps2"/>, where push is the
    /// force over the unit's own mass. A two-state Kalman filter.
    /// </summary>
    internal sealed class TrainModel
    {
        private const float ResponseVariance = 0.3f;
        private const float BiasVariance = 0.03f;

        /// <summary>Over 1, because wagons can brake harder than the unit does.</summary>
        private const float MaxResponse = 1.3f;
        private const float MaxBiasMps2 = 1.5f;
        private const float BiasDriftPerS = 0.0007f;
        private const float ResponseDriftPerS = 0.00005f;

        /// <summary>
        /// The unit's mass over the train's. It starts at 1, a unit running light: any load lowers it, so the
        /// first guess can never make a gripping wheel look as if it slipped.
        /// </summary>
        public float Response = 1;

        /// <summary>What grade and resistance add.</summary>
        public float BiasMps2;

        private float _responseVariance = ResponseVariance;
        private float _covariance;
        private float _biasVariance = BiasVariance;

        /// <summary>Keeps the values but drops the confidence in them.</summary>
        public void Doubt()
        {
            _responseVariance = ResponseVariance;
            _covariance = 0;
            _biasVariance = BiasVariance;
        }

        /// <param name="push">The mean push while the error was measured.</param>
        /// <param name="errorMps2">Measured less modelled acceleration.</param>
        /// <param name="variance">Of that measurement.</param>
        /// <param name="sinceS">Time since the last lesson, in which the grade may have changed.</param>
        public void Learn(float push, float errorMps2, float variance, float sinceS)
        {
            float responseVariance = _responseVariance + (ResponseDriftPerS * sinceS);
            float biasVariance = _biasVariance + (BiasDriftPerS * sinceS);
            float responseLever = (responseVariance * push) + _covariance;
            float biasLever = (_covariance * push) + biasVariance;
            float total = (responseLever * push) + biasLever + variance;
            float responseGain = responseLever / total;
            float biasGain = biasLever / total;
            float response = Response + (responseGain * errorMps2);
            float biasMps2 = BiasMps2 + (biasGain * errorMps2);
            if (response < 0)
            {
                biasMps2 += response * push;
                response = 0;
            }

            Response = response > MaxResponse ? MaxResponse : response;
            BiasMps2 = biasMps2 < -MaxBiasMps2 ? -MaxBiasMps2 : biasMps2 > MaxBiasMps2 ? MaxBiasMps2 : biasMps2;
            _covariance -= responseGain * biasLever;
            _responseVariance = responseVariance - (responseGain * responseLever);
            _biasVariance = biasVariance - (biasGain * biasLever);
        }
    }
}
