using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>A unit's part in sharing the train's traction: lead, follower, or alone with only its motors to stage.</summary>
    internal abstract class ConsistRole
    {
        /// <summary>The roles call <see cref="FollowTrain"/> in every second step, and move a handover on in the others.</summary>
        protected const int StepsPerPhase = 2;

        protected readonly UnitState State;
        protected readonly UnitFitness Fitness;
        protected readonly MotorStaging Motors;
        protected readonly float MaxForceN;
        protected readonly int StandbyReasons;
        protected readonly int FaultReasons;

        private readonly float _changePerPhaseN;
        private float _evenShareN;
        private bool _motorsAreNext;
        private int _stepsToTurn;

        protected ConsistRole(ControllerParameters parameters, UnitState state)
        {
            State = state;
            MaxForceN = parameters[Parameter.MaxForceN];
            Fitness = new UnitFitness(parameters, state);
            Motors = new MotorStaging(parameters, state, Fitness);
            _changePerPhaseN = parameters[Parameter.ForceRateNps] * parameters.StepS * StepsPerPhase;
            int everyAxle = Axle.Nibbles(parameters.AxleCount);
            StandbyReasons = everyAxle * (int)CutReason.Standby;
            FaultReasons = everyAxle * (int)CutReason.Fault;
        }

        /// <summary>Null for a unit that is alone and stages nothing.</summary>
        public static ConsistRole? For(ControllerParameters parameters, UnitState state, FaultLatch faults) =>
            parameters[Parameter.UnitIndex] > 0 ? new FollowerRole(parameters, state, faults)
            : parameters[Parameter.UnitCount] > 1 ? new LeadRole(parameters, state, faults)
            : parameters[Parameter.Staging] != 0 ? new LoneRole(parameters, state)
            : null;

        /// <summary>The work of every step: sets the unit's traction wish, and returns its word for the bus.</summary>
        public abstract int Share(InputFrame input);

        /// <summary>Takes the step's spare time if its turn has come, or if it cannot wait. Returns true if it did.</summary>
        public bool UseTurn(InputFrame input)
        {
            UnitState state = State;
            if (state.Lever > state.TurnAboveLever || state.Lever < state.TurnBelowLever || state.DemandN > state.TurnAboveN)
            {
                Hurry(input);
                return true;
            }

            if (--_stepsToTurn > 0)
            {
                return false;
            }

            _stepsToTurn = state.Axles.Length + 1;
            TakeTurn(input);
            return true;
        }

        /// <summary>One piece of the slow work.</summary>
        protected abstract void TakeTurn(InputFrame input);

        /// <summary>A turn out of order, for what <see cref="UnitState.TurnAboveLever"/> and its like have asked.</summary>
        protected virtual void Hurry(InputFrame input) => Motors.Hurry();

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
            UnitState state = State;
            if (state.Braking)
            {
                state.OtherUnitsForceN = _evenShareN = 0;
                return;
            }

            float lever = state.Lever;
            float shareN = (lever < ceiling ? lever : ceiling) * MaxForceN;
            float gapN = (shareN < state.SupplyN ? shareN : state.SupplyN) - _evenShareN;
            float changeN = _changePerPhaseN;
            _evenShareN += gapN > changeN ? changeN : gapN < -changeN ? -changeN : gapN;
            state.OtherUnitsForceN = _evenShareN - state.DemandN;
        }
    }
}
