using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// The lead. It sends one level, and each unit pulls with that part of what it can give, times its weight: 1 while
    /// it runs and 0 on standby. In a handover all weights move in step, and the level is the demand over their sum,
    /// so the train's force stays what the lever asks.
    /// </summary>
    internal sealed class LeadRole : ConsistRole
    {
        /// <summary>A handover takes twice the lead's own time to full force, so that no jerk limit holds it back, and at least this.</summary>
        private const float HandoverS = 4;
        private const float Done = LeadWord.ProgressMask;

        /// <summary>Until the units have been heard they are taken to be alike, so for this long at most the lead has every turn.</summary>
        private const float RollCallS = 0.6f;

        // Of every four turns, two go to the roster.
        private const int TurnMask = 3;
        private const int PublishTurn = 2;
        private const int TendTurn = 3;

        private readonly Roster _roster;
        private readonly UnitStaging _staging;
        private readonly float _askPerLeverN;
        private readonly float _progressPerPhase;
        private int _rollCallSteps;
        private RosterEntry? _next;
        private int _turn;

        // The handover. Each quantity is its value at the start, plus so much for each count of progress.
        private int _running;
        private float _progress = Done;
        private float _capacityFrom;
        private float _capacityPerCount;
        private float _partFrom = 1 / LeadWord.FullLevel;
        private float _partPerCount;

        // Worked out ahead, so that the step has little to do.
        private float _callAboveLever;
        private float _askN;
        private float _levelPerLeverN;
        private float _part;
        private float _ceiling;
        private int _plan;
        private int _word;

        public LeadRole(ControllerParameters parameters, UnitState state, FaultLatch faults)
            : base(parameters, state)
        {
            _roster = new Roster(parameters, state, faults);
            _staging = new UnitStaging(parameters, state, _roster);
            _askPerLeverN = parameters[Parameter.TrainForceN] * Roster.LeadRating;
            float handoverS = Numbers.Max(HandoverS, 2 * MaxForceN / parameters[Parameter.ForceRateNps]);
            _progressPerPhase = Done * StepsPerPhase * parameters.StepS / handoverS;
            _rollCallSteps = parameters.StepsIn(RollCallS);
            _running = _roster.Running;
            _capacityFrom = _roster.Capacity;
            state.AvailableN = MaxForceN;
            Publish();
            Advance(Done);
        }

        public override int Share(InputFrame input)
        {
            UnitState state = State;
            int beat = state.Step & LeadWord.BeatMask;
            if ((beat & 1) == 0)
            {
                Advance(_progress + _progressPerPhase);
            }
            else
            {
                FollowTrain(_ceiling);
            }

            // The beat takes the level's lowest two bits, so adding 2 rounds it.
            float level = state.Lever * _levelPerLeverN / (state.AvailableN + 1);
            int counts = level <= 0 ? 0 : level < LeadWord.LevelMask ? (int)(level + 2) & LeadWord.LevelMask : LeadWord.LevelMask;
            state.TractionWishN = counts * _part * state.AvailableN;
            return _word | counts | beat;
        }

        public override void TakeTurn(InputFrame input)
        {
            UnitState state = State;
            if (state.Lever > _callAboveLever)
            {
                CallAll();
                return;
            }

            int turn = _turn = (_turn + 1) & TurnMask;
            RosterEntry? unit = _next;
            if (turn == TendTurn || state.DemandN > state.TurnAboveN || state.Lever < state.TurnBelowLever)
            {
                TendUnit();
            }
            else if (turn == PublishTurn)
            {
                _rollCallSteps = _roster.Unheard != 0 ? _rollCallSteps : 0;
                Publish();
            }
            else if (unit == null)
            {
                _next = _roster.First;
                _staging.Decide(state.Lever * _askPerLeverN / (state.AvailableN + 1), _progress == Done && _running == _roster.Running);
            }
            else
            {
                _next = unit.Next;
                _roster.Read(unit, unit.Index > 0 ? input.Bus[unit.Index] : Fitness.Report | (int)(state.AvailableN * (1 / UnitWord.NewtonsPerCount)));
                _staging.Consider(unit);
            }
        }

        private void Advance(float progress)
        {
            int counts = (int)(_progress = progress < Done ? progress : Done);
            _levelPerLeverN = _askN / (_capacityFrom + (_capacityPerCount * counts));
            _part = _partFrom + (_partPerCount * counts);
            _word = _plan | (counts << LeadWord.ProgressShift);
        }

        /// <summary>
        /// The lever asks for more than the running units have. All are called, and the handover jumps to where the
        /// running ones keep their present force and the others give the rest.
        /// </summary>
        private void CallAll()
        {
            UnitState state = State;
            float presentLever = state.Braking || state.AtRest ? 0 : (state.DemandN + state.OtherUnitsForceN) / MaxForceN;
            _staging.CallAll();
            Publish();
            float capacity = _capacityFrom + (_capacityPerCount * _progress);
            float lever = presentLever < _callAboveLever ? presentLever : _callAboveLever;
            float lackingCounts = lever * _capacityPerCount > 0 ? capacity * (state.Lever - lever) / (lever * _capacityPerCount) : Done;
            Advance(_progress + lackingCounts + 1);
            _callAboveLever = state.TurnAboveLever = _progress < Done ? state.Lever : Numbers.Huge;
        }

        /// <summary>Brings the handover up to date with the roster, and begins a new one where its running units have changed.</summary>
        private void Publish()
        {
            UnitState state = State;
            Roster roster = _roster;
            int running = roster.Running;
            float capacity = _capacityFrom + (_capacityPerCount * (int)_progress);
            if (running != _running)
            {
                _running = running;
                _capacityFrom = capacity;
                _partFrom = _part;
                _progress = 0;
                SetIdle((running & 1) != 0 ? CutReason.None : CutReason.Standby);
            }

            // The 1 keeps a train with no fit unit from dividing by nothing.
            float finalCapacity = roster.RunningCapacity + 1;
            _capacityPerCount = (finalCapacity - _capacityFrom) * (1 / Done);
            _partPerCount = (((running & 1) * Fitness.Part * (1 / LeadWord.FullLevel)) - _partFrom) * (1 / Done);
            _askN = state.TractionInhibited ? 0 : _askPerLeverN * LeadWord.FullLevel;

            float leverPerCapacity = (state.AvailableN + 1) / _askPerLeverN;
            float ceiling = _ceiling = roster.Rating * leverPerCapacity;
            _plan = (running << LeadWord.RunningShift) | ((ceiling < 1 ? (int)((ceiling * LeadWord.CeilingMask) + 0.5f) : LeadWord.CeilingMask) << LeadWord.CeilingShift);
            _callAboveLever = running == roster.Fit && _progress == Done ? Numbers.Huge
                : state.AtRest ? 0
                : (capacity < finalCapacity ? capacity : finalCapacity) * leverPerCapacity;
            state.TurnAboveLever = state.Step < _rollCallSteps ? -Numbers.Huge : _callAboveLever;
        }
    }
}
