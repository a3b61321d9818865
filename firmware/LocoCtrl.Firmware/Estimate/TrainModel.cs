namespace LocoCtrl.Firmware
{
    /// <summary>
    /// A Kalman filter of the train: its speed, and acceleration = <see cref="Response"/> × push + <see cref="BiasMps2"/>,
    /// where push is the unit's force divided by its own mass.
    /// </summary>
    internal sealed class TrainModel
    {
        private const float FirstResponseVariance = 0.3f;
        private const float FirstBiasVariance = 0.03f;

        /// <summary>A little above 1, for motors and pads that give more than they declare.</summary>
        private const float MaxResponse = 1.2f;

        // The wagons' brakes may slow a train by the first, and a grade speed it up by the second.
        private const float MaxBiasMps2 = 3;
        private const float DownhillMps2 = 0.8f;

        /// <summary>The response changes only as motors and brakes take turns, whose errors differ.</summary>
        private const float ResponseVariancePerS = 0.0001f;

        /// <summary>A reading this far off is no surge in the couplers.</summary>
        private const float TellingMps = 0.5f;

        public float SpeedMps;

        /// <summary>
        /// The unit's mass divided by the train's. It starts at 1, a unit running light: any load lowers it, so the
        /// first guess can never make a gripping wheel look as if it slipped.
        /// </summary>
        public float Response = 1;

        /// <summary>What grade, resistance and the wagons' brakes add.</summary>
        public float BiasMps2;
        public float SpeedVariance;

        // The rest of the covariance, of speed, response and bias.
        private float _speedResponse;
        private float _speedBias;
        private float _response = FirstResponseVariance;
        private float _responseBias;
        private float _bias = FirstBiasVariance;

        /// <summary>Sets the speed without learning from it.</summary>
        public void Place(float speedMps, float variance)
        {
            SpeedMps = speedMps;
            SpeedVariance = variance;
            _speedResponse = _speedBias = 0;
        }

        /// <summary>For a train that has stopped: the wagons' brakes and the resistance that slowed it will not drive it backwards.</summary>
        public void ForgetBias()
        {
            BiasMps2 = _speedBias = _responseBias = 0;
            _bias = FirstBiasVariance;
        }

        /// <summary>Moves on by a step. The variances are what that step adds to the speed's and the bias's.</summary>
        public float Predict(float push, float stepS, float speedVariance, float biasVariance)
        {
            float accelerationMps2 = (Response * push) + BiasMps2;
            SpeedMps += accelerationMps2 * stepS;
            float speedResponse = _speedResponse + (((_response * push) + _responseBias) * stepS);
            float speedBias = _speedBias + (((_responseBias * push) + _bias) * stepS);
            SpeedVariance += ((((_speedResponse + speedResponse) * push) + _speedBias + speedBias) * stepS) + speedVariance;
            _speedResponse = speedResponse;
            _speedBias = speedBias;
            _response += _response < FirstResponseVariance ? ResponseVariancePerS * stepS : 0;
            _bias += _bias < MaxBiasMps2 ? biasVariance : 0;
            return accelerationMps2;
        }

        /// <summary>Allows for an error of the speed that has grown steadily over this long, from the response and the bias as at first.</summary>
        public void Doubt(float variance, float overS, float push)
        {
            float times = variance / (overS * ((FirstResponseVariance * push * push) + FirstBiasVariance));
            SpeedVariance += variance;
            _speedResponse += times * FirstResponseVariance * push;
            _speedBias += times * FirstBiasVariance;
            _response += times * FirstResponseVariance / overS;
            _bias += times * FirstBiasVariance / overS;
        }

        /// <summary>Keeps the values but drops the confidence in them, as if they had been wrong for this long already.</summary>
        public void Unlearn(float speedVariance, float overS, float push)
        {
            _response = FirstResponseVariance;
            _responseBias = 0;
            _speedResponse = FirstResponseVariance * push * overS;
            _speedBias = _bias * overS;
            SpeedVariance += speedVariance + (((_speedResponse * push) + _speedBias) * overS);
        }

        /// <summary>Takes in a reading of how much faster the train is. Returns what that has added to the acceleration at this push.</summary>
        public float Correct(float gapMps, float variance, float push)
        {
            float perTotal = 1 / ((SpeedVariance > 0 ? SpeedVariance : 0) + variance);
            float responseGain = _speedResponse * perTotal;
            float biasGain = _speedBias * perTotal;
            SpeedMps += SpeedVariance * perTotal * gapMps;
            float response = Response + (responseGain * gapMps);
            float kept = response < 0 ? 0 : response > MaxResponse ? MaxResponse : response;

            // What the response cannot take goes to the bias, or a wrong bias could never be unlearnt under a heavy train.
            // A gain that is negative counts on the response to outweigh it, and alone would make the error grow.
            float biasMps2 = BiasMps2 + (biasGain * gapMps) + (biasGain < 0 || (response < 0 && gapMps * gapMps > TellingMps * TellingMps) ? (response - kept) * push : 0);
            float addedMps2 = ((kept - Response) * push) + biasMps2 - BiasMps2;
            Response = kept;
            BiasMps2 = biasMps2 < -MaxBiasMps2 ? -MaxBiasMps2 : biasMps2 > DownhillMps2 ? DownhillMps2 : biasMps2;

            _response -= responseGain * _speedResponse;
            _responseBias -= responseGain * _speedBias;
            _bias -= biasGain * _speedBias;
            float left = variance * perTotal;
            SpeedVariance *= left;
            _speedResponse *= left;
            _speedBias *= left;
            return addedMps2;
        }
    }
}
