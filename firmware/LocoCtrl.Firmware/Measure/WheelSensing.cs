using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Turns pulse counts into each wheel's speed and acceleration, and motor currents into its force.</summary>
    internal sealed class WheelSensing
    {
        /// <summary>The force that a step reads is about this much younger than the counts, and a brake model's runs a further step ahead.</summary>
        private const float ForceLeadSteps = 0.5f;

        private readonly Wheels _wheels;
        private readonly AxleSignals _first;
        private readonly Clock _clock;
        private readonly Cab _cab;
        private readonly Faults _faults;
        private readonly Motion _motion;
        private readonly Demand _demand;
        private readonly WheelFilter _filter;
        private readonly float _stepS;
        private readonly float _kneeCounts;
        private readonly float _motorGain;
        private readonly float _brakeGain;
        private float _samples;
        private float _frictionSign;

        public WheelSensing(
            ControllerParameters parameters, WheelFilter filter, Wheels wheels, AxleSignals first, Clock clock, Cab cab, Faults faults, Motion motion, Demand demand)
        {
            _wheels = wheels;
            _first = first;
            _clock = clock;
            _cab = cab;
            _faults = faults;
            _motion = motion;
            _demand = demand;
            _filter = filter;
            _stepS = parameters.StepS;

            // The least keeps a motor whose force goes with its current from dividing by nothing.
            _kneeCounts = Numbers.Max(0.001f, parameters[Parameter.FieldKnee] * Signals.CurrentSpan);
            float delayS = filter.DelayS - (ForceLeadSteps * _stepS);
            _motorGain = _stepS / (delayS + _stepS);
            _brakeGain = _stepS / (delayS + parameters[Parameter.BrakeDeadTimeS] + _stepS);
        }

        /// <summary>Notes the counts of a controller that wakes, or comes back. The next step takes the speeds straight from them.</summary>
        public void Restart(InputFrame input)
        {
            _samples = 1;
            for (AxleSignals? axle = _first; axle != null; axle = axle.Next)
            {
                Wheel wheel = axle.Wheel;
                wheel.Count = input.Pulses[axle.Index];
                wheel.SpeedMps = wheel.AccelerationMps2 = wheel.InnovationMps = 0;
            }
        }

        public void Sense(InputFrame input)
        {
            WheelFilter filter = _filter;
            float carry = filter.Carry;
            float speedGain = filter.SpeedGain;
            float accelerationGain = filter.AccelerationGainPerS;
            float steps = _clock.ElapsedSteps;
            float samples = _samples;
            if (samples > 0)
            {
                // At first a straight line is fitted to all the counts so far, until that would be slower than the filter.
                float next = samples + 1;
                float lineGain = 6 / (next * (next + 1));
                _samples = 0;

                // What is left of the last error goes by the gain that took it in, also as the filter takes over: the first error is the whole speed.
                carry = 1 - (((4 * samples) - 2) / (samples * next));
                if (_wheels.Settling = lineGain >= speedGain)
                {
                    _samples = next;
                    speedGain = lineGain / steps;
                    accelerationGain = 0;
                }
            }

            // A holding brake adds to traction until the train moves off. What is left of it then is only a drag, which counts with the rail.
            bool braking = _demand.Braking;
            float frictionSign = braking ? _demand.Sign : _motion.AtRest || _motion.SpeedMps < 0 ? 1 : 0;

            // A brake's force turns round at once with the train. Filtered, it would seem to pass through nothing.
            float forceGain = frictionSign * _frictionSign < 0 ? 1 : braking ? _brakeGain : _motorGain;
            _frictionSign = frictionSign;
            float direction = _cab.Reverse ? -1 : 1;
            float stepS = _stepS * steps;
            float kneeCounts = _kneeCounts;
            int motors = _faults.HealthyMotors;
            int[] counts = input.Pulses;
            int[] currents = input.Currents;
            int silent = 0;
            float totalN = 0;
            for (AxleSignals? axle = _first; axle != null; axle = axle.Next)
            {
                Wheel wheel = axle.Wheel;
                Calibration calibration = axle.Calibration;
                int count = counts[axle.Index];
                int pulses = (short)(count - wheel.Count);
                wheel.Count = count;
                if (pulses == 0)
                {
                    silent |= axle.Bit;
                }

                // The filter works on position, so a pulse that one step misses is made up in the next, and a late step adds no noise.
                float speedMps = wheel.SpeedMps + (wheel.AccelerationMps2 * stepS);
                float innovationMps = (wheel.InnovationMps * carry) + (pulses * calibration.MpsPerPulse * direction) - (speedMps * steps);
                wheel.InnovationMps = innovationMps;
                wheel.AccelerationMps2 += innovationMps * accelerationGain;
                wheel.SpeedMps = speedMps + (innovationMps * speedGain);

                // Force is current times field, and a series motor's field saturates as its current grows.
                float current = (motors & axle.Bit) == 0 ? 0 : (currents[axle.Index] & Signals.AdcMax) - calibration.ZeroCounts;
                float motorN = calibration.NewtonsPerCount * current * current / (current < 0 ? current - kneeCounts : current + kneeCounts);
                wheel.MotorN = motorN;
                wheel.ForceN += (motorN + (axle.Actuation.FrictionN * frictionSign) - wheel.ForceN) * forceGain;
                totalN += wheel.ForceN;
            }

            _wheels.Silent = silent;
            _wheels.TotalForceN = totalN;
        }
    }
}
