namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Looks for a speed sensor that jumps about. It takes the axles in turn, and stays with one that does. A wheel that slips
    /// can shake as much, so the suspect's force is withheld, and it is guilty only if it goes on shaking while it rolls.
    /// </summary>
    internal sealed class NoiseWatch
    {
        // A rolling wheel keeps within this of its filter: the first, the second times its speed, and the third in pulses.
        private const float QuietMps = 0.25f;
        private const float QuietShare = 0.012f;
        private const float QuietPulses = 0.6f;

        // A light wheel that slips and grips leaves a slow filter further behind by the first times the square of its delay, and any by the second times a step.
        private const float SwingMps2 = 0.5f;
        private const float StepSwingMps2 = 16;

        /// <summary>A quiet look takes this much of a loud one's evidence away.</summary>
        private const float QuietWeight = 0.4f;

        // A wheel is tried after this time and this share of the filter's delay.
        private const float SuspectS = 0.15f;
        private const float SuspectDelays = 0.3f;

        // It is guilty this much later, and later by these looks and by the time for which the filter rings when a wheel grips.
        private const float GuiltyS = 0.25f;
        private const int GuiltyLooks = 4;
        private const float RingingDelays = 0.6f;

        private readonly AxleSignals _first;
        private readonly FaultLatch _latch;
        private readonly SensorTrial _trial;
        private readonly Trial _trialState;
        private readonly Faults _faults;
        private readonly Motion _motion;
        private readonly float _quietMps;
        private readonly float _loadedMps;
        private readonly float _periodS;
        private readonly float _suspectS;
        private readonly float _guiltyS;
        private AxleSignals _axle;
        private float _loudS;

        public NoiseWatch(ControllerParameters parameters, WheelFilter filter, AxleSignals first, FaultLatch latch, SensorTrial trial, Trial trialState, Faults faults, Motion motion)
        {
            _axle = _first = first;
            _latch = latch;
            _trial = trial;
            _trialState = trialState;
            _faults = faults;
            _motion = motion;
            _quietMps = QuietMps + (QuietPulses * filter.QuantumMps);
            _loadedMps = _quietMps + Numbers.Max(StepSwingMps2 * parameters.StepS, SwingMps2 * filter.DelayS * filter.DelayS / parameters.StepS);
            _periodS = TaskTable.WatchSteps * parameters.StepS;
            _suspectS = SuspectS + (SuspectDelays * filter.DelayS);
            _guiltyS = _suspectS + GuiltyS + (GuiltyLooks * _periodS) + (RingingDelays * filter.DelayS);
        }

        public void Check()
        {
            AxleSignals axle = _axle;
            bool withheld = (_trialState.Withheld & axle.Bit) != 0;
            float quietMps = (withheld || (_motion.AtRest && axle.Issued.DriveN == 0) ? _quietMps : _loadedMps) + (QuietShare * _motion.AbsSpeedMps);
            float innovationMps = axle.Wheel.InnovationMps;
            if (innovationMps * innovationMps < quietMps * quietMps || (_faults.Blind & axle.Bit) != 0)
            {
                if ((_loudS -= QuietWeight * _periodS) <= 0)
                {
                    _loudS = 0;
                    _axle = axle.Next ?? _first;
                }
            }
            else if ((_loudS += _periodS) > _suspectS)
            {
                _trial.Detain(axle);
                float forceN = axle.Wheel.ForceN;
                float rollingN = 2 * AxleSignals.RollingAdhesion * axle.Load.LoadN;
                if (!withheld || forceN * forceN > rollingN * rollingN || axle.Actuation.FrictionN > rollingN)
                {
                    _loudS = _suspectS;
                }
                else if (_loudS > _guiltyS)
                {
                    _loudS = 0;
                    _latch.Raise(FaultCode.SpeedSensorImplausible, axle);
                }
            }
        }
    }
}
