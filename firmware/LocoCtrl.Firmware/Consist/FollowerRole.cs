using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// A unit behind the lead. It pulls only while both the lead's word and the lever's train line ask for traction,
    /// and it brakes on the train line alone.
    /// </summary>
    internal sealed class FollowerRole : ConsistRole
    {
        private const float SilenceS = 0.5f;

        /// <summary>With a long step, fewer words than this could all be lost by chance.</summary>
        private const int SilentWords = 24;

        /// <summary>Units do not all start at the same instant, so the first word is waited for longer.</summary>
        private const float FirstWordS = 2;

        private readonly FaultLatch _faults;
        private readonly int _bit;
        private readonly int _silenceSteps;
        private int _deafAtStep;
        private int _word;
        private int _running;
        private int _report;

        // This unit's part in the sharing, from 0 on standby to 1. It is reckoned back from the handover's end, so that it ends at 0 exactly.
        private float _weight;
        private float _weightTo;
        private float _weightPerCount;

        /// <summary>Turns the lead's level into a part of the rated force; 0 while the lead is not heard.</summary>
        private float _partPerCount = 1 / LeadWord.FullLevel;

        public FollowerRole(ControllerParameters parameters, UnitSignals state, FaultLatch faults)
            : base(parameters, state)
        {
            _faults = faults;
            _bit = 1 << (int)parameters[Parameter.UnitIndex];
            _silenceSteps = (int)Numbers.Max(SilentWords, parameters.StepsIn(SilenceS));
            _deafAtStep = parameters.StepsIn(FirstWordS);
            _report = Fitness.Report;
        }

        public override int Share(InputFrame input)
        {
            UnitSignals state = State;
            int word = input.Bus[0];
            if (word >> LeadWord.RunningShift != _running)
            {
                BeginHandover(word);
            }
            else if ((state.Clock.Step & 1) == 0)
            {
                _weight = _weightTo - (_weightPerCount * (~word >> LeadWord.ProgressShift & LeadWord.ProgressMask));
                if (word != _word)
                {
                    _word = word;
                    _deafAtStep = state.Clock.Step + _silenceSteps;
                }
            }
            else
            {
                FollowTrain((word & (LeadWord.CeilingMask << LeadWord.CeilingShift)) * (1f / (LeadWord.CeilingMask << LeadWord.CeilingShift)));
            }

            state.Consist.TractionWishN = state.Cab.Lever > 0 ? (word & LeadWord.LevelMask) * _partPerCount * _weight * state.Demand.AvailableN : 0;
            return _report | (int)(state.Demand.AvailableN * (1 / UnitWord.NewtonsPerCount));
        }

        public override void TakeTurn(InputFrame input)
        {
            TendUnit();
            if (State.Clock.Step - _deafAtStep > 0)
            {
                // The lead may still hear this unit, and must not count on it.
                _deafAtStep = State.Clock.Step;
                _partPerCount = 0;
                _report = Fitness.Report & UnitWord.BeatBits;
                _faults.Raise(FaultCode.BusLost);
                State.Consist.IdleReasons = FaultReasons;
            }
            else
            {
                _partPerCount = Fitness.Part * (1 / LeadWord.FullLevel);
                _report = Fitness.Report;

                // Before the first word, nobody has been sent to rest.
                State.Consist.IdleReasons = (_running & _bit) != 0 || _running == 0 ? 0 : StandbyReasons;
                if (Fitness.Part == 0)
                {
                    State.Consist.IdleReasons = FaultReasons;
                    _faults.Raise(FaultCode.UnitLost);
                }
            }
        }

        private void BeginHandover(int word)
        {
            _running = word >> LeadWord.RunningShift;
            _weightTo = (_running & _bit) != 0 ? 1 : 0;
            _weightPerCount = (_weightTo - _weight) * (1f / LeadWord.ProgressMask);
            _weight += _weightPerCount * (word >> LeadWord.ProgressShift & LeadWord.ProgressMask);
        }
    }
}
