namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Switches off the motors that a light demand does not need. A motor loses some power however little it pulls,
    /// and more with the square of its force, so there is a best number of them. Motors on one feed go together.
    /// </summary>
    internal sealed class MotorStaging
    {
        /// <summary>A feed is switched off only after the demand has been this far under what would bring it back, for this long.</summary>
        private const float Hysteresis = 0.85f;
        private const float CalmS = 10;

        /// <summary>The part of the demand that a leaving feed gives up in a turn. The allocator makes that up within two steps.</summary>
        private const float ShedPerTurn = 0.03f;

        /// <summary>A joining motor is let up to its rating in this time, which is within what the guard allows.</summary>
        private const float JoinS = 0.3f;

        /// <summary>A start has all its motors: the rail is not known yet.</summary>
        private const float StartingMps = 0.5f;

        private readonly UnitSignals _state;
        private readonly Staging _staging;
        private readonly UnitFitness _fitness;
        private readonly bool _enabled;
        private readonly int _allMotors;
        private readonly int _allAxles;
        private readonly int _calmSteps;
        private readonly float _bestN;
        private readonly float _steadyN;
        private readonly float _ratedW;
        private readonly float _joinPerStepN;

        // The running feeds are a stretch of a ring. The one that has run longest leaves first, which evens out their hours.
        private MotorFeed _oldest;
        private MotorFeed _newest;
        private int _axles;
        private int _calmSinceStep;
        private bool _slipped;

        /// <summary>A demand above this needs resting motors at once.</summary>
        private float _callAboveN = Numbers.Huge;
        private float _shedPerTurn;
        private bool _joining;

        public MotorStaging(ControllerParameters parameters, UnitSignals state, UnitFitness fitness)
        {
            _state = state;
            _staging = state.Staging;
            _fitness = fitness;
            _calmSteps = parameters.StepsIn(CalmS);
            _bestN = parameters[Parameter.AxleBestForceN];
            _steadyN = Numbers.Min(parameters[Parameter.AxleForceN], parameters[Parameter.AxleContinuousForceN]);
            _ratedW = parameters[Parameter.AxlePowerW];
            _joinPerStepN = parameters[Parameter.AxleForceN] * parameters.StepS / JoinS;
            _oldest = _newest = MotorFeed.Ring(state.Axles);
            _enabled = parameters[Parameter.Staging] != 0 && _oldest.Next != _oldest;
            _allMotors = state.Faults.HealthyMotors;
            for (_axles = _oldest.Axles; _newest.Next != _oldest; _axles += _newest.Axles)
            {
                _newest = _newest.Next;
            }

            _allAxles = _axles;
        }

        public void Update()
        {
            UnitSignals state = _state;

            // One cut proves little, least of all on a rising force, unless it is resting motors that have led to it.
            bool slipping = state.Allocation.AdhesionLimited && !state.Demand.Braking && state.Demand.Reason != CutReason.Jerk;
            if (slipping && (_slipped || _axles < _allAxles))
            {
                _fitness.NoteSlip();
            }

            _slipped = slipping;
            if (!_enabled)
            {
                return;
            }

            float demandN = state.Demand.ForceN;
            if (slipping || state.Demand.Braking || demandN == 0 || state.Faults.AxleCodes != 0 || state.Motion.AbsSpeedMps < StartingMps)
            {
                CallAll();
            }
            else if (_joining)
            {
                // The next plan waits for them.
            }
            else if (_staging.Moving != 0)
            {
                Shed();
            }
            else
            {
                Plan(demandN);
            }
        }

        /// <summary>Calls the resting motors that the brake or a rising demand cannot wait a turn for.</summary>
        public void Watch()
        {
            UnitSignals state = _state;
            if (_axles < _allAxles && (state.Cab.Lever < 0 || (!_joining && state.Demand.ForceN > _callAboveN)))
            {
                CallAll();
            }
        }

        /// <summary>Lets joining motors in no faster than they can follow, or the others would be relieved too soon.</summary>
        public void Join()
        {
            UnitSignals state = _state;
            if (_joining && (state.Cab.Lever < 0 || (_staging.MovingN += _joinPerStepN) * _axles > state.Demand.ForceN))
            {
                _staging.Moving = 0;
                _joining = false;
                _callAboveN = state.Demand.ForceN * (1 / Hysteresis);
            }
        }

        private void Plan(float demandN)
        {
            UnitSignals state = _state;
            float mostN = state.Motion.AbsSpeedMps * _steadyN > _ratedW ? _ratedW / state.Motion.AbsSpeedMps : _steadyN;
            float easyN = UnitFitness.Headroom * (_fitness.GripN < mostN ? _fitness.GripN : mostN);
            int axles = _axles;
            MotorFeed next = _newest.Next;

            // The losses on m and on n axles are equal where the demand is the best force times the root of m n.
            if (next != _oldest && (demandN > easyN * axles || demandN * demandN > _bestN * _bestN * axles * (axles + next.Axles)))
            {
                _newest = next;
                _axles += next.Axles;
                BeginJoin(next.Motors);
                return;
            }

            int fewer = axles - _oldest.Axles;
            float raisedN = demandN * (1 / Hysteresis);
            if (raisedN > easyN * fewer || raisedN * raisedN > _bestN * _bestN * axles * fewer)
            {
                _calmSinceStep = state.Clock.Step;
            }
            else if (state.Clock.Step - _calmSinceStep > _calmSteps)
            {
                _staging.Moving = _oldest.Motors;
                _staging.MovingN = raisedN / axles;
                _shedPerTurn = ShedPerTurn / _oldest.Axles;
                _oldest = _oldest.Next;
                _axles = fewer;
            }

            _callAboveN = mostN * _axles;
        }

        private void Shed()
        {
            Staging staging = _staging;
            if ((staging.MovingN -= _shedPerTurn * _state.Demand.ForceN) <= 0)
            {
                staging.Wanted &= ~staging.Moving;
                staging.Moving = 0;
            }
        }

        private void CallAll()
        {
            _calmSinceStep = _state.Clock.Step;
            if (_axles < _allAxles)
            {
                _oldest = _newest.Next;
                _axles = _allAxles;
                BeginJoin(_staging.Moving | (_allMotors & ~_state.Staging.Wanted));
            }
        }

        private void BeginJoin(int motors)
        {
            // Motors that were only on their way out come back from the force that they still have.
            Staging staging = _staging;
            staging.MovingN = (motors & ~staging.Wanted) != 0 ? 0 : staging.MovingN;
            staging.Moving = motors;
            staging.Wanted |= motors;
            _joining = true;
            _calmSinceStep = _state.Clock.Step;
        }
    }
}
