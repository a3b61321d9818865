namespace LocoCtrl.Firmware
{
    /// <summary>Works out what one axle's motor and brake can give just now: by their ratings, the motor's heat and speed, and their health.</summary>
    internal sealed class AxleRatings
    {
        /// <summary>Derating starts at this heat.</summary>
        private const float DerateFromHeat = 0.9f;

        /// <summary>A spinning wheel is cut at this much above the unit's greatest speed, even with slip control off.</summary>
        private const float OverspeedFactor = 1.15f;

        /// <summary>An axle with no speed sensor of its own brakes this much less hard than the one it follows.</summary>
        private const float BlindMargin = 0.75f;

        // Even that would keep it locked, had it locked unseen. So while other wheels slide it brakes for the first, and is released for the second and these lags.
        private const float WorkingS = 1.2f;
        private const float ReleasedS = 0.4f;
        private const float ReleasedLags = 2;

        /// <summary>The rail is distrusted for this many such cycles after the last slip or slide.</summary>
        private const int WaryCycles = 8;

        private readonly Ratings _ratings;
        private readonly AxleSignals[] _axles;
        private readonly Faults _faults;
        private readonly Motion _motion;
        private readonly Grip _grip;
        private readonly Clock _clock;
        private readonly float _ratedN;
        private readonly float _ratedW;
        private readonly float _brakeN;
        private readonly float _continuousN;
        private readonly float _heatGain;
        private readonly float _overspeedMps;
        private readonly float _perDrivenWeightN;
        private readonly float _mostElectricShare;
        private readonly int _releasedRounds;
        private readonly int _cycleRounds;
        private int _waryRounds;

        public AxleRatings(ControllerParameters parameters, Ratings ratings, AxleSignals[] axles, Faults faults, Motion motion, Grip grip, Clock clock)
        {
            _ratings = ratings;
            _axles = axles;
            _faults = faults;
            _motion = motion;
            _grip = grip;
            _clock = clock;
            _ratedN = parameters[Parameter.AxleForceN];
            _ratedW = parameters[Parameter.AxlePowerW];
            _brakeN = parameters[Parameter.AxleBrakeForceN];
            _continuousN = parameters[Parameter.AxleContinuousForceN];
            _heatGain = TaskTable.SlowSteps * parameters.StepS / parameters[Parameter.ThermalTimeS];
            _overspeedMps = OverspeedFactor * parameters[Parameter.MaxSpeedMps];
            _releasedRounds = parameters.StepsIn((ReleasedS + (ReleasedLags * parameters.BrakeVentLagS)) / TaskTable.SlowSteps);
            _cycleRounds = _releasedRounds + parameters.StepsIn(WorkingS / TaskTable.SlowSteps);
            _mostElectricShare = Numbers.Min(
                _ratedN / Numbers.Max(1, parameters[Parameter.ElectricBrakeForceN]), _ratedW / parameters[Parameter.ElectricBrakePowerW]);

            float drivenN = 1;
            foreach (AxleSignals axle in axles)
            {
                drivenN += axle.Driven ? axle.Load.LoadN : 0;
            }

            _perDrivenWeightN = 1 / drivenN;
            foreach (AxleSignals axle in axles)
            {
                Update(axle);
            }
        }

        public void Update(AxleSignals axle)
        {
            Rating rating = axle.Rating;
            float load = axle.Issued.ExpectedN / _continuousN;
            float heat = rating.Heat += ((load * load) - rating.Heat) * _heatGain;
            rating.BrakeN = _brakeN;
            if ((_faults.HealthyMotors & axle.Bit) == 0)
            {
                rating.DriveN = rating.ElectricShare = 0;
                _ratings.DriveReasons = (_ratings.DriveReasons & ~(0xF * axle.Nibble)) | (axle.Driven ? (int)CutReason.Fault * axle.Nibble : 0);
                if ((_faults.Blind & axle.Wheelset) == axle.Wheelset)
                {
                    FollowNeighbour(axle);
                }

                return;
            }

            float driveN = _ratedN;
            CutReason reason = CutReason.AxleRating;
            float mostShare = _mostElectricShare;
            if (heat > DerateFromHeat && _continuousN < driveN)
            {
                driveN = heat < 1 ? _continuousN + ((driveN - _continuousN) * (1 - heat) * (1 / (1 - DerateFromHeat))) : _continuousN;
                mostShare *= driveN / _ratedN;
                reason = CutReason.Thermal;
            }

            float share = axle.Leader.Load.GroupN * _perDrivenWeightN;
            rating.ElectricShare = share < mostShare ? share : mostShare;
            float speedMps = (_faults.Blind & axle.Bit) == 0 ? axle.Wheel.SpeedMps : _motion.SpeedMps;
            if (speedMps > _overspeedMps)
            {
                driveN = 0;
                reason = CutReason.Overspeed;
            }
            else if (driveN * (speedMps = speedMps < 0 ? -speedMps : speedMps) > _ratedW)
            {
                // Also on a train that rolls back.
                driveN = _ratedW / speedMps;
                reason = CutReason.AxleRating;
            }

            rating.DriveN = driveN;
            _ratings.DriveReasons = (_ratings.DriveReasons & ~(0xF * axle.Nibble)) | ((int)reason * axle.Nibble);
        }

        private void FollowNeighbour(AxleSignals axle)
        {
            _waryRounds = _grip.Slipping != _faults.Blind ? WaryCycles * _cycleRounds : _waryRounds > 0 ? _waryRounds - 1 : 0;
            AxleSignals after = axle.Leader.Next ?? _axles[0];
            AxleSignals lender = (_faults.Blind & after.Bit) == 0 ? after : after.Next ?? _axles[0];
            float heldN = lender.Wheel.ForceN;
            float followN = BlindMargin * (heldN < 0 ? -heldN : heldN) * axle.Load.LoadN / lender.Load.LoadN;
            axle.Rating.BrakeN = _waryRounds > 0 && ((_clock.Step & int.MaxValue) / TaskTable.SlowSteps) % _cycleRounds < _releasedRounds ? 0
                : followN < _brakeN && (_waryRounds > 0 || followN > AxleSignals.RollingAdhesion * axle.Load.LoadN) ? followN
                : _brakeN;
        }
    }
}
