using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Works the charging valve or converter. Braking charges whenever there is room. A low store is also charged from
    /// the train's motion on the run-in to a stop, where that would be braked away in any case, and else from the engine.
    /// </summary>
    internal sealed class ChargeControl : EnergyJob
    {
        /// <summary>The valve stays put for this long, unless it has to shut.</summary>
        private const float DwellS = 2;

        /// <summary>Once full, it opens again only under this level.</summary>
        private const float ReopenLevel = 0.9f;

        /// <summary>A pump that is the unit's brake fades over this much level, to nothing just past full.</summary>
        private const float FadeLevel = 0.08f;
        private const float FadeEndLevel = 1.01f;

        /// <summary>Keeps the brake a little inside what the pump can take, so that what is asked of it is what it gives.</summary>
        private const float PumpMargin = 0.97f;

        /// <summary>Coasting charges at this share of the rating.</summary>
        private const float CoastShare = 0.15f;

        /// <summary>The engine has a surplus while the lever asks for less than this share of its power.</summary>
        private const float SurplusShare = 0.85f;

        private readonly bool _pumpIsBrake;
        private readonly int _dwellRounds;
        private readonly float _ratedW;
        private readonly float _flowW;
        private readonly float _surplusW;
        private readonly float _low;
        private readonly float _topUp;
        private readonly float _leastMps;
        private readonly float _coastLeverMps;
        private bool _open;
        private int _heldRounds;

        public ChargeControl(ControllerParameters parameters, UnitSignals unit, EnergyState energy, float roundS)
            : base(unit, energy)
        {
            bool hasEngine = parameters[Parameter.EnginePowerW] > 0;
            _pumpIsBrake = parameters.IsHydraulic;
            _dwellRounds = (int)(DwellS / roundS) + 1;
            _ratedW = parameters[Parameter.ChargeW];
            _flowW = parameters[Parameter.StoreFlowW] / parameters[Parameter.StoreEfficiency];
            _surplusW = SurplusShare * parameters[Parameter.EnginePowerW];

            // A line is always there, so its store is charged by braking alone.
            _low = hasEngine ? EnergyState.LowOfReserve * parameters[Parameter.StoreReserve] : -Numbers.Huge;
            _topUp = parameters[Parameter.StoreTopUp];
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
            bool wants = energy.WantsCharge = level < _low || (level < _topUp && (energy.WantsCharge || energy.Engine == EnginePhase.Starting));
            bool rolling = unit.Motion.SpeedMps > _leastMps;
            bool barred = level >= (_open ? 1 : ReopenLevel) || (unit.Faults.UnitCodes & EnergyState.FallbackFaults) != 0;

            EnergyMode source = EnergyMode.None;
            if (unit.Cab.Lever < 0 && (rolling || (_open && !unit.Motion.AtRest)))
            {
                source = EnergyMode.BrakeCharge;
            }
            else if (wants && rolling && unit.Cab.Lever == 0 && unit.Cab.StopAhead && _coastLeverMps < 0)
            {
                source = EnergyMode.CoastCharge;
            }
            else if (wants && energy.Engine == EnginePhase.Running && energy.WishW < _surplusW)
            {
                source = EnergyMode.SurplusCharge;
            }

            if (_heldRounds > 0)
            {
                _heldRounds--;
            }

            if (_open != (source != EnergyMode.None && !barred) && (_heldRounds == 0 || barred))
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
                float share = (FadeEndLevel - level) * (PumpMargin / FadeLevel);
                energy.ElectricBrakeW = limitW > 0 ? limitW * (share < PumpMargin ? share : PumpMargin) : 0;
            }
        }
    }
}
