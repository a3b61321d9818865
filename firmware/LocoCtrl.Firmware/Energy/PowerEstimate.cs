using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Works out what force costs just now and what power the master controller asks for.</summary>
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
            float speedMps = unit.Motion.AbsSpeedMps;
            float wheelMps = _driven.Wheel.SpeedMps;
            float driveMps = wheelMps > speedMps ? wheelMps : speedMps;
            float wishN = unit.Cab.Lever <= 0 ? 0 : unit.Consist.TractionWishN < unit.Demand.AvailableN ? unit.Consist.TractionWishN : unit.Demand.AvailableN;
            energy.PumpSpeed = energy.Engine != EnginePhase.Running ? _assistSpeed : energy.EngineSpeed > _idleSpeed ? energy.EngineSpeed : _idleSpeed;
            float wattsPerN = _cost.WattsPerN(wishN, driveMps, energy.PumpSpeed) + (energy.WattsPerNPerMps * driveMps);

            // Each step adds the cost of the train's speed again; that of the slip stays.
            energy.WattsPerN = wattsPerN - (energy.WattsPerNPerMps * speedMps);
            energy.DriveMps = driveMps;
            energy.WishN = wishN;
            energy.WishW = wishN > 0 ? (wishN * wattsPerN) + _idleLossW : 0;
            if (_fillPerRound == 1)
            {
                energy.SupplyUnknown = energy.EngineBlind;
                return;
            }

            // The converter fills while force is asked of it, so some has to be allowed for it to begin.
            float fill = energy.Fill + (unit.Allocation.TotalN > 0 && wishN > 0 && !unit.Demand.Braking ? _fillPerRound : -_fillPerRound);
            energy.Fill = fill > 1 ? 1 : fill > _fillPerRound ? fill : _fillPerRound;
            energy.SupplyUnknown = energy.EngineBlind || (wishN > 0 && fill < 1);
        }
    }
}
