using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>A unit's part in sharing the train's traction: lead, follower, or alone with only its motors to stage.</summary>
    internal abstract class ConsistRole
    {
        /// <summary>The roles call <see cref="FollowTrain"/> in every second step, and move a handover on in the others.</summary>
        protected const int StepsPerPhase = 2;

        protected readonly UnitSignals State;
        protected readonly UnitFitness Fitness;
        public readonly MotorStaging Motors;
        protected readonly float MaxForceN;
        protected readonly int StandbyReasons;
        protected readonly int FaultReasons;

        private readonly float _changePerPhaseN;
        private float _evenShareN;
        private bool _motorsAreNext;

        protected ConsistRole(ControllerParameters parameters, UnitSignals state)
        {
            State = state;
            MaxForceN = parameters[Parameter.MaxForceN];
            Fitness = new UnitFitness(parameters, state);
            Motors = new MotorStaging(parameters, state, Fitness);
            _changePerPhaseN = parameters[Parameter.ForceRateNps] * parameters.StepS * StepsPerPhase;
            int everyAxle = AxleSignals.Nibbles(parameters.AxleCount);
            StandbyReasons = everyAxle * (int)CutReason.Standby;
            FaultReasons = everyAxle * (int)CutReason.Fault;
        }

        public static ConsistRole For(ControllerParameters parameters, UnitSignals state, FaultLatch faults) =>
            parameters[Parameter.UnitIndex] > 0 ? new FollowerRole(parameters, state, faults)
            : parameters[Parameter.UnitCount] > 1 ? new LeadRole(parameters, state, faults)
            : new LoneRole(parameters, state);

        /// <summary>The work of every step: sets the unit's traction wish, and returns its word for the bus.</summary>
        public abstract int Share(InputFrame input);

        /// <summary>One piece of the slow work.</summary>
        public abstract void TakeTurn(InputFrame input);

        /// <summary>Calls in the units and motors that a rising demand or the brake cannot wait a turn for.</summary>
        public virtual void Watch() => Motors.Watch();

        /// <summary>An extra turn, with which a lead that has just woken learns its train sooner.</summary>
        public virtual void CallRoll(InputFrame input)
        {
        }

        /// <summary>Stages the motors or takes stock of the unit, by turns.</summary>
        protected void TendUnit()
        {
            _motorsAreNext = !_motorsAreNext;
            if (_motorsAreNext)
            {
                Motors.Update();
            }
            else
            {
                Fitness.Update();
            }
        }

        /// <summary>
        /// The train answers to the force of all its units, which a handover leaves unchanged while this unit's own
        /// rises or falls. So this follows what the unit would pull with if all shared evenly.
        /// </summary>
        /// <param name="ceiling">The lever position beyond which the train has no more force to give.</param>
        protected void FollowTrain(float ceiling)
        {
            UnitSignals state = State;
            if (state.Demand.Braking)
            {
                state.Consist.OtherUnitsForceN = _evenShareN = 0;
                return;
            }

            float lever = state.Cab.Lever;
            float shareN = (lever < ceiling ? lever : ceiling) * MaxForceN;
            float gapN = (shareN < state.Energy.SupplyN ? shareN : state.Energy.SupplyN) - _evenShareN;
            float changeN = _changePerPhaseN;
            _evenShareN += gapN > changeN ? changeN : gapN < -changeN ? -changeN : gapN;
            state.Consist.OtherUnitsForceN = _evenShareN - state.Demand.ForceN;
        }
    }
}
