using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Moves, a notch at a time, to the lowest one that gives the wished force at this speed. It does so during a
    /// start too, so that the engine comes in at the notch that matches the train.
    /// </summary>
    internal sealed class EngineGovernor : EnergyJob
    {
        /// <summary>The notch below must have this much to spare before it is chosen, or the two would hunt.</summary>
        private const float DownMargin = 1.15f;

        private readonly ForceCost _cost;
        private readonly int _notches;
        private readonly int _catchNotch;
        private readonly float _idleSpeed;
        private readonly float _speedPerNotch;
        private readonly float _netW;
        private readonly float _idleLossW;
        private int _notch;

        public EngineGovernor(ControllerParameters parameters, UnitSignals unit, EnergyState energy, ForceCost cost)
            : base(unit, energy)
        {
            _cost = cost;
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
            float speed = energy.SetSpeed;
            float wantedW = 0;
            int least = 0;
            if (energy.WishN > 0)
            {
                float driveMps = energy.DriveMps;
                float wattsPerN = _cost.WattsPerN(energy.WishN, driveMps, speed) + (energy.WattsPerNPerMps * driveMps);
                wantedW = (energy.WishN * wattsPerN) + _idleLossW - energy.ReliefW;
                least = energy.Engine == EnginePhase.Starting ? _catchNotch : 0;
            }

            if (energy.Charging == EnergyMode.SurplusCharge)
            {
                // The charging pump is driven only above idle.
                wantedW += energy.ChargeLimitW;
                least = 1;
            }

            int notch = _notch;
            float lower = speed - _speedPerNotch;
            if (energy.Engine == EnginePhase.Stopped || wantedW <= 0)
            {
                notch = 0;
            }
            else if (wantedW > _netW * speed * speed * speed)
            {
                notch++;
            }
            else if (wantedW * DownMargin < _netW * lower * lower * lower)
            {
                notch--;
            }

            _notch = notch = notch < least ? least : notch > _notches ? _notches : notch;
            energy.SetSpeed = _idleSpeed + (notch * _speedPerNotch);
            energy.EngineDuty = notch * Signals.DutyFull / _notches;
        }
    }
}
