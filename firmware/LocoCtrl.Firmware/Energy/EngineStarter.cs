using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Stops the engine where the store carries the auxiliaries more cheaply, starts it again in time, and sees that it has started. Nothing says how
    /// long a pause in traction will last, so it waits the longer before stopping, the more of its last stops were too short to pay.
    /// </summary>
    internal sealed class EngineStarter : EnergyJob
    {
        private const float PerCount = 1f / Signals.GaugeSpan;
        private const float RestS = 5;

        /// <summary>A shorter rest of the engine does not win back its start, once the auxiliaries are paid for.</summary>
        private const float BreakEvenS = 1.5f * EngineFuel.StartS;

        /// <summary>The store must be short of the lever's wish for this long before the engine is started for it.</summary>
        private const float ShortS = 0.5f;

        /// <summary>Under way it is longer, since a touch of traction is not worth a start.</summary>
        private const float ShortUnderWayS = 2;
        private const float UnderWayMps = 3;

        /// <summary>Away from a stop the driver may want the engine back while it has to rest, so this share of that time is waited as well.</summary>
        private const float OpenLineOfLeastOff = 0.25f;

        /// <summary>A departure that is still under this speed after this long is given up, however lately the engine was stopped.</summary>
        private const float StalledMps = 0.3f;
        private const float StalledS = 6;

        // Shares of the reserve: the least with which the engine is stopped, and where it is started whatever else holds.
        private const float StopOfReserve = 0.75f;
        private const float EmptyOfReserve = 0.05f;

        // Shares of idling speed.
        private const float FiredOfIdle = 0.98f;
        private const float DiedOfIdle = 0.5f;

        /// <summary>A start that takes this many times as long as it should has failed.</summary>
        private const float StartAllowance = 2;

        private readonly FaultLatch _faults;

        /// <summary>Null with no store. It shares this job's step, which is the lightest.</summary>
        private readonly EnergyPrice? _price;
        private readonly bool _mayStop;
        private readonly float _idleW;
        private readonly float _roundS;
        private readonly float _netW;
        private readonly float _baseW;
        private readonly float _firedSpeed;
        private readonly float _diedSpeed;
        private readonly float _catchSpeed;
        private readonly float _failedS;
        private readonly float _leastOnS;
        private readonly float _leastOffS;
        private readonly float _departureM;
        private readonly float _stopLevel;
        private readonly float _emptyLevel;
        private readonly float _lastCallLevel;
        private float _phaseS;
        private float _shortS;
        private float _pauseS;
        private float _waitS;

        /// <summary>The fuel that a running engine would have saved, since stopping last gained.</summary>
        private float _regretJ;

        public EngineStarter(ControllerParameters parameters, UnitSignals unit, EnergyState energy, FaultLatch faults, float roundS)
            : base(unit, energy)
        {
            float capacityJ = parameters[Parameter.StoreCapacityJ];
            float reserve = parameters[Parameter.StoreReserve];
            float startS = parameters[Parameter.EngineStartS];
            _faults = faults;
            _price = capacityJ > 0 ? new EnergyPrice(parameters, roundS) : null;
            _roundS = roundS;
            _mayStop = parameters[Parameter.EngineOff] != 0 && capacityJ > 0;
            _netW = parameters[Parameter.EnginePowerW];
            _baseW = energy.BaseW;
            _idleW = EngineFuel.NoLoadShare * _netW * parameters[Parameter.EngineIdleSpeed] * parameters[Parameter.EngineIdleSpeed];
            _firedSpeed = FiredOfIdle * parameters[Parameter.EngineIdleSpeed];
            _diedSpeed = DiedOfIdle * parameters[Parameter.EngineIdleSpeed];
            _catchSpeed = parameters.IsHydraulic ? Numbers.Max(_firedSpeed, parameters[Parameter.AssistSpeed]) : _firedSpeed;
            _failedS = (StartAllowance * startS) + (3 * parameters[Parameter.EngineLagS]);
            _phaseS = _leastOnS = parameters[Parameter.EngineLeastOnS];
            _leastOffS = parameters[Parameter.EngineLeastOffS];
            _departureM = parameters[Parameter.DepartureM];

            // After power-on, the price needs this long to say whether the store has enough.
            _waitS = 3 * roundS;
            _stopLevel = StopOfReserve * reserve;
            _emptyLevel = EmptyOfReserve * reserve;

            // The store has to carry the train through the start itself.
            _lastCallLevel = reserve + (parameters[Parameter.AssistW] * startS / Numbers.Max(1, capacityJ));
        }

        /// <summary>A departure on the store asks for the fixed sequence: the engine stops on the run-in and at rest, and nowhere else.</summary>
        public static bool StopsWhereItPays(ControllerParameters parameters) => parameters[Parameter.EngineOff] != 0 && parameters[Parameter.DepartureM] == 0;

        public override void Run(InputFrame input)
        {
            UnitSignals unit = Unit;
            EnergyState energy = Energy;
            if (_price != null)
            {
                // Fewer instructions than ?. in a step that has none to spare.
                _price.Update(unit, energy);
            }

            int counts = input.EngineSpeed & Signals.AdcMax;
            if ((uint)(counts - Signals.AdcMargin) > Signals.AdcMax - (2 * Signals.AdcMargin))
            {
                RunBlind();
                return;
            }

            float speed = energy.EngineSpeed = (counts - Signals.GaugeZero) * PerCount;
            int faults = unit.Faults.UnitCodes & EnergyState.FallbackFaults;
            _phaseS += _roundS;
            _pauseS = energy.WishN == 0 ? _pauseS + _roundS : 0;
            _shortS = energy.WishW > energy.BoostW ? _shortS + _roundS : 0;
            if (energy.Engine == EnginePhase.Stopped)
            {
                if (faults != 0 || energy.Level < _emptyLevel || (_shortS > StalledS && unit.Motion.SpeedMps < StalledMps) || (_phaseS >= _leastOffS && IsNeeded(unit, energy)))
                {
                    _waitS = 0.5f * (_phaseS < BreakEvenS ? _waitS + BreakEvenS : _waitS + Numbers.Trace);
                    Enter(EnginePhase.Starting);
                }
            }
            else if (energy.Engine == EnginePhase.Starting)
            {
                // Under way, the engine takes over only once it has caught up with the assist motor.
                if (speed >= (energy.AssistW > 0 ? _catchSpeed : _firedSpeed))
                {
                    Enter(EnginePhase.Running);
                }
                else if (_phaseS > _failedS)
                {
                    _faults.Raise(FaultCode.EngineStartFailed);
                }
            }
            else if (speed < _diedSpeed)
            {
                Enter(EnginePhase.Starting);
            }
            else if (_mayStop && faults == 0 && _phaseS >= _leastOnS && _shortS == 0 && energy.Level > _stopLevel && MayStop(unit, energy))
            {
                _regretJ = 0;
                Enter(EnginePhase.Stopped);
            }

            energy.EngineWPerCount3 = energy.Engine == EnginePhase.Running ? _netW * (PerCount * PerCount * PerCount) : 0;
            energy.BaseW = _baseW;
            energy.EngineBlind = false;
        }

        private bool MayStop(UnitSignals unit, EnergyState energy)
        {
            if (_departureM > 0)
            {
                return energy.RestS > 0 ? energy.RestS >= RestS && !energy.WantsCharge : unit.Cab.StopAhead;
            }

            float doubtS = energy.RestS > 0 || unit.Cab.StopAhead ? 0 : OpenLineOfLeastOff * _leastOffS;
            return _pauseS > _waitS + doubtS && !energy.WantsCharge && energy.Departure == Departure.Unknown && (energy.RestS == 0 || _pauseS >= RestS);
        }

        private bool IsNeeded(UnitSignals unit, EnergyState energy)
        {
            if (energy.RestS > 0)
            {
                return energy.WantsCharge || (_departureM == 0 && energy.Departure != Departure.Unknown);
            }

            if (_departureM > 0)
            {
                return _shortS > ShortS && (energy.TravelM >= _departureM || energy.Level < _lastCallLevel);
            }

            float lossW = ((energy.Price - EngineFuel.MarginalPrice) * energy.WishW) + ((energy.Price - 1) * EngineFuel.AuxiliaryShare * _netW) - _idleW;
            float regretJ = _regretJ + (lossW * _roundS);
            _regretJ = regretJ > 0 ? regretJ : 0;
            return _shortS > (unit.Motion.SpeedMps > UnderWayMps ? ShortUnderWayS : ShortS) || regretJ > EngineFuel.StartS * _idleW;
        }

        private void Enter(EnginePhase phase)
        {
            Energy.Engine = phase;
            Energy.EngineDigital = phase == EnginePhase.Stopped ? OutputBits.EngineStop : 0;
            _phaseS = 0;
        }

        /// <summary>With no speed signal the engine is kept running, and taken to turn as fast as its notch asks.</summary>
        private void RunBlind()
        {
            EnergyState energy = Energy;
            _faults.Raise(FaultCode.EngineSensorOutOfRange);
            energy.Engine = EnginePhase.Running;
            energy.EngineDigital = 0;
            float speed = energy.EngineSpeed = energy.SetSpeed;
            energy.EngineWPerCount3 = 0;
            energy.BaseW = _baseW + (_netW * speed * speed * speed);
            energy.EngineBlind = true;
        }
    }
}
