using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Decides how much the store may give. Down to its reserve it adds to the source; the reserve itself is kept for
    /// making up an engine whose power dips in a changeover, or that is being started.
    /// </summary>
    internal sealed class AssistControl : EnergyJob
    {
        /// <summary>The assist fades over this much of the level, so that an emptying store gives no jolt.</summary>
        private const float FadeLevel = 0.05f;

        // The regulator opens and shuts at different points, both in what the store has and in what is wanted of it.
        private const float OpenOfRating = 0.5f;
        private const float ShutOfRating = 0.05f;
        private const float OpenOfSource = 1.01f;
        private const float ShutOfSource = 0.95f;
        private const float CrackedShare = 0.02f;

        /// <summary>Even a fault takes the assist away over this long.</summary>
        private const float WithdrawS = 1;

        private readonly float _ratedW;
        private readonly float _flowW;
        private readonly float _fullTorqueSpeed;
        private readonly float _netEngineW;
        private readonly float _reserve;
        private readonly float _low;
        private readonly float _withdrawW;

        /// <summary>Null on a line, where the store takes over power and adds no force.</summary>
        private readonly AssistGrip? _grip;
        private bool _open;
        private float _hadW;

        public AssistControl(ControllerParameters parameters, UnitSignals unit, EnergyState energy, float roundS)
            : base(unit, energy)
        {
            _ratedW = parameters[Parameter.AssistW];
            _flowW = parameters[Parameter.StoreFlowW] * parameters[Parameter.StoreEfficiency];
            _fullTorqueSpeed = parameters.IsHydraulic ? parameters[Parameter.AssistSpeed] : 0;
            _netEngineW = parameters[Parameter.EnginePowerW];
            _reserve = parameters[Parameter.StoreReserve];
            _low = EnergyState.LowOfReserve * _reserve;
            _withdrawW = _ratedW * roundS / WithdrawS;
            _grip = _netEngineW > 0 ? new AssistGrip(parameters, unit, roundS) : null;
        }

        public override void Run(InputFrame input)
        {
            EnergyState energy = Energy;
            float fullW = _flowW * energy.Signal < _ratedW ? _flowW * energy.Signal : _ratedW;
            float mostW = energy.PumpSpeed * _ratedW < _fullTorqueSpeed * fullW ? _ratedW * energy.PumpSpeed / _fullTorqueSpeed : fullW;

            float level = (Unit.Faults.UnitCodes & EnergyState.FallbackFaults) == 0 && mostW > 0 ? energy.Level : 0;
            float share = (level - _reserve) * (1 / FadeLevel);
            float limitW = share > 1 ? mostW : share > 0 ? share * mostW : 0;
            float gripN = energy.GripN = _grip != null ? _grip.UpdateN() : Numbers.Huge;
            energy.BoostW = energy.WishN > gripN ? 0 : limitW;
            energy.ReliefW = share > 1 ? fullW : 0;

            // Power that the engine has had and lost is made up, as is a start; merely speeding up is not worth the reserve.
            float speed = energy.SetSpeed;
            float notchW = _netEngineW * speed * speed * speed;
            _hadW = energy.SourceW > _hadW ? energy.SourceW : _hadW;
            _hadW = _hadW < notchW ? _hadW : notchW;
            if (share < 1 && level > _low)
            {
                float missingW = (energy.Engine == EnginePhase.Running ? _hadW : notchW) - energy.SourceW;
                float leftW = level > _low + FadeLevel ? mostW : mostW * (level - _low) * (1 / FadeLevel);
                missingW = missingW < leftW ? missingW : leftW;
                limitW = missingW > limitW ? missingW : limitW;
            }

            _open = _open
                ? limitW > ShutOfRating * _ratedW && energy.WishW > ShutOfSource * energy.SourceW
                : limitW > OpenOfRating * mostW && energy.WishW > OpenOfSource * energy.SourceW;
            float grippingW = (gripN * (energy.WattsPerN + (energy.WattsPerNPerMps * energy.DriveMps))) - energy.SourceW;
            if (!_open || (_grip != null && grippingW < limitW))
            {
                limitW = _open && grippingW > 0 ? grippingW : 0;
            }

            float withdrawnW = energy.AssistLimitW - _withdrawW;
            energy.AssistLimitW = limitW > withdrawnW ? limitW : withdrawnW;
            energy.HeadroomW = _grip != null ? energy.AssistLimitW : Numbers.Huge;

            // A converter that is filling passes its share of the assist only once the regulator is off its seat, and would give a jolt then.
            energy.LeastAssistW = energy.Fill < 1 ? CrackedShare * limitW : 0;
        }
    }
}
