using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Turns pulse counts into each wheel's speed and acceleration, and motor currents into its force.</summary>
    internal sealed class AxleSensing
    {
        private readonly UnitState _state;
        private readonly float _stepS;
        private readonly float _carry;
        private readonly float _speedGain;
        private readonly float _accelerationGain;
        private readonly float _forceGain;
        private readonly float _perAxle;

        /// <summary>No wheel can stop from above this within one step, so the filter coasts through a silence that follows it.</summary>
        private readonly float _lockableMps;

        public AxleSensing(ControllerParameters parameters, UnitState state, WheelFilter filter)
        {
            _state = state;
            _stepS = parameters.StepS;
            _carry = filter.Carry;
            _speedGain = filter.SpeedGain;
            _accelerationGain = filter.AccelerationGainPerS;
            _forceGain = _stepS / (filter.DelayS + _stepS);
            _perAxle = 1f / parameters.AxleCount;
            _lockableMps = filter.StoppableMps(parameters[Parameter.AxleBrakeForceN] + parameters[Parameter.AxleForceN]);
            foreach (Axle axle in state.Axles)
            {
                axle.MpsPerPulse = filter.QuantumMps;
            }
        }

        /// <summary>Takes the speeds straight from the counts, for a controller that wakes, or comes back, on a moving train.</summary>
        public void Restart(InputFrame input, bool measured)
        {
            float pulseScale = measured ? 1 / _state.ElapsedSteps : 0;
            for (Axle? axle = _state.FirstAxle; axle != null; axle = axle.Next)
            {
                int count = input.Pulses[axle.Counter];
                axle.SpeedMps = axle.RawSpeedMps = (short)(count - axle.LastCount) * axle.MpsPerPulse * pulseScale;
                axle.AccelerationMps2 = axle.SurpriseMps = 0;
                axle.LastCount = count;
            }
        }

        public void Sense(InputFrame input)
        {
            UnitState state = _state;
            int[] counts = input.Pulses;
            int[] currents = input.Currents;
            float steps = state.ElapsedSteps;
            float stepS = _stepS * steps;
            float carry = _carry;
            float speedGain = _speedGain;
            float accelerationGain = _accelerationGain;
            float forceGain = _forceGain;
            float frictionSign = state.Braking ? state.ForceSign : -1;
            float totalForceN = 0;
            float totalSpeedMps = 0;
            state.SilentAxle = null;
            for (Axle? axle = state.FirstAxle; axle != null; axle = axle.Next)
            {
                int count = counts[axle.Counter];
                float rawMps = (short)(count - axle.LastCount) * axle.MpsPerPulse;
                if (rawMps == 0)
                {
                    state.SilentAxle = axle;
                    if (axle.RawSpeedMps > _lockableMps)
                    {
                        rawMps = axle.RawSpeedMps;
                    }
                }
                else
                {
                    axle.LastCount = count;
                    axle.RawSpeedMps = rawMps;
                }

                // The filter works on position, so a pulse that one step misses is made up in the next, and a late step adds no noise.
                float speedMps = axle.SpeedMps + (axle.AccelerationMps2 * stepS);
                float surpriseMps = (axle.SurpriseMps * carry) + rawMps - (speedMps * steps);
                axle.SurpriseMps = surpriseMps;
                axle.AccelerationMps2 += surpriseMps * accelerationGain;
                axle.SpeedMps = speedMps + (surpriseMps * speedGain);
                totalSpeedMps += speedMps;

                float forceN = axle.ForceN;
                axle.ForceN = forceN + ((axle.ForceByCurrentN[currents[axle.Index] & Signals.AdcMax] + (axle.FrictionN * frictionSign) - forceN) * forceGain);
                totalForceN += forceN;
            }

            state.TotalForceN = totalForceN;
            state.MeanWheelSpeedMps = totalSpeedMps * _perAxle;
        }
    }
}
