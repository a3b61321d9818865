using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Settles the doubt about a speed sensor by experiment. The suspect's force is withheld, and another axle is released
    /// to confirm the reference speed. Two wheels that roll freely must agree, so a wrong suspicion costs a moment's force
    /// and never a false report.
    /// </summary>
    internal sealed class SensorTrial
    {
        // Free wheels may differ by noise, and by wear that is not learnt yet.
        private const float ToleranceMps = 0.12f;
        private const float ToleranceShare = 0.06f;

        /// <summary>The poorest rail brings a free wheel back with this share of its load.</summary>
        private const float ReturnAdhesion = 0.0035f;

        /// <summary>On a steep grade the train may outrun that, so a wheel whose own speed moves this much faster the right way is returning too.</summary>
        private const float OwnReturnFactor = 2;

        /// <summary>The wheel must stay apart for this long, over which the reference speed is confirmed twice.</summary>
        private const float ApartS = 0.4f;
        private const int Confirmations = 2;

        // Above the first speed once is enough, for a wheel that is so many tolerances apart, and so many times further than the reading has moved the reference speed.
        private const float PlainMps = 4;
        private const float PlainTolerances = 1.5f;
        private const float PlainCorrections = 3;

        // A trial that cannot be settled in this time is given up, and sooner where the reading is only frozen.
        private const float LongestS = 6;
        private const float LongestFrozenS = 3;

        /// <summary>Two confirmations on one wheel may differ by this share of the speed, since one may allow for a creep that the other does not.</summary>
        private const float CreepShare = 0.006f;

        // A frozen reading may hide a change of this many bands. One wheel agrees with itself this much better than two do.
        private const float FrozenBands = 3;
        private const float SameWheelMps = 0.08f;

        /// <summary>A reading that has made this share of the train's change in speed is not frozen.</summary>
        private const float FollowedShare = 0.6f;

        /// <summary>Nor is one whose count has strayed from its frozen rate by more than its band and this many pulses.</summary>
        private const float CountingPulses = 2;

        /// <summary>This share of its load, on a wheel that is behind the train, would bring it back quickly on any rail.</summary>
        private const float PressingAdhesion = 0.03f;

        private readonly Trial _trial;
        private readonly FaultLatch _latch;
        private readonly Faults _faults;
        private readonly Clock _clock;
        private readonly Probe _probe;
        private readonly Motion _motion;
        private readonly Demand _demand;
        private readonly float _periodS;
        private readonly float _inertiaKg;
        private readonly float _noiseGain;
        private readonly float _frozenMps;
        private readonly float _quantumMps;
        private readonly float _bandPulses;
        private AxleSignals _suspect;

        /// <summary>The axle that last confirmed the reference speed.</summary>
        private AxleSignals? _witness;
        private float _ageS;
        private float _apartS;
        private float _firstMps;
        private float _firstGapMps;
        private float _firstConfirmedMps;
        private float _firstReadMps;
        private int _firstCount;
        private int _confirmedAtStep;
        private int _confirmations;
        private int _looksLeft;
        private bool _detained;

        /// <summary>The direction of a force under which the suspect stayed behind the reference speed, for as long as it is still behind; else 0.</summary>
        private float _pressedSign;

        public SensorTrial(ControllerParameters parameters, WheelFilter filter, Trial trial, AxleSignals first, FaultLatch latch, Faults faults, Clock clock, Probe probe, Motion motion, Demand demand)
        {
            _trial = trial;
            _suspect = first;
            _latch = latch;
            _faults = faults;
            _clock = clock;
            _probe = probe;
            _motion = motion;
            _demand = demand;
            _periodS = TaskTable.TrialSteps * parameters.StepS;
            _inertiaKg = parameters.RotatingMassKg;
            _frozenMps = (FrozenBands * filter.FrozenMps) - SameWheelMps;
            _quantumMps = filter.QuantumMps;
            _bandPulses = filter.FrozenPulses;
            _noiseGain = 4 * filter.SpeedGain;
        }

        /// <summary>Puts an axle on trial, unless another is.</summary>
        public void Suspect(AxleSignals axle)
        {
            if (_trial.State == TrialState.Idle)
            {
                _suspect = axle;
                _ageS = 0;
                _trial.State = TrialState.Releasing;
                _trial.Withheld = axle.Wheelset;
                _trial.Frozen = axle.Evidence.Frozen;
                float forceN = axle.Wheel.ForceN * _demand.Sign;
                _pressedSign = forceN > PressingAdhesion * axle.Load.LoadN && 2 * _inertiaKg * axle.Wheel.AccelerationMps2 * _demand.Sign < forceN && axle.Contact.SlipMps < 0 ? _demand.Sign : 0;
            }
        }

        /// <summary>The same for an axle that reads wrong, which takes the place of one that only reads steady.</summary>
        public void Accuse(AxleSignals axle)
        {
            if (_trial.Frozen && _suspect.Evidence.DoubtS == 0 && _suspect.Contact.State == ContactState.Gripping)
            {
                _trial.State = TrialState.Idle;
            }

            Suspect(axle);
        }

        /// <summary>The same, and keeps it there until the next look even if its speed is right.</summary>
        public void Detain(AxleSignals axle)
        {
            Suspect(axle);
            _detained = axle == _suspect;
        }

        public void Update(InputFrame input)
        {
            Trial trial = _trial;
            if (_probe.Disputed != null)
            {
                Suspect(_probe.Disputed);
            }

            if (trial.State != TrialState.Idle && (trial.State = Next(trial.State, input)) == TrialState.Idle)
            {
                // A guilty axle has no slip control any more, so it waits for the rating that protects it instead.
                _looksLeft = (_faults.Blind & _suspect.Bit) != 0 ? TaskTable.SlowSteps / TaskTable.TrialSteps : 0;
            }

            if (trial.State == TrialState.Idle && trial.Withheld != 0 && --_looksLeft < 0)
            {
                trial.Withheld = 0;
            }

            _detained = false;
        }

        private TrialState Next(TrialState state, InputFrame input)
        {
            AxleSignals axle = _suspect;
            float speedMps = axle.Wheel.SpeedMps;
            float gapMps = speedMps - _motion.SpeedMps;
            if (_pressedSign != 0 && gapMps * _pressedSign > 0)
            {
                _pressedSign = 0;
                state = TrialState.Releasing;
            }

            gapMps = gapMps < 0 ? -gapMps : gapMps;
            float rollingN = AxleSignals.RollingAdhesion * axle.Load.LoadN;
            bool free = _pressedSign != 0
                || (axle.Actuation.FrictionN < rollingN && axle.Wheel.MotorN * axle.Wheel.MotorN < rollingN * rollingN && (input.Digital & axle.Wheelset) == 0);
            bool frozen = axle.Evidence.Frozen && _ageS < LongestFrozenS;
            float noiseMps = ToleranceMps + (_noiseGain * axle.Calibration.NoiseMps);

            // A diameter may have been learnt wrong, from wheels that crept unevenly.
            float wear = (axle.Calibration.MpsPerPulse / _quantumMps) - 1;
            float toleranceMps = noiseMps + ((ToleranceShare + (wear < 0 ? -wear : wear)) * _motion.AbsSpeedMps);
            if ((_ageS += _periodS) > LongestS || (_faults.Blind & axle.Bit) != 0 || (gapMps < toleranceMps && !frozen && !_detained && state == TrialState.Comparing))
            {
                return TrialState.Idle;
            }

            // A wheel whose own speed closes on the reference is on its way back from a real slip. So is one that leaves it fast: then the reference is wrong.
            // One that stayed behind under force is on no such way, and need not be waited for.
            _apartS += _periodS;
            float returnMps = ReturnAdhesion * axle.Load.LoadN * (_apartS + ApartS) / _inertiaKg;
            float movedMps = speedMps - _firstMps;
            bool moved = movedMps * movedMps > returnMps * returnMps;
            float closerMps = speedMps > _motion.SpeedMps ? -movedMps : movedMps;
            if (!free || state == TrialState.Releasing || (_pressedSign == 0 && ((!frozen && closerMps > 0 && _firstGapMps - gapMps > returnMps) || (moved && gapMps - _firstGapMps > returnMps)
                || closerMps > OwnReturnFactor * returnMps)))
            {
                _firstMps = speedMps;
                _firstGapMps = gapMps;
                _firstCount = axle.Wheel.Count;
                _confirmedAtStep = _clock.Step;
                _apartS = _confirmations = 0;
                return free ? TrialState.Comparing : TrialState.Releasing;
            }

            return _motion.ConfirmedAtStep - _confirmedAtStep > 0 ? Confirm(axle, toleranceMps, frozen && _trial.Frozen ? noiseMps + _frozenMps : Numbers.Huge) : state;
        }

        /// <summary>The suspect is guilty if it is apart from the confirmed speed, or frozen while that has changed by more than the noise.</summary>
        private TrialState Confirm(AxleSignals axle, float toleranceMps, float frozenNoiseMps)
        {
            _confirmedAtStep = _motion.ConfirmedAtStep;
            float confirmedMps = _motion.ConfirmedMps;

            // Two wheels differ by their wear, which would pass for a change of speed.
            if (++_confirmations == 1 || _probe.Axle != _witness)
            {
                _witness = _probe.Axle;
                _firstConfirmedMps = confirmedMps;
                _firstReadMps = axle.Wheel.SpeedMps;
            }

            float gapMps = axle.Wheel.SpeedMps - confirmedMps - (_motion.AccelerationMps2 * _periodS / TaskTable.TrialSteps * (_clock.Step - _confirmedAtStep));

            // A reading is of a window that is past. Where the witness now reads as the suspect does, it is the reference speed that is wrong.
            float witnessGapMps = _witness != null ? 2 * (axle.Wheel.SpeedMps - _witness.Wheel.SpeedMps) : Numbers.Huge;
            witnessGapMps = witnessGapMps < 0 ? -witnessGapMps : witnessGapMps;
            bool apart = gapMps * gapMps > toleranceMps * toleranceMps && witnessGapMps > toleranceMps && gapMps * _pressedSign <= 0;
            bool guilty = _confirmations >= Confirmations
                ? apart || StayedBehind(axle, frozenNoiseMps + (CreepShare * _motion.AbsSpeedMps), witnessGapMps)
                : apart && _motion.AbsSpeedMps > PlainMps && _probe.Disputed == null && _witness != null
                    && gapMps * gapMps > PlainTolerances * PlainTolerances * toleranceMps * toleranceMps
                    && gapMps * gapMps > PlainCorrections * PlainCorrections * _probe.GapMps * _probe.GapMps;
            if (!guilty || _apartS <= ApartS)
            {
                return TrialState.Comparing;
            }

            _latch.Raise(axle.Wheel.Count == _firstCount ? FaultCode.SpeedSensorDead : FaultCode.SpeedSensorImplausible, axle);
            return TrialState.Idle;
        }

        /// <summary>The confirmed speed has changed by more than the least, and a frozen reading has not followed.</summary>
        private bool StayedBehind(AxleSignals axle, float leastMps, float witnessGapMps)
        {
            float sign = _motion.ConfirmedMps > _firstConfirmedMps ? 1 : -1;
            float changeMps = (_motion.ConfirmedMps - _firstConfirmedMps) * sign;
            if (witnessGapMps <= leastMps || changeMps <= leastMps)
            {
                return false;
            }

            // A reading is found frozen only once in a round, and may have begun to follow since.
            float rounds = _apartS / (_periodS + _periodS);
            float strayed = (short)(axle.Wheel.Count - _firstCount - (int)(axle.Evidence.FrozenPulses * rounds)) / (CountingPulses + (_bandPulses * rounds));
            return strayed * strayed <= 1 && (axle.Wheel.SpeedMps - _firstReadMps) * sign <= FollowedShare * changeMps;
        }
    }
}
