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

        /// <summary>Until the units have been heard they are taken to be alike, so for this long the lead takes extra turns.</summary>
        private const float RollCallS = 1;

        // Of every four turns, two go to the roster.
        private const int TurnMask = 3;
        private const int PublishTurn = 2;
        private const int TendTurn = 3;

        private readonly Roster _roster;
        private readonly UnitStaging _staging;
        private readonly float _askPerLeverN;
        private readonly float _progressPerPhase;
        private readonly int _rollCallSteps;
        private bool _rollCall = true;
        private RosterEntry? _next;
        private int _turn;

        // The handover, and what moves with its progress: the sum of the weighted capacities, and the part of
        // its own rating that the lead gives for each count of the level.
        private int _running;
        private float _progress = Done;
        private float _capacityFrom;
        private float _capacityPerCount;
        private float _partFrom = 1 / LeadWord.FullLevel;
        private float _partTo;
        private float _partPerCount;

        // Worked out ahead, so that the step has little to do.
        private float _callAboveLever;
        private float _askN;
        private float _levelPerLeverN;
        private float _part;
        private float _ceiling;
        private int _ceilingBits;
        private int _plan;
        private int _word;

        public LeadRole(ControllerParameters parameters, UnitSignals state, FaultLatch faults)
            : base(parameters, state)
        {
            _roster = new Roster(parameters, state, faults);
            _staging = new UnitStaging(parameters, state, _roster);
            _askPerLeverN = parameters[Parameter.TrainForceN] * Roster.LeadRating;
            float handoverS = Numbers.Max(HandoverS, 2 * MaxForceN / parameters[Parameter.ForceRateNps]);
            _progressPerPhase = Done * StepsPerPhase * parameters.StepS / handoverS;
            _rollCallSteps = parameters.StepsIn(RollCallS);
            _running = _roster.Running;
            _capacityFrom = _roster.RunningCapacity;
            Publish();
            Advance(Done);
        }

        public override int Share(InputFrame input)
        {
            UnitSignals state = State;
            if ((state.Clock.Step & 1) == 0)
            {
                Advance(_progress + _progressPerPhase);
            }
            else
            {
                FollowTrain(_ceiling);
            }

            // The beat takes the level's lowest two bits, so adding 2 rounds it.
            float level = state.Cab.Lever * _levelPerLeverN / (state.Demand.AvailableN + 1);
            int counts = level <= 0 ? 0 : level < LeadWord.LevelMask ? (int)(level + 2) & LeadWord.LevelMask : LeadWord.LevelMask;
            state.Consist.TractionWishN = counts * _part * state.Demand.AvailableN;
            return _word | counts | (state.Clock.Step >> 1 & LeadWord.BeatMask);
        }

        public override void TakeTurn(InputFrame input)
        {
            int turn = _turn = (_turn + 1) & TurnMask;
            RosterEntry? unit = _next;
            if (turn == TendTurn)
            {
                TendUnit();
            }
            else if (turn == PublishTurn)
            {
                Publish();
            }
            else if (unit == null)
            {
                _next = _roster.First;
                _staging.Decide(State.Cab.Lever * _askPerLeverN / (State.Demand.AvailableN + 1), _progress == Done && _running == _roster.Running);
            }
            else
            {
                _next = unit.Next;
                if (unit.Index > 0)
                {
                    _roster.Read(unit, input.Bus[unit.Index]);
                }
                else
                {
                    _roster.Enter(unit, Roster.LeadRating, unit.Word = Fitness.Report);
                }

                _staging.Consider(unit);
            }
        }

        public override void Watch()
        {
            if (State.Cab.Lever > _callAboveLever)
            {
                CallAll();
            }
            else
            {
                Motors.Watch();
            }
        }

        public override void CallRoll(InputFrame input)
        {
            if (_rollCall)
            {
                TakeTurn(input);
            }
        }

        private void Advance(float progress)
        {
            int counts = (int)(_progress = progress < Done ? progress : Done);
            _levelPerLeverN = _askN / (_capacityFrom + (_capacityPerCount * counts));
            _part = _partTo - (_partPerCount * (LeadWord.ProgressMask - counts));
            _word = _plan | (counts << LeadWord.ProgressShift);
        }

        /// <summary>
        /// The lever asks for more than the running units have. All are called, and the handover jumps to where the
        /// running ones keep their present force and the others give the rest.
        /// </summary>
        private void CallAll()
        {
            UnitSignals state = State;
            _staging.CallAll();
            float capacity = Retarget();
            float presentLever = (state.Demand.ForceN + state.Consist.OtherUnitsForceN) / MaxForceN;
            float lever = state.Demand.Braking ? 0 : presentLever < _callAboveLever ? presentLever : _callAboveLever;
            float perCount = lever * _capacityPerCount;
            Advance(perCount > 0 ? _progress + 1 + (capacity * (state.Cab.Lever - lever) / perCount) : Done);
            _callAboveLever = _progress < Done ? state.Cab.Lever : Numbers.Huge;
        }

        /// <summary>Aims the handover at the roster's running units, and begins a new one if they are others. Returns the capacity now.</summary>
        private float Retarget()
        {
            int running = _roster.Running;
            float capacity = _capacityFrom + (_capacityPerCount * (int)_progress);
            if (running != _running)
            {
                // A unit that has failed has nothing to hand over.
                _progress = (_running & ~_roster.Fit) != 0 ? Done : 0;
                _running = running;
                _capacityFrom = capacity;
                _partFrom = _part;
            }

            // The 1 keeps a train with no fit unit from dividing by nothing.
            _capacityPerCount = (_roster.RunningCapacity + 1 - _capacityFrom) * (1 / Done);
            _partTo = (running & 1) * Fitness.Part * (1 / LeadWord.FullLevel);
            _partPerCount = (_partTo - _partFrom) * (1 / Done);
            _plan = (running << LeadWord.RunningShift) | _ceilingBits;
            State.Consist.IdleReasons = (~running & 1) * StandbyReasons;
            return capacity;
        }

        /// <summary>Brings what the steps work from up to date with the roster and the speed.</summary>
        private void Publish()
        {
            UnitSignals state = State;
            Roster roster = _roster;
            float leverPerCapacity = (state.Demand.AvailableN + 1) / _askPerLeverN;
            float ceiling = _ceiling = roster.Rating * leverPerCapacity;
            _ceilingBits = (ceiling < 1 ? (int)((ceiling * LeadWord.CeilingMask) + 0.5f) : LeadWord.CeilingMask) << LeadWord.CeilingShift;
            _askN = state.Faults.TractionInhibited ? 0 : _askPerLeverN * LeadWord.FullLevel;

            float capacity = Retarget();
            _callAboveLever = _running == roster.Fit && _progress == Done ? Numbers.Huge
                : state.Motion.AtRest ? 0
                : (capacity < roster.RunningCapacity ? capacity : roster.RunningCapacity) * leverPerCapacity;
            _rollCall = _rollCall && state.Clock.Step < _rollCallSteps;
        }
    }
}
