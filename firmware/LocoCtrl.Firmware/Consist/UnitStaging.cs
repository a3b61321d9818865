namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Chooses which units run: enough for each to be comfortable and no more. The one with the fewest running hours
    /// is the first to join, and the one with the most the first to leave.
    /// </summary>
    internal sealed class UnitStaging
    {
        /// <summary>A unit leaves only after the demand has been this far under what would bring it back, for this long.</summary>
        private const float Hysteresis = 0.85f;
        private const float CalmS = 20;

        /// <summary>A start has all its units: the rail is not known yet.</summary>
        private const float StartingMps = 0.5f;

        private readonly UnitSignals _state;
        private readonly Roster _roster;
        private readonly bool _enabled;
        private readonly int _calmSteps;
        private readonly int _rotationSteps;
        private int _calmSinceStep;

        // Found in the present pass over the roster.
        private RosterEntry? _freshest;
        private RosterEntry? _mostWorn;
        private RosterEntry? _spare;
        private int _news;

        /// <summary>How much of their comfort the running units could do without, as the pass began.</summary>
        private float _spareComfort;

        public UnitStaging(ControllerParameters parameters, UnitSignals state, Roster roster)
        {
            _state = state;
            _roster = roster;
            _enabled = parameters[Parameter.Staging] != 0;
            _calmSteps = parameters.StepsIn(CalmS);
            _rotationSteps = parameters.StepsIn(parameters[Parameter.RotationS]);
        }

        /// <summary>Called for each unit in a pass over the roster.</summary>
        public void Consider(RosterEntry unit)
        {
            int steps = _state.Clock.Step - unit.SeenAtStep;
            unit.SeenAtStep = _state.Clock.Step;
            if (unit.Capacity == 0)
            {
                return;
            }

            if ((_roster.Running & unit.Bit) == 0)
            {
                if (_freshest == null || unit.RunningSteps - _freshest.RunningSteps < 0)
                {
                    _freshest = unit;
                }

                return;
            }

            int worn = unit.RunningSteps += steps;
            _news |= unit.Word;
            if (_mostWorn == null || worn - _mostWorn.RunningSteps > 0)
            {
                _mostWorn = unit;
            }

            if (unit.Comfort < _spareComfort && (_spare == null || worn - _spare.RunningSteps > 0))
            {
                _spare = unit;
            }
        }

        /// <summary>Ends a pass, and changes the roster's running units where that is called for.</summary>
        /// <param name="asked">The train's demand, in the roster's measure.</param>
        /// <param name="settled">No handover is under way.</param>
        public void Decide(float asked, bool settled)
        {
            UnitSignals state = _state;
            Roster roster = _roster;
            RosterEntry? freshest = _freshest;
            RosterEntry? worn = _mostWorn;
            bool starting = state.Cab.Lever > 0 && state.Motion.AbsSpeedMps < StartingMps;
            if (!_enabled || starting || (_news & UnitWord.Slipping) != 0)
            {
                CallAll();
            }
            else if (_spare != null && asked < Hysteresis * (roster.RunningComfort - _spare.Comfort))
            {
                if (settled && state.Clock.Step - _calmSinceStep > _calmSteps)
                {
                    roster.Switch(_spare.Bit, -_spare.Capacity, -_spare.Comfort);
                }
            }
            else
            {
                _calmSinceStep = state.Clock.Step;
                if (settled && freshest != null && worn != null)
                {
                    if (asked > roster.RunningComfort)
                    {
                        roster.Switch(freshest.Bit, freshest.Capacity, freshest.Comfort);
                    }
                    else if (worn.RunningSteps - freshest.RunningSteps > _rotationSteps
                        && asked <= roster.RunningComfort - worn.Comfort + freshest.Comfort)
                    {
                        roster.Switch(worn.Bit | freshest.Bit, freshest.Capacity - worn.Capacity, freshest.Comfort - worn.Comfort);
                    }
                }
            }

            _freshest = _mostWorn = _spare = null;
            _news = 0;
            _spareComfort = roster.RunningComfort - (asked > 0 ? asked * (1 / Hysteresis) : 0);
        }

        public void CallAll()
        {
            _roster.RunAll();
            _calmSinceStep = _state.Clock.Step;

            // It was found among the units that were resting.
            _freshest = null;
        }
    }
}
