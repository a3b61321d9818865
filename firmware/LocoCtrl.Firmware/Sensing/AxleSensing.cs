using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Turns pulse counts into each wheel's speed and acceleration, and motor currents into its force.</summary>
    internal sealed class AxleSensing
    {
        /// <summary>With this many sensors the second-best wheel stands witness, so that one bad sensor cannot lead the rest astray.</summary>
        private const int SensorsToOutvoteOne = 4;

        /// <summary>No wheel can stop from above this within one step, so silence after it is the sensor's.</summary>
        public readonly float LockableMps;

        private readonly UnitState _state;
        private readonly WheelFilter _filter;
        private readonly float _stepS;
        private readonly float _forceGain;

        public AxleSensing(ControllerParameters parameters, UnitState state, WheelFilter filter)
        {
            _state = state;
            _filter = filter;
            _stepS = parameters.StepS;
            _forceGain = _stepS / (filter.DelayS + _stepS);

            // Twice the ratings, for a wheel that is lighter or a brake that is stronger than declared.
            float hardestN = 2 * (parameters[Parameter.AxleBrakeForceN] + (parameters[Parameter.ElectricBrakeForceN] / parameters.AxleCount));
            LockableMps = (0.5f * _stepS * hardestN / parameters.RotatingMassKg) + (2 * filter.QuantumMps);
            foreach (Axle axle in state.Axles)
            {
                axle.MpsPerPulse = filter.QuantumMps;
            }
        }

        /// <summary>Takes the speeds straight from the counts, for a controller that wakes, or comes back, on a moving train.</summary>
        public void Restart(InputFrame input, float pulseScale)
        {
            for (Axle? axle = _state.FirstAxle; axle != null; axle = axle.Next)
            {
                int count = input.Pulses[axle.Counter];
                axle.SpeedMps = axle.RawSpeedMps = (short)(count - axle.LastCount) * axle.MpsPerPulse * pulseScale;
                axle.AccelerationMps2 = axle.SurpriseMps = 0;
                axle.LastCount = count;
                axle.LastPulseStep = _state.Step;
            }
        }

        /// <param name="input">The raw frame.</param>
        /// <param name="pulseScale">The nominal step over the time the counts really took; negative in reverse.</param>
        public void Sense(InputFrame input, float pulseScale)
        {
            UnitState state = _state;
            int[] counts = input.Pulses;
            int[] currents = input.Currents;
            int step = state.Step;
            float stepS = _stepS;
            float carry = _filter.Carry;
            float speedGain = _filter.SpeedGain;
            float accelerationGain = _filter.AccelerationGainPerS;
            float halfStepS = 0.5f * stepS;
            float forceGain = _forceGain;
            float sign = state.ForceSign;
            float frictionSign = state.Braking ? sign : -1;

            float totalForceN = 0;
            float totalSpeedMps = 0;
            float least = Numbers.Huge;
            float second = Numbers.Huge;
            Axle leastAxle = state.FirstAxle;
            Axle secondAxle = leastAxle;
            Axle? silent = null;
            for (Axle? axle = leastAxle; axle != null; axle = axle.Next)
            {
                int count = counts[axle.Counter];
                int pulses = (short)(count - axle.LastCount);
                if (pulses != 0)
                {
                    axle.LastCount = count;
                    axle.LastPulseStep = step;
                    axle.RawSpeedMps = pulses * axle.MpsPerPulse * pulseScale;
                }
                else
                {
                    silent = axle;
                    if (axle.RawSpeedMps < LockableMps)
                    {
                        axle.RawSpeedMps = 0;
                    }
                }

                // The filter works on position, so a pulse that one step misses is made up in the next.
                float gainedMps = axle.AccelerationMps2 * halfStepS;
                float speedMps = axle.SpeedMps + gainedMps;
                float surpriseMps = axle.SurpriseMps = (axle.SurpriseMps * carry) + axle.RawSpeedMps - speedMps;
                axle.AccelerationMps2 += surpriseMps * accelerationGain;
                axle.SpeedMps = speedMps += gainedMps + (surpriseMps * speedGain);
                totalSpeedMps += speedMps;

                float forceN = axle.ForceN;
                totalForceN += axle.ForceN = forceN
                    + ((axle.ForceByCurrentN[currents[axle.Index] & Signals.AdcMax] + (axle.FrictionN * frictionSign) - forceN) * forceGain);

                float ahead = speedMps * sign;
                if (ahead < least)
                {
                    second = least;
                    secondAxle = leastAxle;
                    least = ahead;
                    leastAxle = axle;
                }
                else if (ahead < second)
                {
                    second = ahead;
                    secondAxle = axle;
                }
            }

            state.TotalForceN = totalForceN;
            state.MeanWheelSpeedMps = totalSpeedMps / state.Axles.Length;
            state.Witness = state.TrustedSensors >= SensorsToOutvoteOne ? secondAxle : leastAxle;
            state.SilentAxle = silent;
        }
    }
}
