using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Splits the traction between the engine or line and a store, whether that holds oil or charge. The jobs decide,
    /// in turns; each step only tells the demand what force can be had, and draws what the source is short of.
    /// </summary>
    internal sealed class EnergyManager
    {
        private readonly UnitState _unit;
        private readonly EnergyState _energy = new();
        private readonly EnergyJob[] _jobs;
        private readonly RecoveryFirst? _recovery;
        private readonly float _idleLossW;
        private readonly float _dutyPerW;
        private readonly int _roundSteps;
        private int _roundStartStep;
        private int _turn;

        private EnergyManager(ControllerParameters parameters, UnitState unit, FaultLatch faults)
        {
            // The round leaves the axles two turns each between one run of the jobs and the next.
            _roundSteps = Turns(parameters) + (2 * parameters.AxleCount) + 2;
            float roundS = _roundSteps * parameters.StepS;
            bool hasEngine = parameters[Parameter.EnginePowerW] > 0;
            _unit = unit;
            _idleLossW = parameters[Parameter.DriveIdleLossW];
            _dutyPerW = Signals.DutyFull / Numbers.Max(1, parameters[Parameter.AssistW]);
            _energy.BaseW = hasEngine ? 0 : parameters[Parameter.LineBaseW];
            _energy.HeadroomW = hasEngine ? -_idleLossW : Numbers.Huge;

            // In the order in which each uses what the one before has found.
            var cost = new ForceCost(parameters);
            int count = 0;
            _jobs = new EnergyJob[Turns(parameters)];
            if (hasEngine)
            {
                _jobs[count++] = new EngineStarter(parameters, unit, _energy, faults, roundS);
            }

            _jobs[count++] = new PowerEstimate(parameters, unit, _energy, cost, roundS);
            if (parameters[Parameter.StoreCapacityJ] > 0)
            {
                _jobs[count++] = new StoreGauge(parameters, unit, _energy, faults, roundS);
                _jobs[count++] = new AssistControl(parameters, unit, _energy, roundS);
                _jobs[count++] = new ChargeControl(parameters, unit, _energy, roundS);
                _recovery = RecoveryFirst.IfUseful(parameters, unit);
            }

            if (hasEngine)
            {
                _jobs[count] = new EngineGovernor(parameters, unit, _energy, cost);
            }
        }

        /// <summary>Null for a unit with neither a governed engine nor a store.</summary>
        public static EnergyManager? For(ControllerParameters parameters, UnitState unit, FaultLatch faults) =>
            Turns(parameters) > 0 ? new EnergyManager(parameters, unit, faults) : null;

        private static int Turns(ControllerParameters parameters)
        {
            int turns = (parameters[Parameter.EnginePowerW] > 0 ? 2 : 0) + (parameters[Parameter.StoreCapacityJ] > 0 ? 3 : 0);
            return turns > 0 ? turns + 1 : 0;
        }

        /// <summary>Takes the step's spare time if a job is due. Returns true if it did.</summary>
        public bool UseTurn(InputFrame input)
        {
            if (_turn == _jobs.Length)
            {
                int lateSteps = _unit.Step - _roundStartStep - _roundSteps;
                if (lateSteps < 0)
                {
                    return false;
                }

                // A round that starts a little late is made up, so that the jobs' timers keep time.
                _roundStartStep = lateSteps < _roundSteps ? _unit.Step - lateSteps : _unit.Step;
                _turn = 0;
            }

            _jobs[_turn++].Run(input);
            return true;
        }

        /// <summary>Comes before the demand is shaped. The assist follows what the axles were last given, so every cut reaches it.</summary>
        public void Step(InputFrame input, OutputFrame output)
        {
            UnitState unit = _unit;
            EnergyState energy = _energy;
            output.EngineDuty = energy.EngineDuty;
            output.EnergyMode = (int)energy.Mode;
            _recovery?.Update();
            if (unit.Lever < 0 && (unit.Busy || unit.AdhesionLimited))
            {
                // The brake needs no supply, so a step that is short of time leaves the estimate as it is.
                energy.AssistW = output.AssistDuty = 0;
                return;
            }

            float speed = (input.EngineSpeed & Signals.AdcMax) - Signals.GaugeZero;
            float sourceW = energy.BaseW + (energy.EngineWPerCount3 * speed * speed * speed);
            float wattsPerN = energy.WattsPerN + (energy.WattsPerNPerMps * unit.AbsSpeedMps);
            float supplyN = (sourceW + energy.HeadroomW) * energy.Fill / wattsPerN;
            unit.SupplyN = supplyN > 0 ? supplyN : 0;

            float assistW = unit.Braking ? 0 : (unit.AllocatedN * wattsPerN) + _idleLossW - sourceW;
            if (assistW > energy.AssistLimitW)
            {
                assistW = energy.AssistLimitW;
            }
            else if (assistW < 0)
            {
                assistW = 0;
            }

            if (unit.Lever == 0)
            {
                unit.Lever = energy.CoastLever;
            }

            energy.SourceW = sourceW;
            energy.AssistW = assistW;
            output.AssistDuty = (int)(assistW * _dutyPerW);
        }
    }
}
