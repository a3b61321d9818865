namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Prices the stored energy in fuel. As much as the coming coast, dwell or departure will need is worth what the engine would burn to put
    /// it back. Beyond that the price falls, since the next stop's braking needs the room. Under it, a running engine is asked to charge.
    /// A unit on a line needs no price: its energy costs the same at any time, so braking alone charges the store and it is spent as soon as it may be.
    /// </summary>
    internal sealed class EnergyPrice
    {
        // The level that is aimed at: what should be left after a coast or a dwell, the most that is kept for one, and that for a departure,
        // where assist spares a converter its most wasteful work.
        private const float LeftLevel = 0.04f;
        private const float MostLevel = 0.6f;
        private const float DepartureLevel = 0.85f;

        private const float FallPerLevel = 3;
        private const float LeastPrice = 0.5f;

        /// <summary>The engine begins to charge this far under the level that it then charges to.</summary>
        private const float BandLevel = 0.02f;

        /// <summary>A stopped engine is not woken until this share of the low level, unless the train is to leave on the store.</summary>
        private const float StoppedOfLow = 0.35f;

        private readonly ServiceForecast _forecast;
        private readonly float _chargedPrice;
        private readonly float _low;
        private readonly float _topUp;
        private readonly float _departureLevel;

        /// <summary>What the auxiliaries take. Nothing where the engine is not stopped by this reckoning.</summary>
        private readonly float _levelPerS;
        private float _aheadS;

        public EnergyPrice(ControllerParameters parameters, float roundS)
        {
            float efficiency = parameters[Parameter.StoreEfficiency];
            _forecast = new ServiceForecast(parameters, 2 * roundS);
            _chargedPrice = EngineFuel.ChargingPrice / (efficiency * efficiency);
            _low = EnergyState.LowOfReserve * parameters[Parameter.StoreReserve];
            _topUp = parameters[Parameter.StoreTopUp];
            _departureLevel = parameters.IsHydraulic ? DepartureLevel : 0;
            _levelPerS = EngineStarter.StopsWhereItPays(parameters) ? EngineFuel.AuxiliaryShare * parameters[Parameter.EnginePowerW] / parameters[Parameter.StoreCapacityJ] : 0;
        }

        /// <summary>Call it once in a round. The forecast and the price take turns.</summary>
        public void Update(UnitSignals unit, EnergyState energy)
        {
            if ((unit.Clock.Step & TaskTable.RoundSteps) != 0)
            {
                _aheadS = _forecast.UpdateS(unit, energy);
                return;
            }

            float needed = LeftLevel + (_levelPerS * _aheadS);

            // Charging ends as the brake is eased, so that the engine has slowed by the time the converter fills.
            needed = _levelPerS == 0 || energy.Departure == Departure.Now ? 0
                : energy.Departure == Departure.Soon ? _departureLevel
                : needed < MostLevel ? needed : MostLevel;
            float level = energy.Level;
            float spare = level - (needed > _topUp ? needed : _topUp);
            float price = spare > 0 ? _chargedPrice - (FallPerLevel * spare) : _chargedPrice;
            energy.Price = price > LeastPrice ? price : LeastPrice;
            energy.WantsCharge = energy.WantsCharge || energy.Engine == EnginePhase.Starting ? spare < 0
                : energy.Engine == EnginePhase.Stopped ? level < (_levelPerS > 0 ? StoppedOfLow * _low : _low)
                : level < _low || (needed > 0 && (energy.WishN > 0 ? spare : level - needed) < -BandLevel);
        }
    }
}
