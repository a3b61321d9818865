namespace LocoCtrl.Firmware
{
    /// <summary>Works out what one axle's motor can give just now: its ratings, its heat, its speed and its health.</summary>
    internal sealed class MotorLimits
    {
        /// <summary>Heat is 1 at the temperature that the continuous force gives for ever. Derating starts here.</summary>
        private const float DerateFromHeat = 0.9f;

        /// <summary>A spinning wheel is cut at this much over the unit's greatest speed, even with slip control off.</summary>
        private const float OverspeedFactor = 1.15f;

        private readonly float _ratedN;
        private readonly float _ratedW;
        private readonly float _continuousN;
        private readonly float _heatGain;
        private readonly float _overspeedMps;

        public MotorLimits(ControllerParameters parameters, UnitState state, float turnS)
        {
            _ratedN = parameters[Parameter.AxleForceN];
            _ratedW = parameters[Parameter.AxlePowerW];
            _continuousN = parameters[Parameter.AxleContinuousForceN];
            _heatGain = turnS / parameters[Parameter.ThermalTimeS];
            _overspeedMps = OverspeedFactor * parameters[Parameter.MaxSpeedMps];
            foreach (Axle axle in state.Axles)
            {
                Update(axle);
            }
        }

        public void Update(Axle axle)
        {
            float load = axle.DriveN / _continuousN;
            float heat = axle.Heat += ((load * load) - axle.Heat) * _heatGain;
            float speedMps = axle.SpeedMps;
            float capN = 0;
            CutReason reason;
            if (axle.Motor == 0)
            {
                reason = CutReason.None;
            }
            else if (axle.DriveIsolated)
            {
                reason = CutReason.Fault;
            }
            else if (axle.StagedCapN < Numbers.Huge)
            {
                capN = axle.StagedCapN;
                reason = CutReason.Standby;
            }
            else if (speedMps > _overspeedMps)
            {
                reason = CutReason.Overspeed;
            }
            else
            {
                reason = CutReason.AxleRating;
                capN = _ratedN * speedMps > _ratedW ? _ratedW / speedMps : _ratedN;
                if (heat > DerateFromHeat)
                {
                    float margin = heat < 1 ? (1 - heat) / (1 - DerateFromHeat) : 0;
                    float hotN = _continuousN + ((_ratedN - _continuousN) * margin);
                    if (hotN < capN)
                    {
                        capN = hotN;
                        reason = CutReason.Thermal;
                    }
                }
            }

            axle.DriveCapN = capN;
            axle.DriveCapReason = reason;
        }
    }
}
