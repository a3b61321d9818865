namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Design of the filter that turns pulse counts into speed and acceleration: three equal poles,
    /// placed as fast as the pulse spacing allows for a fixed noise in the acceleration.
    /// </summary>
    internal sealed class WheelFilter
    {
        /// <summary>The error in acceleration that one pulse too many may cause.</summary>
        private const float PulseNoiseMps2 = 0.38f;

        /// <summary>Peak acceleration after a step in position, over the step times the square of the bandwidth.</summary>
        private const float StepPeak = 0.23f;

        /// <summary>Peak error in position after a step in acceleration, times the square of the bandwidth, over the step.</summary>
        private const float ErrorPeak = 0.27f;

        private const float SlowestRadPerS = 7;

        /// <summary>The share of a position error that is carried to the next step.</summary>
        public readonly float Carry;
        public readonly float SpeedGain;
        public readonly float AccelerationGainPerS;

        /// <summary>How far the acceleration lags the truth.</summary>
        public readonly float DelayS;

        /// <summary>What one pulse more in a step is worth in raw speed, and in filtered acceleration.</summary>
        public readonly float QuantumMps;
        public readonly float NoiseMps2;

        private readonly float _stoppableMpsPerN;
        private readonly float _lagSteps2;

        public WheelFilter(ControllerParameters parameters)
        {
            float stepS = parameters.StepS;
            float bandwidth = Numbers.Max(SlowestRadPerS, Numbers.Root(PulseNoiseMps2 / (StepPeak * parameters.MetresPerPulse)));
            float pole = Numbers.Decay(Numbers.Min(bandwidth * stepS, 1.2f));
            float rest = 1 - pole;
            Carry = pole * pole * pole;
            SpeedGain = rest * rest * (1 + (2 * pole));
            AccelerationGainPerS = rest * rest * rest / stepS;
            DelayS = stepS * (1 + (3 * pole / rest));
            QuantumMps = parameters.MetresPerPulse / stepS;
            NoiseMps2 = StepPeak * parameters.MetresPerPulse * bandwidth * bandwidth;
            _lagSteps2 = ErrorPeak / (rest * rest);
            _stoppableMpsPerN = stepS / parameters.RotatingMassKg;
        }

        /// <summary>
        /// The greatest raw speed that a step can show if this force then leaves the wheel standing for the whole
        /// of the next. It allows for a wheel half as heavy as declared.
        /// </summary>
        public float StoppableMps(float forceN) => (forceN * _stoppableMpsPerN) + (2 * QuantumMps);

        /// <summary>The most that the counts can run ahead of the filter when this force suddenly acts on the wheel alone.</summary>
        public float GreatestSurpriseMps(float forceN) => StoppableMps(forceN * Numbers.Max(0.5f, _lagSteps2));
    }
}
