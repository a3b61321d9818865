using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Estimates the train's speed, and how sure that is, with no ground-speed sensor. It follows only wheels that grip.
    /// With none, it runs on the <see cref="TrainModel"/>, and its variance grows until the probe releases an axle.
    /// </summary>
    internal sealed class ReferenceSpeed
    {
        private const float RestMps = 0.03f;
        private const float HillStartMps2 = 0.4f;

        /// <summary>Of the reading of no speed that standing wheels give. It is large, since the same reading is taken for a whole round.</summary>
        private const float StandingVariance = 0.02f;

        // A gripping wheel's speed is off by the first, and under force by the second times the speed, for about the third.
        private const float WheelErrorMps = 0.036f;
        private const float CreepShare = 0.004f;
        private const float ErrorLastsS = 0.1f;

        /// <summary>What loaded wheels add to the acceleration beyond this may be a slip, and counts as doubt until an axle has been released.</summary>
        private const float BelievedMps2 = 0.06f;
        private const float BelievedMps = 0.4f;

        /// <summary>Nor may they add more than this. A train that really does makes them look as if they slipped, and the probe then tells.</summary>
        private const float MostUnprovenMps2 = 0.5f;

        // The wheels that grip last have been creeping away: by this share of the nominal slip, over this long.
        private const float OnsetShare = 0.6f;
        private const float CreptForS = 0.3f;

        /// <summary>An error of the model is taken to have grown over at least this long.</summary>
        private const float OnsetS = 1.2f;

        /// <summary>What a wheel shows on its further way back is mostly old error, and is taken to have grown over this many of the brake's lags longer.</summary>
        private const float ReturningLags = 3;

        // The wagons' own brakes follow the master controller: by about this much for its whole travel, over about this long.
        private const float WagonBrakeMps2 = 0.6f;
        private const float WagonBrakeS = 1.5f;

        // The greatest push is smoothed over the first, and any rail gives the second. After a release, force takes the third to come back.
        private const float TopPushS = 0.25f;
        private const float LeastPush = 0.15f;
        private const float RegainS = 0.7f;

        // Wheels that slip control holds still look like a standing train, even one that slides back. Under the first speed it is looked at after the second.
        private const float CrawlMps = 0.3f;
        private const float UnseenS = 2.5f;

        // Followed wheels that a reading shows to have crept by this share of the nominal slip are taken to go on creeping at the second.
        private const float CreptShare = 0.15f;
        private const float CreepingMps2 = 0.4f;

        // Where no axle may be released, a slip of all wheels leaves this doubt until all have rolled freely for this long, slowing no faster than a train does.
        private const float LostMps = 4;
        private const float FoundS = 2;
        private const float CoastingMps2 = 0.4f;

        // In a gap in the steps the acceleration may change by the first. The old one is trusted for the second, and after the third nothing is known.
        private const float GapMps2 = 0.7f;
        private const float TrustedGapS = 1;
        private const float LongestGapS = 60;

        /// <summary>Braked wheels that are further than this and three deviations from the expected speed after a gap have begun to slide in it.</summary>
        private const float ResumedMps = 0.3f;

        private readonly Motion _motion;
        private readonly AxleSignals[] _axles;
        private readonly Clock _clock;
        private readonly Cab _cab;
        private readonly Wheels _wheels;
        private readonly Faults _faults;
        private readonly Trial _trial;
        private readonly Grip _grip;
        private readonly Probe _probe;
        private readonly ConsistShare _consist;
        private readonly Demand _demand;
        private readonly Hold _hold;
        private readonly TrainModel _model = new();
        private readonly float _stepS;
        private readonly float _periodS;
        private readonly float _perKg;
        private readonly float _surgeVariance;
        private readonly float _gradeVariance;
        private readonly bool _probed;
        private readonly float _lostForceDoubt;
        private readonly float _inertiaKg;
        private readonly float _topGain;
        private readonly int _regainSteps;
        private readonly int _returningSteps;

        /// <summary>The greatest push since the speed was last known. A fall from it may be the work of a reference that is too cautious.</summary>
        private float _topPush;
        private float _push;
        private float _brakeLever;
        private float _unprovenMps2;
        private float _unprovenMps;
        private float _lostMps;
        private int _readAtStep;
        private bool _responseProven;
        private bool _followed;

        /// <summary>A released wheel has begun to turn under a train that seemed to stand. The locked ones are not followed until it has been read.</summary>
        private bool _sliding;

        /// <summary>How far from the present speed the wheels may be, for it to start afresh from them.</summary>
        private float _freshMps = Numbers.Huge;

        /// <param name="probed">False where no axle may be released, so that slipping wheels are all that there is to follow.</param>
        public ReferenceSpeed(
            ControllerParameters parameters, Tuning tuning, bool probed, Motion motion, AxleSignals[] axles,
            Clock clock, Cab cab, Wheels wheels, Faults faults, Trial trial, Grip grip, Probe probe, ConsistShare consist, Demand demand, Hold hold)
        {
            _motion = motion;
            _axles = axles;
            _clock = clock;
            _cab = cab;
            _wheels = wheels;
            _faults = faults;
            _trial = trial;
            _grip = grip;
            _probe = probe;
            _consist = consist;
            _demand = demand;
            _hold = hold;
            _probed = probed;
            _lostForceDoubt = tuning.LostForceDoubt;
            _inertiaKg = parameters.RotatingMassKg;
            _stepS = parameters.StepS;
            _periodS = TaskTable.EstimateSteps * _stepS;
            _perKg = 1 / (parameters[Parameter.MassKg] + (parameters.AxleCount * parameters.RotatingMassKg));
            _topGain = _periodS / (_periodS + TopPushS);
            _regainSteps = parameters.StepsIn(RegainS + parameters[Parameter.BrakeLagS]);
            _returningSteps = parameters.StepsIn(ReturningLags * parameters[Parameter.BrakeLagS]);
            _surgeVariance = tuning.SurgeMps * tuning.SurgeMps * _periodS;
            _gradeVariance = tuning.GradeMps2 * tuning.GradeMps2 * _periodS;
        }

        /// <summary>Takes in what the wheels say now, and moves on to where the train will be in the next steps.</summary>
        public void Update()
        {
            Motion motion = _motion;
            TrainModel model = _model;

            // A brake that has stopped the train does not drive it backwards, and hides what would move it.
            bool held = motion.AtRest && (_demand.Braking || _hold.BrakeN > 0);
            if (_wheels.Settling)
            {
                Start();
            }
            else if (_probe.State >= ProbeState.Read)
            {
                TakeProbe(held);
            }
            else if (!(_sliding &= _probe.State != ProbeState.Idle))
            {
                FollowWheels(held);
            }

            float pending = (_cab.Lever < 0 ? _cab.Lever : 0) - _brakeLever;
            float movedLever = pending * _periodS * (1 / WagonBrakeS);
            _brakeLever += movedLever;
            _push = (_wheels.TotalForceN - (_inertiaKg * _grip.TotalExcessMps2 * _demand.Sign) + _consist.OtherUnitsForceN) * _perKg;
            float beforeMps = model.SpeedMps;
            motion.AccelerationMps2 = held ? 0 : model.Predict(
                _push, _stepS * _clock.PairSteps, _surgeVariance, _gradeVariance + (pending * movedLever * (2 * WagonBrakeMps2 * WagonBrakeMps2)));
            if (_demand.Braking && (held || beforeMps * model.SpeedMps < 0))
            {
                model.Place(held ? beforeMps : 0, model.SpeedVariance);
                model.ForgetBias();
            }

            float speedMps = motion.SpeedMps = model.SpeedMps;
            motion.AtRest = (motion.AbsSpeedMps = speedMps < 0 ? -speedMps : speedMps) < RestMps;
            float doubtMps = _lostMps + _unprovenMps - BelievedMps;
            float size = _push < 0 ? -_push : _push;
            if (_grip.ReferenceAxles > 0 || _probe.State != ProbeState.Idle || size > _topPush)
            {
                _topPush += (size - _topPush) * _topGain;
            }
            else if (_clock.Step - _motion.ConfirmedAtStep > _regainSteps)
            {
                float lostMps = motion.AbsSpeedMps < CrawlMps && !held && (_clock.Step - motion.ConfirmedAtStep) * _stepS > UnseenS
                    ? _grip.NominalSlipMps
                    : _lostForceDoubt * _grip.NominalSlipMps * (1 - (size / (_topPush > LeastPush ? _topPush : LeastPush)));
                doubtMps = lostMps > doubtMps ? lostMps : doubtMps;
            }

            motion.Variance = doubtMps > 0 ? model.SpeedVariance + (doubtMps * doubtMps) : model.SpeedVariance;
        }

        /// <summary>Carries the speed across a gap in the steps. Wheels that slip or slide would start it off wrong, and more so with each gap.</summary>
        public void Resume(InputFrame input)
        {
            bool slipped = _grip.Slipping != _faults.Blind;
            _freshMps = Numbers.Huge;
            if (_probed && _motion.ConfirmedAtStep != 0 && (slipped || (input.Digital & ((1 << _axles.Length) - 1)) != 0))
            {
                float beforeMps = _model.SpeedMps;
                float speedMps = beforeMps + (_motion.AccelerationMps2 * Numbers.Min(_clock.GapS, TrustedGapS));
                float doubtMps = GapMps2 * Numbers.Min(_clock.GapS, LongestGapS);
                _model.Place(speedMps * beforeMps > 0 ? speedMps : 0, Numbers.Min(_model.SpeedVariance + (doubtMps * doubtMps), LongestGapS * LongestGapS));

                // Gaps that leave no time to release an axle would lose the speed altogether, so even slipping wheels are taken within its own doubt.
                _freshMps = slipped ? Numbers.Root(_model.SpeedVariance) : ResumedMps + (3 * doubtMps);
            }
        }

        /// <summary>The middle one of three wheels, which one dead sensor cannot move.</summary>
        private void Start()
        {
            float first = _axles[0].Wheel.SpeedMps;
            float second = _axles[1].Wheel.SpeedMps;
            float last = _axles[_axles.Length - 1].Wheel.SpeedMps;
            float low = first < second ? first : second;
            float high = first + second - low;
            float middleMps = last < low ? low : last > high ? high : last;
            if (middleMps - _model.SpeedMps < _freshMps && _model.SpeedMps - middleMps < _freshMps)
            {
                _model.Place(middleMps, WheelErrorMps * WheelErrorMps);
                Confirm(middleMps);
            }
        }

        private void Confirm(float speedMps)
        {
            _motion.ConfirmedAtStep = _clock.Step;
            _motion.ConfirmedMps = speedMps;
        }

        private void TakeProbe(bool held)
        {
            TrainModel model = _model;
            float gapMps = _probe.GapMps;
            if (_probe.State == ProbeState.Read)
            {
                Confirm(model.SpeedMps + gapMps);
            }

            if (held)
            {
                model.Place(model.SpeedMps + gapMps, _probe.Variance);
                if (model.SpeedMps * model.SpeedMps > RestMps * RestMps)
                {
                    // The brake has not held the train, so it is not about to stop it.
                    model.Response = 0;
                    _sliding = true;
                    model.Unlearn(0, CreptForS, _push);
                }
            }
            else
            {
                // A reading that is further off than expected shows that the model was too sure.
                float surprise = (gapMps * gapMps) - model.SpeedVariance - _probe.Variance;
                if (surprise > 0)
                {
                    model.Doubt(surprise, OnsetS + ((_clock.Step - _readAtStep) * _stepS), _push);
                }

                model.Correct(gapMps, _probe.Variance, _push);
            }

            _responseProven |= _unprovenMps > BelievedMps;
            _unprovenMps = _unprovenMps2 = 0;
            if (_grip.ReferenceAxles > 0 && !held && gapMps * _demand.Sign < -CreptShare * _grip.NominalSlipMps)
            {
                _unprovenMps = BelievedMps;
                _unprovenMps2 = CreepingMps2;
            }

            _readAtStep = _probe.State == ProbeState.Read ? _clock.Step : _clock.Step - _returningSteps;
        }

        /// <summary>Free wheels that all slow faster than a train does are spinning down, even if no slip was seen.</summary>
        private void JudgeCoasting()
        {
            float slowingMps2 = _model.BiasMps2 + (_grip.TotalExcessMps2 * _demand.Sign / _axles.Length);
            if (_model.BiasMps2 < -CoastingMps2 && !_motion.AtRest)
            {
                _lostMps = LostMps;
            }
            else if (_lostMps > 0 && _grip.Slipping == _faults.Blind && slowingMps2 * slowingMps2 < CoastingMps2 * CoastingMps2)
            {
                _lostMps -= LostMps * _periodS / FoundS;
            }
        }

        private void FollowWheels(bool held)
        {
            Grip grip = _grip;
            TrainModel model = _model;
            float sign = _demand.Sign;
            if (grip.ReferenceAxles == 0)
            {
                if (!_probed)
                {
                    model.Place(model.SpeedMps + ((grip.MeanWheelSpeedMps - model.SpeedMps) * _periodS / OnsetS), WheelErrorMps);
                    _lostMps = LostMps;
                }
                else if (_followed)
                {
                    // What was learnt as the force rose came from wheels that were creeping away, and a unit that ran ahead in its slack.
                    model.Unlearn(OnsetShare * OnsetShare * grip.NominalSlipMps * grip.NominalSlipMps, CreptForS, _push);
                }
                else if (grip.Standing)
                {
                    model.Correct(-model.SpeedMps, StandingVariance, _push);
                }

                _followed = false;
                return;
            }

            _followed = true;
            float slipMps = grip.ReferenceSlipSumMps / grip.ReferenceAxles;
            if (held)
            {
                model.Place(model.SpeedMps + (slipMps * sign * _periodS / (_periodS + ErrorLastsS)), WheelErrorMps * WheelErrorMps);
                _unprovenMps = _unprovenMps2 = 0;

                // A train that has needed its brake to stand under this much force will not leap away.
                if (!_demand.Braking && model.Response * _push > HillStartMps2)
                {
                    model.Response = HillStartMps2 / _push;
                }

                return;
            }

            float errorMps = WheelErrorMps + (grip.ReferenceRolls ? 0 : CreepShare * _motion.AbsSpeedMps);
            if (slipMps > errorMps && !grip.ReferenceRolls)
            {
                // This is what the start of a slip looks like, so it pulls no harder for being large.
                slipMps = errorMps;
            }

            if (slipMps < -errorMps && _push * sign < 0 && !grip.ReferenceRolls)
            {
                // The demand has turned round, and the wheels still slip the old way.
                return;
            }

            if (slipMps > 0 && _unprovenMps2 > MostUnprovenMps2 && !grip.ReferenceRolls)
            {
                _unprovenMps += _unprovenMps2 * _periodS;
                return;
            }

            float addedMps2 = _unprovenMps2 + (sign * model.Correct(slipMps * sign, errorMps * errorMps * ErrorLastsS / _periodS, _push));
            if (grip.ReferenceRolls)
            {
                if (!_probed)
                {
                    JudgeCoasting();
                }

                _unprovenMps = _unprovenMps2 = 0;
                _readAtStep = _clock.Step;

                // A wheel that has rolled all along may be the very one whose sensor is wrong, so a trial waits for a released one.
                if (_probed ? _trial.State == TrialState.Idle : _lostMps <= 0)
                {
                    // The wheels' own speed, since a model that has learnt a wrong grade trails them.
                    Confirm(_motion.SpeedMps + (slipMps * sign));
                }
            }
            else
            {
                _unprovenMps2 = addedMps2 > 0 ? addedMps2 : 0;

                // Wheels that outrun the first guess of the response put all of it in doubt.
                _unprovenMps += addedMps2 > BelievedMps2 ? (addedMps2 - BelievedMps2 + (_responseProven ? 0 : model.Response * _push * sign)) * _periodS : 0;
            }
        }
    }
}
