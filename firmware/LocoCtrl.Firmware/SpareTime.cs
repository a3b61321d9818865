using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Hands out what a step has left for the work that can wait. One long job takes it all, and the stages then leave
    /// out what they can; otherwise they go first, and the axles' short jobs have the rest.
    /// </summary>
    internal sealed class SpareTime
    {
        private const int StepsPerHold = 3;

        private readonly UnitState _state;
        private readonly FaultLatch _faults;
        private readonly ConsistRole? _consist;
        private readonly EnergyManager? _energy;
        private readonly ReferenceSpeed _reference;
        private readonly WitnessChoice _witness;
        private readonly BrakeBlender _brakes;
        private readonly HillHold? _hold;
        private readonly CurrentWatch _currents;
        private readonly SilenceCheck _silence;
        private readonly Housekeeping _housekeeping;
        private readonly bool _hasExtras;
        private int _holdDueStep;
        private bool _holding;
        private bool _shortJobIsNext;
        private bool _lessonIsNext;

        public SpareTime(
            ControllerParameters parameters,
            UnitState state,
            FaultLatch faults,
            WheelFilter filter,
            ReferenceSpeed reference,
            BrakeBlender brakes,
            ConsistRole? consist,
            EnergyManager? energy)
        {
            _state = state;
            _faults = faults;
            _consist = consist;
            _energy = energy;
            _hasExtras = consist != null || energy != null;
            _reference = reference;
            _witness = new WitnessChoice(state);
            _brakes = brakes;
            _hold = parameters[Parameter.Hold] != 0 ? new HillHold(parameters, state, StepsPerHold) : null;
            _currents = new CurrentWatch(state, faults);
            _silence = new SilenceCheck(parameters, state, faults, filter);
            _housekeeping = new Housekeeping(parameters, state, faults, filter);
        }

        /// <summary>Runs a long job if one is due, and returns true if it did.</summary>
        public bool TakeLongJob(InputFrame input)
        {
            UnitState state = _state;
            if (_faults.Pending)
            {
                _faults.Settle(input);
                return true;
            }

            if (state.SilentAxle == null || state.AtRest)
            {
                _silence.Suspect = null;
            }
            else if (_silence.Check(state.SilentAxle, input))
            {
                return true;
            }

            if (state.Step - _holdDueStep >= 0 && (_holding || state.SpeedMps < HillHold.MovingMps || (state.FrictionInUse && !state.Braking)))
            {
                Hold();
                return true;
            }

            if (_reference.FixIsFresh)
            {
                _reference.LearnFromFix();
                return true;
            }

            if (!_hasExtras)
            {
                return false;
            }

            if ((_consist != null && _consist.UseTurn(input)) || (_energy != null && _energy.UseTurn(input)))
            {
                return true;
            }

            // The bus and the store leave no room for a short job beside the stages' own, so the two take turns.
            if ((state.Braking || !state.Gripping) && (_shortJobIsNext = !_shortJobIsNext))
            {
                TakeOneShortJob(input);
                return true;
            }

            return false;
        }

        public void TakeShortJobs(InputFrame input)
        {
            UnitState state = _state;
            _witness.Challenge();
            _currents.Check(input, state.Step);

            // A step with no slip to control, and no brakes to blend, has time for one more, unless it has both bus and store to serve.
            bool light = state.Gripping && !state.AdhesionLimited && !state.Braking;
            if (light && (_consist == null || _energy == null))
            {
                _housekeeping.TakeTurn(input);
            }

            if (!_hasExtras || light)
            {
                TakeOneShortJob(input);
            }
        }

        private void TakeOneShortJob(InputFrame input)
        {
            if ((_state.Gripping || _state.WitnessRolls) && (_lessonIsNext = !_lessonIsNext))
            {
                _reference.Learn();
            }
            else
            {
                _housekeeping.TakeTurn(input);
            }
        }

        /// <summary>The hill hold near rest, and the friction brakes while they hold or empty.</summary>
        private void Hold()
        {
            _holdDueStep = _state.Step + StepsPerHold;
            _holding = _hold != null && _hold.Update();
            if (!_state.Braking && (_state.FrictionInUse || _state.HoldN > 0))
            {
                _brakes.Follow(StepsPerHold);
            }
        }
    }
}
