namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Moves light braking from the undriven axles to the driven ones, where it charges the store. Hard braking, a slide
    /// or any axle's fault gives every axle its full brake back for the rest of that application.
    /// </summary>
    internal sealed class RecoveryFirst
    {
        private const float HardLever = -0.8f;

        private readonly UnitState _unit;
        private readonly Axle[] _undriven;
        private readonly float _ratingN;
        private readonly float _drivenN;
        private readonly float _fadeMps;
        private bool _capped;
        private bool _givenUp;

        private RecoveryFirst(ControllerParameters parameters, UnitState unit, int undriven)
        {
            _unit = unit;
            _undriven = new Axle[undriven];
            _ratingN = parameters[Parameter.AxleBrakeForceN];
            _drivenN = Numbers.Min(parameters[Parameter.ElectricBrakeForceN], _ratingN * (unit.Axles.Length - undriven));
            _fadeMps = parameters[Parameter.ElectricBrakeFadeMps];
            foreach (Axle axle in unit.Axles)
            {
                if (axle.Motor == 0)
                {
                    _undriven[--undriven] = axle;
                }
            }
        }

        /// <summary>Null for a unit with no undriven axle, or no dynamic brake.</summary>
        public static RecoveryFirst? IfUseful(ControllerParameters parameters, UnitState unit)
        {
            int undriven = 0;
            foreach (Axle axle in unit.Axles)
            {
                undriven += axle.Motor == 0 ? 1 : 0;
            }

            return undriven > 0 && parameters[Parameter.ElectricBrakeForceN] > 0 ? new RecoveryFirst(parameters, unit, undriven) : null;
        }

        public void Update()
        {
            UnitState unit = _unit;
            float speedMps = unit.SpeedMps;
            _givenUp = unit.Braking && (_givenUp || unit.AdhesionLimited || unit.Lever < HardLever || unit.AxleFaults != 0 || unit.Runaway);
            bool capped = unit.Braking && !_givenUp && !unit.AtRest && speedMps > 0;
            if (!capped && !_capped)
            {
                return;
            }

            float capN = _ratingN;
            if (capped)
            {
                float drivenN = speedMps < _fadeMps ? _drivenN * speedMps / _fadeMps : _drivenN;
                float restN = (unit.DemandN - (drivenN * speedMps > unit.ElectricBrakeW ? unit.ElectricBrakeW / speedMps : drivenN)) / _undriven.Length;
                capN = restN > capN ? capN : restN > 0 ? restN : 0;
            }

            _capped = capped;
            foreach (Axle axle in _undriven)
            {
                axle.BrakeCapN = capN;
                axle.CapN = unit.Braking ? capN : 0;
            }
        }
    }
}
