using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Moves, a notch at a time, to the one that gives the wished force for the least fuel, with stored energy counted at its price:
    /// equivalent consumption minimisation. It does so during a start too, so that the engine comes in at the notch that matches the train.
    /// </summary>
    internal sealed class EngineGovernor : EnergyJob
    {
        /// <summary>The notch below is tried with this much more force, or the two would hunt.</summary>
        private const float DownMargin = 1.02f;

        /// <summary>Another notch must save this share of the engine's power.</summary>
        private const float LeastGainShare = 0.005f;

        private readonly ForceCost _cost;
        private readonly int _notches;
        private readonly int _catchNotch;
        private readonly float _idleSpeed;
        private readonly float _speedPerNotch;
        private readonly float _netW;
        private readonly float _idleLossW;
        private readonly float _fullTorqueSpeed;
        private int _notch;

        /// <summary>The neighbour to try next: 1 for the notch above, -1 for that below.</summary>
        private int _trial = 1;

        public EngineGovernor(ControllerParameters parameters, UnitSignals unit, EnergyState energy, ForceCost cost)
            : base(unit, energy)
        {
            _cost = cost;
            _fullTorqueSpeed = parameters.IsHydraulic ? parameters[Parameter.AssistSpeed] : 0;
            _notches = (int)parameters[Parameter.EngineNotches];
            _netW = parameters[Parameter.EnginePowerW];
            _idleLossW = parameters[Parameter.DriveIdleLossW];
            energy.SetSpeed = _idleSpeed = parameters[Parameter.EngineIdleSpeed];
            _speedPerNotch = (1 - _idleSpeed) / _notches;

            // At least half a notch above the assist motor's speed, which the engine would otherwise never quite reach.
            float catchNotch = ((parameters[Parameter.AssistSpeed] - _idleSpeed) / _speedPerNotch) + 1.5f;
            _catchNotch = parameters.IsHydraulic ? (int)Numbers.Min(_notches, catchNotch) : 0;
        }

        public override void Run(InputFrame input)
        {
            EnergyState energy = Energy;
            bool charging = energy.WantsCharge && (energy.Charging == EnergyMode.SurplusCharge || energy.Charging == EnergyMode.BrakeCharge);
            int notch = 0;
            if (energy.Engine != EnginePhase.Stopped && (charging || energy.WishN > 0))
            {
                // The charging pump is driven only above idle.
                int least = energy.Engine == EnginePhase.Starting && energy.WishN > 0 ? _catchNotch : energy.Charging == EnergyMode.SurplusCharge ? 1 : 0;
                float roomW = energy.ChargeLimitW - (Unit.Demand.Braking ? Unit.Demand.ForceN * energy.DriveMps : 0);
                notch = _notch + Move(energy, charging ? roomW : 0);
                notch = notch < least ? least : notch > _notches ? _notches : notch;
            }

            _trial = notch == 0 ? 1 : notch == _notches ? -1 : _trial;
            _notch = notch;
            energy.SetSpeed = _idleSpeed + (notch * _speedPerNotch);
            energy.EngineDuty = notch * Signals.DutyFull / _notches;
        }

        /// <summary>Compares this notch with one neighbour, and if that is no cheaper tries the other next time.</summary>
        private int Move(EnergyState energy, float chargeW)
        {
            float forceN = energy.WishN;

            // A starting engine is not spared, so that it catches up as soon as it can.
            float reliefW = energy.Engine == EnginePhase.Running ? energy.ReliefW : 0;
            if (forceN > energy.GripN)
            {
                // The store helps only up to the grip, so beyond that it is the engine's force that counts, if it has more.
                bool engineHasMore = DriveW(energy, energy.GripN, 1) < _netW;
                forceN = engineHasMore ? forceN : energy.GripN;
                reliefW = engineHasMore ? 0 : reliefW;
            }

            float hereW = FuelW(energy, energy.SetSpeed, forceN, reliefW, chargeW);
            if (hereW == Numbers.Huge)
            {
                return 1;
            }

            if (FuelW(energy, energy.SetSpeed + (_trial * _speedPerNotch), forceN * (_trial < 0 ? DownMargin : 1), reliefW, chargeW) < hereW - (LeastGainShare * _netW))
            {
                return _trial;
            }

            _trial = -_trial;
            return 0;
        }

        /// <summary>The fuel at this engine speed, with what the store gives or takes at its price. Huge if the force cannot be had.</summary>
        private float FuelW(EnergyState energy, float speed, float forceN, float reliefW, float chargeW)
        {
            float driveW = forceN > 0 ? DriveW(energy, forceN, speed) : 0;
            float spareW = (_netW * speed * speed * speed) - driveW;
            float fuelW = (EngineFuel.NoLoadShare * _netW * speed * speed) + driveW;
            if (spareW >= 0)
            {
                return fuelW - ((forceN > 0 ? EngineFuel.ChargingPrice - 1 : EngineFuel.HurriedPrice - 1) * (spareW < chargeW ? spareW : chargeW));
            }

            return -spareW > (speed < _fullTorqueSpeed ? reliefW * speed / _fullTorqueSpeed : reliefW) ? Numbers.Huge : fuelW - ((energy.Price - 1) * spareW);
        }

        private float DriveW(EnergyState energy, float forceN, float speed) =>
            (forceN * (_cost.WattsPerN(energy.WishN, energy.DriveMps, speed) + (energy.WattsPerNPerMps * energy.DriveMps))) + _idleLossW;
    }
}
