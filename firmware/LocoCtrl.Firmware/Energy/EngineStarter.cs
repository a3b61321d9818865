using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Stops the engine while the store can stand in for it, starts it again in time, and sees that it has started.</summary>
    internal sealed class EngineStarter : EnergyJob
    {
        private const float PerCount = 1f / Signals.GaugeSpan;
        private const float RestS = 5;

        /// <summary>The store must be short of the lever's wish for this long before the engine is started for it.</summary>
        private const float ShortS = 0.5f;

        /// <summary>A departure that is still under this speed after this long is given up, however lately the engine was stopped.</summary>
        private const float StalledMps = 0.3f;
        private const float StalledS = 6;

        // Shares of the reserve: the least with which the engine is stopped, and where it is started whatever else holds.
        private const float StopOfReserve = 0.75f;
        private const float EmptyOfReserve = 0.25f;

        // Shares of idling speed.
        private const float FiredOfIdle = 0.98f;
        private const float DiedOfIdle = 0.5f;

        /// <summary>A start that takes this many times as long as it should has failed.</summary>
        private const float StartAllowance = 2;

        private readonly FaultLatch _faults;
        private readonly bool _mayStop;
        private readonly float _roundS;
        private readonly float _netW;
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
        private float _restS;
        private float _shortS;
        private float _travelM;

        public EngineStarter(ControllerParameters parameters, UnitSignals unit, EnergyState energy, FaultLatch faults, float roundS)
            : base(unit, energy)
        {
            float capacityJ = parameters[Parameter.StoreCapacityJ];
            float reserve = parameters[Parameter.StoreReserve];
            float startS = parameters[Parameter.EngineStartS];
            _faults = faults;
            _roundS = roundS;
            _mayStop = parameters[Parameter.EngineOff] != 0 && capacityJ > 0;
            _netW = parameters[Parameter.EnginePowerW];
            _firedSpeed = FiredOfIdle * parameters[Parameter.EngineIdleSpeed];
            _diedSpeed = DiedOfIdle * parameters[Parameter.EngineIdleSpeed];
            _catchSpeed = parameters.IsHydraulic ? Numbers.Max(_firedSpeed, parameters[Parameter.AssistSpeed]) : _firedSpeed;
            _failedS = (StartAllowance * startS) + (3 * parameters[Parameter.EngineLagS]);
            _phaseS = _leastOnS = parameters[Parameter.EngineLeastOnS];
            _leastOffS = parameters[Parameter.EngineLeastOffS];
            _departureM = parameters[Parameter.DepartureM];
            _stopLevel = StopOfReserve * reserve;
            _emptyLevel = EmptyOfReserve * reserve;

            // The store has to carry the train through the start itself.
            _lastCallLevel = reserve + (parameters[Parameter.AssistW] * startS / Numbers.Max(1, capacityJ));
        }

        public override void Run(InputFrame input)
        {
            UnitSignals unit = Unit;
            EnergyState energy = Energy;
            int counts = input.EngineSpeed & Signals.AdcMax;
            if ((uint)(counts - Signals.AdcMargin) > Signals.AdcMax - (2 * Signals.AdcMargin))
            {
                RunBlind();
                return;
            }

            float speed = energy.EngineSpeed = (counts - Signals.GaugeZero) * PerCount;
            bool fallback = (unit.Faults.UnitCodes & EnergyState.FallbackFaults) != 0;
            bool standing = unit.Motion.AtRest && energy.WishN == 0;
            _phaseS += _roundS;
            _restS = standing ? _restS + _roundS : 0;
            _travelM = standing ? 0 : _travelM + (unit.Motion.AbsSpeedMps * _roundS);
            _shortS = energy.WishW > energy.BoostW ? _shortS + _roundS : 0;
            if (energy.Engine == EnginePhase.Stopped)
            {
                if (fallback || energy.Level < _emptyLevel || (_shortS > StalledS && unit.Motion.SpeedMps < StalledMps) || (_phaseS >= _leastOffS && IsNeeded(standing)))
                {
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
            else if (_mayStop && !fallback && _phaseS >= _leastOnS && _shortS == 0 && energy.Level > _stopLevel
                && (standing ? _restS >= RestS && !energy.WantsCharge : unit.Cab.StopAhead))
            {
                Enter(EnginePhase.Stopped);
            }

            energy.EngineWPerCount3 = energy.Engine == EnginePhase.Running ? _netW * (PerCount * PerCount * PerCount) : 0;
            energy.BaseW = 0;
            energy.EngineBlind = false;
        }

        private bool IsNeeded(bool standing) => standing ? Energy.WantsCharge : _shortS > ShortS && (_travelM >= _departureM || Energy.Level < _lastCallLevel);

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
            Enter(EnginePhase.Running);
            float speed = energy.EngineSpeed = energy.SetSpeed;
            energy.EngineWPerCount3 = 0;
            energy.BaseW = _netW * speed * speed * speed;
            energy.EngineBlind = true;
        }
    }
}
