namespace LocoCtrl.Firmware
{
    /// <summary>Works out what one axle's motor can give just now: its ratings, its heat, its speed and its health.</summary>
    internal sealed class MotorLimits
    {
        /// <summary>Heat is 1 at the temperature that the continuous force gives for ever. Derating starts here.</summary>
        private const float DerateFromHeat = 0.9f;

        /// <summary>A spinning wheel is cut at this much over the unit's greatest speed, even with slip control off.</summary>
        private const float OverspeedFactor = 1.15f;

        private readonly UnitState _state;
        private readonly float _ratedN;
        private readonly float _ratedW;
        private readonly float _continuousN;
        private readonly float _heatPerS;
        private readonly float _overspeedMps;
        private readonly float _perDrivenWeightN;
        private readonly float _mostElectricShare;

        public MotorLimits(ControllerParameters parameters, UnitState state)
        {
            _state = state;
            _ratedN = parameters[Parameter.AxleForceN];
            _ratedW = parameters[Parameter.AxlePowerW];
            _continuousN = parameters[Parameter.AxleContinuousForceN];
            _heatPerS = 1 / parameters[Parameter.ThermalTimeS];
            _overspeedMps = OverspeedFactor * parameters[Parameter.MaxSpeedMps];
            _mostElectricShare = Numbers.Min(
                _ratedN / Numbers.Max(1, parameters[Parameter.ElectricBrakeForceN]), _ratedW / parameters[Parameter.ElectricBrakePowerW]);
            float drivenN = 1;
            foreach (Axle axle in state.Axles)
            {
                drivenN += axle.Motor != 0 ? axle.LoadN : 0;
            }

            _perDrivenWeightN = 1 / drivenN;
            foreach (Axle axle in state.Axles)
            {
                Update(axle);
            }
        }

        public void Update(Axle axle)
        {
            UnitState state = _state;
            float capN = 0;
            CutReason reason = axle.Motor == 0 ? CutReason.None : CutReason.Fault;
            float load = axle.DriveN / _continuousN;
            float heat = axle.Heat += ((load * load) - axle.Heat) * _heatPerS * state.RoundS;
            if (axle.Motor != 0 && !axle.DriveIsolated)
            {
                capN = _ratedN;
                reason = CutReason.AxleRating;
                float share = axle.Leader.GroupLoadN * _perDrivenWeightN;
                float mostShare = _mostElectricShare;
                if (heat > DerateFromHeat && _continuousN < capN)
                {
                    capN = heat < 1 ? _continuousN + ((capN - _continuousN) * (1 - heat) * (1 / (1 - DerateFromHeat))) : _continuousN;
                    mostShare *= capN / _ratedN;
                    reason = CutReason.Thermal;
                }

                axle.ElectricShare = share < mostShare ? share : mostShare;
                if (axle.StagedCapN < capN)
                {
                    capN = axle.StagedCapN;
                    reason = CutReason.Standby;
                }
                else if (axle.SpeedMps > _overspeedMps)
                {
                    capN = 0;
                    reason = CutReason.Overspeed;
                }
                else if (capN * axle.SpeedMps > _ratedW)
                {
                    capN = _ratedW / axle.SpeedMps;
                    reason = CutReason.AxleRating;
                }
            }

            axle.DriveCapN = capN;
            axle.CapN = state.Braking ? axle.BrakeCapN : capN;
            state.DriveCapReasons = (state.DriveCapReasons & ~(0xF * axle.Nibble)) | ((int)reason * axle.Nibble);
        }
    }
}
