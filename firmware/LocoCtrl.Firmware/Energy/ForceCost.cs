namespace LocoCtrl.Firmware
{
    /// <summary>The power that the source must give for each newton at the rims.</summary>
    internal sealed class ForceCost
    {
        /// <summary>Near twice its design speed a converter gives next to nothing, at any cost.</summary>
        private const float LeastTorqueShare = 0.02f;

        /// <summary>The part that grows with speed. A torque converter has none apart: its whole cost is worked out at once.</summary>
        public readonly float WattsPerNPerMps;

        private readonly float _firstMps;
        private readonly float _secondMps;
        private readonly float _changeMps;
        private readonly float _efficiency;
        private readonly float _copperWPerN2;

        public ForceCost(ControllerParameters parameters)
        {
            _firstMps = parameters[Parameter.ConverterSpeedMps];
            _secondMps = Numbers.Max(_firstMps, parameters[Parameter.ConverterSpeedMps, 1]);
            _efficiency = parameters[Parameter.DriveEfficiency];
            _copperWPerN2 = parameters[Parameter.DriveCopperLossWPerN2];
            _changeMps = parameters.IsHydraulic ? 2 * _firstMps * _secondMps / (_firstMps + _secondMps) : 0;
            WattsPerNPerMps = parameters.IsHydraulic ? 0 : 1 / _efficiency;
        }

        /// <summary>Always over zero.</summary>
        public float WattsPerN(float forceN, float speedMps, float pumpSpeed)
        {
            if (_changeMps == 0)
            {
                const float LeastWattsPerN = 0.01f;
                return LeastWattsPerN + (_copperWPerN2 * forceN);
            }

            // The transmission uses the better converter, whose torque falls in a straight line with speed.
            float bestMps = pumpSpeed * (speedMps > _changeMps * pumpSpeed ? _secondMps : _firstMps);
            float torque = 2 - (speedMps / bestMps);
            return bestMps / (_efficiency * (torque > LeastTorqueShare ? torque : LeastTorqueShare));
        }
    }
}
