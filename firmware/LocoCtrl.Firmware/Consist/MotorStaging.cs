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

        private readonly UnitState _state;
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

        /// <summary>The motors that are leaving or joining, and the force that they are held to meanwhile.</summary>
        private int _moving;
        private float _movingN;
        private float _shedPerTurn;
        private bool _joining;

        public MotorStaging(ControllerParameters parameters, UnitState state, UnitFitness fitness)
        {
            _state = state;
            _fitness = fitness;
            _calmSteps = parameters.StepsIn(CalmS);
            _bestN = parameters[Parameter.AxleBestForceN];
            _steadyN = Numbers.Min(parameters[Parameter.AxleForceN], parameters[Parameter.AxleContinuousForceN]);
            _ratedW = parameters[Parameter.AxlePowerW];
            _joinPerStepN = parameters[Parameter.AxleForceN] * parameters.StepS / JoinS;
            _oldest = _newest = MotorFeed.Ring(state.Axles);
            _enabled = parameters[Parameter.Staging] != 0 && _oldest.Next != _oldest;
            _allMotors = state.HealthyMotors;
            for (_axles = _oldest.Axles; _newest.Next != _oldest; _axles += _newest.Axles)
            {
                _newest = _newest.Next;
            }

            _allAxles = _axles;
        }

        public void Update()
        {
            UnitState state = _state;

            // One cut proves little, least of all on a rising force, unless it is resting motors that have led to it.
            bool slipping = state.AdhesionLimited && !state.Braking && state.DemandReason != CutReason.Jerk;
            if (slipping && (_slipped || _axles < _allAxles))
            {
                _fitness.NoteSlip();
            }

            _slipped = slipping;
            if (!_enabled)
            {
                return;
            }

            float demandN = state.DemandN;
            if (slipping || state.Braking || demandN == 0 || state.AxleFaults != 0 || state.AbsSpeedMps < StartingMps)
            {
                CallAll();
            }
            else if (_moving != 0)
            {
                Shed();
            }
            else
            {
                Plan(demandN);
            }
        }

        /// <summary>The brake is applied, or the demand has passed what the running motors can give, or some are joining.</summary>
        public void Hurry()
        {
            UnitState state = _state;
            if (!_joining || (state.Lever < 0 && _axles < _allAxles))
            {
                CallAll();
            }
            else if (state.Lever < 0 || (_movingN += _joinPerStepN) * _axles > state.DemandN)
            {
                Release();
            }
            else
            {
                Raise();
            }
        }

        private void Plan(float demandN)
        {
            UnitState state = _state;
            float mostN = state.AbsSpeedMps * _steadyN > _ratedW ? _ratedW / state.AbsSpeedMps : _steadyN;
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
                _calmSinceStep = state.Step;
            }
            else if (state.Step - _calmSinceStep > _calmSteps)
            {
                _moving = _oldest.Motors;
                _movingN = raisedN / axles;
                _shedPerTurn = ShedPerTurn / _oldest.Axles;
                _oldest = _oldest.Next;
                _axles = fewer;
                state.TurnBelowLever = 0;
            }

            state.TurnAboveN = _axles < _allAxles ? mostN * _axles : Numbers.Huge;
        }

        private void Shed()
        {
            UnitState state = _state;
            float capN = _movingN -= _shedPerTurn * state.DemandN;
            for (Axle? axle = state.FirstAxle; axle != null; axle = axle.Next)
            {
                if ((_moving >> axle.Index & 1) != 0)
                {
                    axle.StagedCapN = axle.DriveCapN = axle.CapN = capN > 0 ? capN : 0;
                }
            }

            if (capN <= 0)
            {
                state.WantedMotors &= ~_moving;
                _moving = 0;
            }
        }

        private void CallAll()
        {
            _calmSinceStep = _state.Step;
            if (_axles < _allAxles)
            {
                _oldest = _newest.Next;
                _axles = _allAxles;
                BeginJoin(_moving | (_allMotors & ~_state.WantedMotors));
            }
        }

        private void BeginJoin(int motors)
        {
            UnitState state = _state;
            _moving = motors;
            _movingN = 0;
            _joining = true;
            _calmSinceStep = state.Step;
            state.WantedMotors |= motors;

            // Joining takes the turn of every step until it is done, a few steps at most.
            state.TurnAboveN = -1;
        }

        /// <summary>Lets the joining motors in no faster than they can follow, or the others would be relieved too soon.</summary>
        private void Raise()
        {
            int moving = _moving & _state.HealthyMotors;
            float capN = _movingN;
            for (Axle? axle = _state.FirstAxle; axle != null; axle = axle.Next)
            {
                if ((moving & 1) != 0 && axle.StagedCapN < capN)
                {
                    axle.StagedCapN = axle.DriveCapN = axle.CapN = capN;
                }

                moving >>= 1;
            }
        }

        private void Release()
        {
            UnitState state = _state;
            int moving = _moving;
            float capN = _steadyN;
            for (Axle? axle = state.FirstAxle; axle != null; axle = axle.Next)
            {
                if ((moving & 1) != 0)
                {
                    // MotorLimits finds the true cap in the axle's next turn.
                    axle.StagedCapN = Numbers.Huge;
                    axle.DriveCapN = axle.DriveIsolated ? 0 : capN;
                    axle.CapN = state.Braking ? axle.BrakeCapN : axle.DriveCapN;
                }

                moving >>= 1;
            }

            _moving = 0;
            _joining = false;
            state.TurnAboveN = Numbers.Huge;
            state.TurnBelowLever = -Numbers.Huge;
            if (_axles < _allAxles)
            {
                state.TurnAboveN = state.DemandN * (1 / Hysteresis);
                state.TurnBelowLever = 0;
            }
        }
    }
}
