namespace LocoCtrl.Firmware
{
    /// <summary>
    /// The lead's list of the train's units, one of which is looked at in a turn. Each force is held as a multiple of
    /// the lead's own rating at that moment, so that among like units it does not go stale as the speed changes, and
    /// as a whole number, so that the sums can be kept by differences and never drift.
    /// </summary>
    internal sealed class Roster
    {
        public const int LeadRating = 4096;

        /// <summary>Keeps the sums within 32 bits where the lead's own force fades to nothing.</summary>
        private const float MostRating = 1000f * LeadRating;
        private const float SilenceS = 1;
        private const float FirstWordS = 2;

        public readonly RosterEntry First;

        /// <summary>A bit per unit: those that are to run, and those that can pull.</summary>
        public int Running;
        public int Fit;

        // Sums over the fit units, and over the running ones.
        public int Rating;
        public int RunningCapacity;
        public int RunningComfort;

        private readonly UnitSignals _state;
        private readonly FaultLatch _faults;
        private readonly int _silenceSteps;
        private int _restingCapacity;
        private int _restingComfort;

        public Roster(ControllerParameters parameters, UnitSignals state, FaultLatch faults)
        {
            _state = state;
            _faults = faults;
            _silenceSteps = parameters.StepsIn(SilenceS);
            int count = (int)parameters[Parameter.UnitCount];
            float othersN = Numbers.Max(0, parameters[Parameter.TrainForceN] - parameters[Parameter.MaxForceN]);
            int othersRating = (int)(LeadRating * othersN / parameters[Parameter.MaxForceN] / (count - 1));
            RosterEntry? next = null;
            for (int i = count - 1; i >= 0; i--)
            {
                next = new RosterEntry(i) { Next = next, SilentAtStep = parameters.StepsIn(FirstWordS) };
                Rating += next.Rating = next.Capacity = next.Comfort = i == 0 ? LeadRating : othersRating;
            }

            First = next!;
            RunningCapacity = RunningComfort = Rating;
            Running = Fit = (1 << count) - 1;
        }

        /// <summary>Takes in the last word from a follower.</summary>
        public void Read(RosterEntry unit, int word)
        {
            int step = _state.Clock.Step;
            if (word != unit.Word)
            {
                unit.SilentAtStep = step + _silenceSteps;
            }
            else if (step - unit.SilentAtStep > 0)
            {
                unit.SilentAtStep = step;
                Strike(unit);
                return;
            }

            // A controller that is starting, or starting again, has no force to report yet.
            unit.Word = word;
            float rating = (word & UnitWord.ForceMask) * (UnitWord.NewtonsPerCount * LeadRating) / (_state.Demand.AvailableN + 1);
            if (rating > 0)
            {
                Enter(unit, (int)(rating < MostRating ? rating : MostRating), word);
            }
        }

        /// <summary>Takes in a unit's rating, and the fitness and comfort that its word gives.</summary>
        public void Enter(RosterEntry unit, int rating, int word)
        {
            int fitness = word >> UnitWord.FitnessShift & UnitWord.FitnessMask;
            if (fitness == 0)
            {
                Strike(unit);
                return;
            }

            int capacity = rating * fitness / UnitWord.FitnessMask;
            int comfort = capacity * (word >> UnitWord.ComfortShift & UnitWord.ComfortMask) / UnitWord.ComfortMask;
            Fit |= unit.Bit;
            Rating += rating - unit.Rating;
            if ((Running & unit.Bit) != 0)
            {
                RunningCapacity += capacity - unit.Capacity;
                RunningComfort += comfort - unit.Comfort;
            }
            else
            {
                _restingCapacity += capacity - unit.Capacity;
                _restingComfort += comfort - unit.Comfort;
            }

            unit.Rating = rating;
            unit.Capacity = capacity;
            unit.Comfort = comfort;
        }

        /// <summary>Sends running units to rest and resting ones to run.</summary>
        /// <param name="units">Their bits.</param>
        /// <param name="capacity">What the running units gain by it.</param>
        /// <param name="comfort">The same in comfort.</param>
        public void Switch(int units, int capacity, int comfort)
        {
            Running ^= units;
            RunningCapacity += capacity;
            RunningComfort += comfort;
            _restingCapacity -= capacity;
            _restingComfort -= comfort;
        }

        public void RunAll()
        {
            Running = Fit;
            RunningCapacity += _restingCapacity;
            RunningComfort += _restingComfort;
            _restingCapacity = _restingComfort = 0;
        }

        private void Strike(RosterEntry unit)
        {
            _faults.Raise(unit == First ? FaultCode.UnitLost : FaultCode.UnitDropped);
            if ((Running & unit.Bit) != 0)
            {
                Switch(unit.Bit, -unit.Capacity, -unit.Comfort);
            }

            Fit &= ~unit.Bit;
            Rating -= unit.Rating;
            _restingCapacity -= unit.Capacity;
            _restingComfort -= unit.Comfort;
            unit.Rating = unit.Capacity = unit.Comfort = 0;
        }
    }
}
