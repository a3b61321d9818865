using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Splits the traction between the engine or line and a store, whether that holds oil or charge. The jobs decide,
    /// in turns; each step only tells the demand what force can be had, and draws what the source is short of.
    /// </summary>
    internal sealed class EnergyManager
    {
        private const int LastPlace = 5;

        private readonly UnitSignals _unit;
        private readonly Clock _clock;
        private readonly Motion _motion;
        private readonly Demand _demand;
        private readonly Allocation _allocation;
        private readonly EnergyState _energy;
        private readonly EnergyJob[] _jobs;
        private readonly RecoveryFirst? _recovery;
        private readonly float _dutyPerW;
        private float _wattsPerN;

        private EnergyManager(ControllerParameters parameters, UnitSignals unit, FaultLatch faults)
        {
            float roundS = TaskTable.RoundSteps * parameters.StepS;
            bool hasEngine = parameters[Parameter.EnginePowerW] > 0;
            _unit = unit;
            _clock = unit.Clock;
            _motion = unit.Motion;
            _demand = unit.Demand;
            _allocation = unit.Allocation;
            _energy = unit.Energy;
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

        /// <summary>Runs the job with this place in the round, if the unit has so many. After the last, the mode is named.</summary>
        public void RunJob(int place, InputFrame input)
        {
            if (place < _jobs.Length)
            {
                _jobs[place].Run(input);
            }

            if (place == LastPlace)
            {
                _energy.Mode = Mode(_unit, _energy);
            }
        }

        /// <summary>Comes before the demand is shaped. The assist follows what the axles were last given, so every cut reaches it.</summary>
        public void Step(InputFrame input, OutputFrame output)
        {
            EnergyState energy = _energy;
            output.EngineDuty = energy.EngineDuty;
            output.EnergyMode = (int)energy.Mode;
            if (_recovery != null)
            {
                // Three instructions fewer than ?. in a step that has none to spare.
                _recovery.Update();
            }

            // Engine and store are slow beside a step, so they take turns. The odd steps have the least room.
            if ((_clock.Step & 1) == 0)
            {
                float speed = (input.EngineSpeed & Signals.AdcMax) - Signals.GaugeZero;
                energy.SourceW = energy.BaseW + (energy.EngineWPerCount3 * speed * speed * speed);
                _wattsPerN = energy.WattsPerN + (energy.WattsPerNPerMps * _motion.AbsSpeedMps);
                float supplyN = (energy.SourceW + energy.HeadroomW) * energy.Fill / _wattsPerN;
                energy.SupplyN = supplyN > 0 ? supplyN : 0;
            }
            else
            {
                float assistW = (_allocation.TotalN * _wattsPerN) - energy.SourceW;
                if (assistW > energy.AssistLimitW)
                {
                    assistW = energy.AssistLimitW;
                }
                else if (assistW < energy.LeastAssistW)
                {
                    assistW = energy.LeastAssistW;
                }

                energy.AssistW = assistW;
            }

            output.AssistDuty = _demand.Braking ? 0 : (int)(energy.AssistW * _dutyPerW);
        }

        private static EnergyMode Mode(UnitSignals unit, EnergyState energy)
        {
            bool pulling = energy.WishN > 0;
            return (unit.Faults.UnitCodes & EnergyState.FallbackFaults) != 0 ? EnergyMode.Fallback
                : energy.Engine == EnginePhase.Starting ? EnergyMode.Restart
                : energy.Charging != EnergyMode.None ? energy.Charging
                : energy.Engine == EnginePhase.Running ? (!pulling ? EnergyMode.Idle : energy.AssistLimitW > 0 ? EnergyMode.Assist : EnergyMode.Unassisted)
                : unit.Motion.AtRest && !pulling ? EnergyMode.EngineOffRest
                : unit.Cab.StopAhead || !pulling ? EnergyMode.EngineOffApproach
                : EnergyMode.EngineOffDeparture;
        }
    }
}
