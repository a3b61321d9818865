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

        /// <summary>A bit per unit: those that are to run, those that can pull, and those not heard from yet.</summary>
        public int Running;
        public int Fit;
        public int Unheard;

        // Sums over all units, and over the running ones.
        public int Rating;
        public int Capacity;
        public int Comfort;
        public int RunningCapacity;
        public int RunningComfort;

        private readonly UnitState _state;
        private readonly FaultLatch _faults;
        private readonly int _silenceSteps;

        public Roster(ControllerParameters parameters, UnitState state, FaultLatch faults)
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
            Capacity = Comfort = RunningCapacity = RunningComfort = Rating;
            Running = Fit = Unheard = (1 << count) - 1;
        }

        /// <summary>Takes in the last word from a unit.</summary>
        public void Read(RosterEntry unit, int word)
        {
            int step = _state.Step;
            int fitness = word >> UnitWord.FitnessShift & UnitWord.FitnessMask;
            if (word != unit.Word)
            {
                unit.Word = word;
                unit.SilentAtStep = step + _silenceSteps;
            }
            else if (step - unit.SilentAtStep > 0)
            {
                unit.SilentAtStep = step;
                Strike(unit, FaultCode.UnitSilent);
                return;
            }

            // A controller that is starting, or starting again, has no force to report yet.
            if ((word & UnitWord.ForceMask) == 0)
            {
                return;
            }

            if (fitness == 0)
            {
                Strike(unit, FaultCode.UnitLost);
                return;
            }

            float rating = (word & UnitWord.ForceMask) * (UnitWord.NewtonsPerCount * LeadRating) / (_state.AvailableN + 1);
            Fit |= unit.Bit;
            Enter(unit, (int)(rating < MostRating ? rating : MostRating), fitness);
        }

        /// <summary>Takes one unit out of the running ones and puts another in. Either may be null.</summary>
        public void Exchange(RosterEntry? leaving, RosterEntry? joining)
        {
            if (leaving != null)
            {
                Running &= ~leaving.Bit;
                RunningCapacity -= leaving.Capacity;
                RunningComfort -= leaving.Comfort;
            }

            if (joining != null)
            {
                Running |= joining.Bit;
                RunningCapacity += joining.Capacity;
                RunningComfort += joining.Comfort;
            }
        }

        public void RunAll()
        {
            Running = Fit;
            RunningCapacity = Capacity;
            RunningComfort = Comfort;
        }

        private void Strike(RosterEntry unit, FaultCode code)
        {
            _faults.Raise(code);
            Fit &= ~unit.Bit;
            Enter(unit, 0, 0);
        }

        private void Enter(RosterEntry unit, int rating, int fitness)
        {
            int capacity = rating * fitness / UnitWord.FitnessMask;
            int comfort = capacity * (unit.Word >> UnitWord.ComfortShift & UnitWord.ComfortMask) / UnitWord.ComfortMask;
            Unheard &= ~unit.Bit;
            Rating += rating - unit.Rating;
            Capacity += capacity - unit.Capacity;
            Comfort += comfort - unit.Comfort;
            if ((Running & unit.Bit) != 0)
            {
                RunningCapacity += capacity - unit.Capacity;
                RunningComfort += comfort - unit.Comfort;
            }

            unit.Rating = rating;
            unit.Capacity = capacity;
            unit.Comfort = comfort;
        }
    }
}
