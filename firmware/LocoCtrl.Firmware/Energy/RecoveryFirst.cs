namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Moves light braking from the undriven axles to the driven ones, where it charges the store. Hard braking, a slide
    /// or any axle's fault gives every axle its full brake back for the rest of that application.
    /// </summary>
    internal sealed class RecoveryFirst
    {
        private const float HardLever = -0.8f;

        /// <summary>The wheels slide when their slips add up to this share of the nominal one.</summary>
        private const float SlideShare = 0.5f;

        private readonly UnitSignals _unit;
        private readonly int _undriven;
        private readonly float _drivenN;
        private readonly float _fadeMps;
        private bool _givenUp;

        private RecoveryFirst(ControllerParameters parameters, UnitSignals unit, int undriven)
        {
            _unit = unit;
            _undriven = undriven;
            _drivenN = Numbers.Min(parameters[Parameter.ElectricBrakeForceN], parameters[Parameter.AxleBrakeForceN] * (unit.Axles.Length - undriven));
            _fadeMps = parameters[Parameter.ElectricBrakeFadeMps];
        }

        /// <summary>Null for a unit with no undriven axle, or no dynamic brake.</summary>
        public static RecoveryFirst? IfUseful(ControllerParameters parameters, UnitSignals unit)
        {
            int undriven = 0;
            foreach (AxleSignals axle in unit.Axles)
            {
                undriven += !axle.Driven ? 1 : 0;
            }

            return undriven > 0 && parameters[Parameter.ElectricBrakeForceN] > 0 ? new RecoveryFirst(parameters, unit, undriven) : null;
        }

        public void Update()
        {
            UnitSignals unit = _unit;
            EnergyState energy = unit.Energy;
            float speedMps = unit.Motion.SpeedMps;

            // The release of a reference axle is no slide.
            bool slides = unit.Allocation.AdhesionLimited && (speedMps - unit.Grip.MeanWheelSpeedMps) * unit.Axles.Length > SlideShare * unit.Grip.NominalSlipMps;
            _givenUp = unit.Demand.Braking && (_givenUp || slides || unit.Cab.Lever < HardLever || unit.Faults.AxleCodes != 0 || unit.Hold.BrakeN > 0);
            if (!unit.Demand.Braking || _givenUp || unit.Motion.AtRest || speedMps < 0)
            {
                energy.UndrivenBrakeN = Numbers.Huge;
                return;
            }

            float drivenN = speedMps < _fadeMps ? _drivenN * speedMps / _fadeMps : _drivenN;
            float restN = unit.Demand.ForceN - (drivenN * speedMps > energy.ElectricBrakeW ? energy.ElectricBrakeW / speedMps : drivenN);
            energy.UndrivenBrakeN = restN > 0 ? restN / _undriven : 0;
        }
    }
}
