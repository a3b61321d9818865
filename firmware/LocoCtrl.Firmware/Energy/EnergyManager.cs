using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Splits the traction between the engine or line and a store, whether that holds oil or charge. The jobs decide,
    /// in turns; each step only tells the demand what force can be had, and draws what the source is short of.
    /// </summary>
    internal sealed class EnergyManager
    {
        private readonly UnitSignals _unit;
        private readonly EnergyState _energy;
        private readonly EnergyJob[] _jobs;
        private readonly RecoveryFirst? _recovery;
        private readonly float _idleLossW;
        private readonly float _dutyPerW;

        private EnergyManager(ControllerParameters parameters, UnitSignals unit, FaultLatch faults)
        {
            float roundS = TaskTable.RoundSteps * parameters.StepS;
            bool hasEngine = parameters[Parameter.EnginePowerW] > 0;
            _unit = unit;
            _energy = unit.Energy;
            _idleLossW = parameters[Parameter.DriveIdleLossW];
            _dutyPerW = Signals.DutyFull / Numbers.Max(1, parameters[Parameter.AssistW]);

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
        public static EnergyManager? For(ControllerParameters parameters, UnitSignals unit, FaultLatch faults) =>
            Turns(parameters) > 0 ? new EnergyManager(parameters, unit, faults) : null;

        private static int Turns(ControllerParameters parameters)
        {
            int turns = (parameters[Parameter.EnginePowerW] > 0 ? 2 : 0) + (parameters[Parameter.StoreCapacityJ] > 0 ? 3 : 0);
            return turns > 0 ? turns + 1 : 0;
        }

        /// <summary>Runs the job with this place in the round, if the unit has so many.</summary>
        public void RunJob(int place, InputFrame input)
        {
            if (place < _jobs.Length)
            {
                _jobs[place].Run(input);
            }
        }

        /// <summary>Comes before the demand is shaped. The assist follows what the axles were last given, so every cut reaches it.</summary>
        public void Step(InputFrame input, OutputFrame output)
        {
            UnitSignals unit = _unit;
            EnergyState energy = _energy;
            output.EngineDuty = energy.EngineDuty;
            output.EnergyMode = (int)energy.Mode;
            _recovery?.Update();
            float speed = (input.EngineSpeed & Signals.AdcMax) - Signals.GaugeZero;
            float sourceW = energy.BaseW + (energy.EngineWPerCount3 * speed * speed * speed);
            float wattsPerN = energy.WattsPerN + (energy.WattsPerNPerMps * unit.Motion.AbsSpeedMps);
            float supplyN = (sourceW + energy.HeadroomW) * energy.Fill / wattsPerN;
            energy.SupplyN = supplyN > 0 ? supplyN : 0;

            float assistW = unit.Demand.Braking ? 0 : (unit.Allocation.TotalN * wattsPerN) + _idleLossW - sourceW;
            if (assistW > energy.AssistLimitW)
            {
                assistW = energy.AssistLimitW;
            }
            else if (assistW < 0)
            {
                assistW = 0;
            }

            energy.SourceW = sourceW;
            energy.AssistW = assistW;
            output.AssistDuty = (int)(assistW * _dutyPerW);
        }
    }
}
