using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Works out what force costs just now and what power the lever asks for, and names the mode.</summary>
    internal sealed class PowerEstimate : EnergyJob
    {
        private readonly ForceCost _cost;
        private readonly AxleSignals _driven;
        private readonly float _idleLossW;
        private readonly float _idleSpeed;
        private readonly float _assistSpeed;
        private readonly float _fillPerRound;

        public PowerEstimate(ControllerParameters parameters, UnitSignals unit, EnergyState energy, ForceCost cost, float roundS)
            : base(unit, energy)
        {
            _cost = cost;
            _driven = unit.Axles[0];
            while (!_driven.Driven && _driven.Next != null)
            {
                _driven = _driven.Next;
            }

            _idleLossW = parameters[Parameter.DriveIdleLossW];
            _idleSpeed = parameters[Parameter.EngineIdleSpeed];
            _assistSpeed = parameters[Parameter.AssistSpeed];
            _fillPerRound = parameters.IsHydraulic ? Numbers.Min(1, roundS / parameters[Parameter.ConverterFillS]) : 1;

            // A line has power from the first step, and this job's first turn is a round away.
            energy.WattsPerN = parameters[Parameter.EnginePowerW] > 0 ? Numbers.Huge : cost.WattsPerN(0, 0, 1);
            energy.WattsPerNPerMps = cost.WattsPerNPerMps;
            energy.Fill = _fillPerRound;
        }

        public override void Run(InputFrame input)
        {
            UnitSignals unit = Unit;
            EnergyState energy = Energy;
            float wishN = unit.Cab.Lever <= 0 ? 0 : unit.Consist.TractionWishN < unit.Demand.AvailableN ? unit.Consist.TractionWishN : unit.Demand.AvailableN;
            bool pulling = wishN > 0;
            float pumpSpeed = energy.Engine != EnginePhase.Running ? _assistSpeed : energy.EngineSpeed > _idleSpeed ? energy.EngineSpeed : _idleSpeed;
            float driveMps = energy.DriveMps = _driven.Wheel.SpeedMps > unit.Motion.AbsSpeedMps ? _driven.Wheel.SpeedMps : unit.Motion.AbsSpeedMps;
            float wattsPerN = _cost.WattsPerN(wishN, driveMps, energy.PumpSpeed = pumpSpeed);

            // Each step adds the cost of the train's speed; that of the slip is added here.
            energy.WattsPerN = wattsPerN + (energy.WattsPerNPerMps * (driveMps - unit.Motion.AbsSpeedMps));
            energy.WishN = wishN;
            energy.WishW = pulling ? (wishN * (wattsPerN + (energy.WattsPerNPerMps * driveMps))) + _idleLossW : 0;

            // The converter fills while force is asked of it, so some has to be allowed for it to begin.
            float fill = energy.Fill + (unit.Allocation.TotalN > 0 && pulling && !unit.Demand.Braking ? _fillPerRound : -_fillPerRound);
            energy.Fill = fill > 1 ? 1 : fill > _fillPerRound ? fill : _fillPerRound;
            energy.SupplyUnknown = energy.EngineBlind || (pulling && fill < 1);

            if ((unit.Faults.UnitCodes & EnergyState.FallbackFaults) != 0)
            {
                energy.Mode = EnergyMode.Fallback;
            }
            else if (energy.Engine == EnginePhase.Starting)
            {
                energy.Mode = EnergyMode.Restart;
            }
            else if (energy.Charging != EnergyMode.None)
            {
                energy.Mode = energy.Charging;
            }
            else if (energy.Engine == EnginePhase.Running)
            {
                energy.Mode = !pulling ? EnergyMode.Idle : energy.AssistLimitW > 0 ? EnergyMode.Assist : EnergyMode.Unassisted;
            }
            else if (unit.Motion.AtRest && !pulling)
            {
                energy.Mode = EnergyMode.EngineOffRest;
            }
            else
            {
                energy.Mode = unit.Cab.StopAhead ? EnergyMode.EngineOffApproach : EnergyMode.EngineOffDeparture;
            }
        }
    }
}
