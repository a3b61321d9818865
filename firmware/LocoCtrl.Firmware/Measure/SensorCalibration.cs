using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Learns each axle's sensors on line: the noise of its speed, its wheel's diameter, and the zero and scale of its current.</summary>
    internal sealed class SensorCalibration
    {
        /// <summary>The noise moves by this factor towards each reading, and so settles at their median.</summary>
        private const float NoiseStep = 1.2f;

        // The noise starts at the first in distance, and is never taken for less than the second, in pulses.
        private const float FirstNoiseM = 0.0004f;
        private const float LeastNoisePulses = 0.2f;

        // Wear shows above this speed, and is averaged over up to so many readings. More than this is no wear, but a fault.
        private const float LeastSpeedMps = 2;
        private const float MostReadings = 12;
        private const float LargestWear = 0.045f;

        /// <summary>On a rail that has let a wheel go within this time, the others creep too much to be compared.</summary>
        private const float CalmS = 3;

        // The same for the current sensor. Its scale is judged above this share of the rating.
        private const float LargestZeroCounts = 0.035f * Signals.CurrentSpan;
        private const float LargestScaleError = 0.1f;
        private const float TellingShare = 0.05f;
        private const float CurrentGain = 0.4f;

        private readonly Motion _motion;
        private readonly Grip _grip;
        private readonly Demand _demand;
        private readonly Staging _staging;
        private readonly EnergyState _energy;
        private readonly float _quantumMps;
        private readonly float _newtonsPerCount;
        private readonly float _tellingN;
        private readonly float _turnS;
        private float _calmS = CalmS;

        public SensorCalibration(ControllerParameters parameters, WheelFilter filter, AxleSignals[] axles, Motion motion, Grip grip, Demand demand, Staging staging, EnergyState energy)
        {
            _motion = motion;
            _grip = grip;
            _demand = demand;
            _staging = staging;
            _energy = energy;
            _quantumMps = filter.QuantumMps;
            _newtonsPerCount = parameters[Parameter.AxleForceN] * (1 + parameters[Parameter.FieldKnee]) / Signals.CurrentSpan;
            _turnS = TaskTable.SlowSteps * parameters.StepS / axles.Length;
            _tellingN = TellingShare * parameters[Parameter.AxleForceN];
            foreach (AxleSignals axle in axles)
            {
                Calibration calibration = axle.Calibration;
                calibration.MpsPerPulse = _quantumMps;
                calibration.ZeroCounts = Signals.AdcMid;
                calibration.NewtonsPerCount = _newtonsPerCount;
                calibration.NoiseMps = (FirstNoiseM / parameters.StepS) + (LeastNoisePulses * _quantumMps);
            }
        }

        /// <summary>For a step in which the drives have had no command for some time, as at power-on.</summary>
        public static void TakeZero(AxleSignals axle, InputFrame input, float gain)
        {
            float offCounts = (input.Currents[axle.Index] & Signals.AdcMax) - Signals.AdcMid;
            if (offCounts * offCounts < LargestZeroCounts * LargestZeroCounts)
            {
                axle.Calibration.ZeroCounts += (Signals.AdcMid + offCounts - axle.Calibration.ZeroCounts) * gain;
            }
        }

        public void LearnNoise(AxleSignals axle)
        {
            Calibration calibration = axle.Calibration;
            float innovationMps = axle.Wheel.InnovationMps;
            float noiseMps = calibration.NoiseMps;
            if (innovationMps * innovationMps > noiseMps * noiseMps)
            {
                calibration.NoiseMps = noiseMps * NoiseStep;
            }
            else if (noiseMps > LeastNoisePulses * _quantumMps)
            {
                calibration.NoiseMps = noiseMps * (1 / NoiseStep);
            }
        }

        public void LearnDiameter(AxleSignals axle)
        {
            // A wheel whose diameter was learnt wrong seems to slip, and is put right once all roll freely.
            Grip grip = _grip;
            bool free = grip.ReferenceRolls && _demand.ForceN < _tellingN;
            float meanMps = grip.MeanWheelSpeedMps;
            if ((_calmS = free || grip.Slipping == 0 ? _calmS + _turnS : 0) <= CalmS || meanMps <= LeastSpeedMps)
            {
                return;
            }

            Calibration calibration = axle.Calibration;
            float error = 1 - (axle.Wheel.SpeedMps / meanMps);
            float wear = (calibration.MpsPerPulse * (1 + error) / _quantumMps) - 1;
            if (!(wear * wear < LargestWear * LargestWear))
            {
                // It is further off than wear explains, so it slips, and the mean is no measure for the others.
                _calmS = 0;
            }
            else if ((_staging.Wanted == OutputBits.DriveEnableMask || _demand.ForceN == 0) && (free || !grip.ReferenceRolls))
            {
                // Wheels that use the same share of their load creep alike. One whose motor rests does not.
                float readings = calibration.Readings < MostReadings ? ++calibration.Readings : MostReadings;
                calibration.MpsPerPulse *= 1 + (error / (readings + 1));
            }
        }

        /// <summary>Makes the measured force agree with the commanded one, so that slip control gets the force that it reckons with.</summary>
        public void LearnCurrent(AxleSignals axle, InputFrame input)
        {
            float commandN = axle.Issued.ExpectedN;
            if (_demand.ForceN == 0 && commandN * commandN < 1)
            {
                TakeZero(axle, input, CurrentGain);
                return;
            }

            // A drive trails a ramp, and falls short where its supply or its speed does.
            if (commandN * commandN < _tellingN * _tellingN || _demand.Reason == CutReason.Jerk || _energy.SupplyUnknown || (commandN < 0 && _motion.AbsSpeedMps < LeastSpeedMps))
            {
                return;
            }

            float error = 1 - (axle.Wheel.MotorN / commandN);
            float newtonsPerCount = axle.Calibration.NewtonsPerCount * (1 + (CurrentGain * (error > LargestScaleError ? LargestScaleError : error < -LargestScaleError ? -LargestScaleError : error)));
            float scaleError = (newtonsPerCount / _newtonsPerCount) - 1;
            if (scaleError * scaleError < LargestScaleError * LargestScaleError)
            {
                axle.Calibration.NewtonsPerCount = newtonsPerCount;
            }
        }
    }
}
