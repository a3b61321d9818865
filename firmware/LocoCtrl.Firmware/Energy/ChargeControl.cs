using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Works the charging valve or converter. Braking charges whenever there is room, and a running engine charges up to what will be needed.
    /// A low store is charged from the train's motion on the run-in to a stop, where that would be braked away in any case.
    /// </summary>
    internal sealed class ChargeControl : EnergyJob
    {
        /// <summary>The valve stays put for this long, unless it has to shut.</summary>
        private const float DwellS = 2;

        /// <summary>Once full, it opens again only under this level.</summary>
        private const float ReopenLevel = 0.97f;

        /// <summary>A pump that is the unit's brake fades over this much level, to nothing when full, so that its valve never shuts on a braking force.</summary>
        private const float FadeLevel = 0.08f;

        /// <summary>The gears lose at least this much between the rims and the pump, so the brake may ask for that more than the pump takes.</summary>
        private const float RimsOverPump = 1.03f;

        /// <summary>Coasting charges at this share of the rating.</summary>
        private const float CoastShare = 0.15f;

        /// <summary>The engine has a surplus while the lever asks for less than this share of its power.</summary>
        private const float SurplusShare = 0.95f;

        private readonly bool _pumpIsBrake;
        private readonly int _dwellRounds;
        private readonly float _ratedW;
        private readonly float _flowW;
        private readonly float _surplusW;
        private readonly float _low;
        private readonly float _leastMps;
        private readonly float _coastLeverMps;
        private bool _open;
        private int _heldRounds;

        public ChargeControl(ControllerParameters parameters, UnitSignals unit, EnergyState energy, float roundS)
            : base(unit, energy)
        {
            _pumpIsBrake = parameters.IsHydraulic;
            _dwellRounds = (int)(DwellS / roundS) + 1;
            _ratedW = parameters[Parameter.ChargeW];
            _flowW = parameters[Parameter.StoreFlowW] / parameters[Parameter.StoreEfficiency];
            _surplusW = SurplusShare * parameters[Parameter.EnginePowerW];
            _low = EnergyState.LowOfReserve * parameters[Parameter.StoreReserve];
            _leastMps = parameters[Parameter.ElectricBrakeFadeMps];

            // The coasting force is greatest at the least speed, and must be one that the dynamic brake can give.
            float coastW = Numbers.Min(CoastShare * _ratedW, 0.5f * parameters[Parameter.ElectricBrakeForceN] * _leastMps);
            _coastLeverMps = -Numbers.Min(coastW / parameters[Parameter.BrakeForceN], _leastMps);
        }

        public override void Run(InputFrame input)
        {
            UnitSignals unit = Unit;
            EnergyState energy = Energy;
            float level = energy.Level;
            float lever = unit.Cab.Lever;
            bool rolling = unit.Motion.SpeedMps > _leastMps;
            bool barred = level >= (_open ? 1 : ReopenLevel) || (unit.Faults.UnitCodes & EnergyState.FallbackFaults) != 0;

            EnergyMode source = EnergyMode.None;
            if (lever < 0 && (rolling || (_open && !unit.Motion.AtRest)))
            {
                source = EnergyMode.BrakeCharge;
            }
            else if (energy.WantsCharge)
            {
                bool stopped = energy.Engine == EnginePhase.Stopped;
                source = lever == 0 && rolling && unit.Cab.StopAhead && (stopped || level < _low) && _coastLeverMps < 0 ? EnergyMode.CoastCharge
                    : !stopped && energy.WishW < _surplusW ? EnergyMode.SurplusCharge
                    : EnergyMode.None;
            }

            if (_heldRounds > 0)
            {
                _heldRounds--;
            }

            // Coasting opens the valve too, ready for the brake.
            if (_open != ((source != EnergyMode.None || (rolling && lever == 0)) && !barred) && (_heldRounds == 0 || barred))
            {
                _open = !_open;
                _heldRounds = _dwellRounds;
                energy.ChargeDigital ^= OutputBits.Charge;
            }

            float limitW = !_open ? 0 : _flowW * energy.Signal < _ratedW ? _flowW * energy.Signal : _ratedW;
            energy.Charging = source = _open ? source : EnergyMode.None;
            energy.ChargeLimitW = limitW;
            energy.CoastLever = source == EnergyMode.CoastCharge ? _coastLeverMps / unit.Motion.SpeedMps : 0;
            if (_pumpIsBrake)
            {
                float share = (1 - level) * (RimsOverPump / FadeLevel);
                energy.ElectricBrakeW = limitW > 0 ? limitW * (share < RimsOverPump ? share : RimsOverPump) : 0;
            }
        }
    }
}
