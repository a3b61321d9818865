namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Design of the filter that turns pulse counts into speed and acceleration: three equal poles, placed as fast as
    /// the pulse spacing allows, and below the drivetrain's own vibration.
    /// </summary>
    internal sealed class WheelFilter
    {
        /// <summary>Peak acceleration after a step in position, divided by the step and the square of the bandwidth.</summary>
        private const float StepPeak = 0.23f;
        private const float SlowestRadPerS = 7;

        /// <summary>A sensor that resolves this speed in a round can afford a second pulse for the errors of its edges.</summary>
        private const float FineMps = 0.01f;

        /// <summary>The share of a position error that is carried to the next step.</summary>
        public readonly float Carry;
        public readonly float SpeedGain;
        public readonly float AccelerationGainPerS;

        /// <summary>How far the acceleration lags the truth.</summary>
        public readonly float DelayS;

        /// <summary>What one pulse more in a step is worth in raw speed.</summary>
        public readonly float QuantumMps;

        /// <summary>A steady wheel's pulses in one round and the next may differ by this many, which is this much in speed.</summary>
        public readonly int FrozenPulses;
        public readonly float FrozenMps;

        public WheelFilter(ControllerParameters parameters, Tuning tuning)
        {
            float stepS = parameters.StepS;
            float radPerS = Numbers.Root(tuning.PulseNoiseMps2 / (StepPeak * parameters.MetresPerPulse));
            float pole = Numbers.Decay(Numbers.Min(Numbers.Max(SlowestRadPerS, Numbers.Min(radPerS, tuning.FastestFilterRadPerS)) * stepS, 1.2f));
            float rest = 1 - pole;

            Carry = pole * pole * pole;
            SpeedGain = rest * rest * (1 + (2 * pole));
            AccelerationGainPerS = rest * rest * rest / stepS;
            DelayS = stepS * (1 + (3 * pole / rest));
            QuantumMps = parameters.MetresPerPulse / stepS;
            FrozenPulses = QuantumMps < FineMps * TaskTable.RoundSteps ? 2 : 1;
            FrozenMps = FrozenPulses * QuantumMps / TaskTable.RoundSteps;
        }
    }
}
