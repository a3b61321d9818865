namespace LocoCtrl.Firmware
{
    /// <summary>Takes stock of what this unit can give, and of how much it would like to be asked for.</summary>
    internal sealed class UnitFitness
    {
        /// <summary>Running units and motors keep this far inside what they can give, to have something in hand.</summary>
        public const float Headroom = 0.9f;

        /// <summary>After a slip, motors are planned to pull with this part of the force at which it happened.</summary>
        private const float GripMargin = 0.8f;

        /// <summary>The time in which that memory fades by a motor's whole rating. A shorter one would try the same rail again and again.</summary>
        private const float GripMemoryS = 900;
        private const float SlipNewsS = 3;

        // A unit that gives less than it is asked for claims less, so that the others make it up. It does so slowly,
        // because the lead hears of it late, and never under a half, so that the top level still asks for everything.
        private const float ShortBelow = 0.9f;
        private const float ClaimPerS = 0.02f;
        private const float LeastClaim = 0.52f;
        private const float FullLever = 0.98f;

        /// <summary>The unit's word, without its force.</summary>
        public int Report = (UnitWord.FitnessMask << UnitWord.FitnessShift) | (UnitWord.ComfortMask << UnitWord.ComfortShift);

        /// <summary>The fitness as reported, from 0 to 1.</summary>
        public float Part = 1;

        /// <summary>What one driven axle is trusted to put down on this rail.</summary>
        public float GripN;

        private readonly UnitSignals _state;
        private readonly float _maxForceN;
        private readonly float _powerW;
        private readonly float _bestForceN;
        private readonly float _axleForceN;
        private readonly float _partPerAxle;
        private readonly float _gripPerStepN;
        private readonly float _claimPerStep;
        private readonly int _slipNewsSteps;
        private readonly byte[] _axlesIn = new byte[Hal.OutputBits.DriveEnableMask + 1];
        private float _claim = 1;
        private int _slipNewsLeft;
        private int _lastStep;

        public UnitFitness(ControllerParameters parameters, UnitSignals state)
        {
            _state = state;
            _maxForceN = parameters[Parameter.MaxForceN];
            _powerW = parameters[Parameter.PowerW];
            _bestForceN = parameters[Parameter.BestForceN];
            GripN = _axleForceN = parameters[Parameter.AxleForceN];
            _partPerAxle = Numbers.Min(_axleForceN / _maxForceN, parameters[Parameter.AxlePowerW] / _powerW);
            _gripPerStepN = _axleForceN * parameters.StepS / GripMemoryS;
            _claimPerStep = ClaimPerS * parameters.StepS;
            _slipNewsSteps = parameters.StepsIn(SlipNewsS);
            for (int motors = 1; motors < _axlesIn.Length; motors++)
            {
                _axlesIn[motors] = (byte)(_axlesIn[motors >> 1] + (motors & 1));
            }
        }

        /// <summary>For a step in which slip control holds the traction back.</summary>
        public void NoteSlip()
        {
            UnitSignals state = _state;
            int axles = _axlesIn[state.Faults.HealthyMotors & state.Staging.Wanted];
            if (GripMargin * state.Allocation.TotalN < GripN * axles)
            {
                GripN = GripMargin * state.Allocation.TotalN / axles;
            }

            _slipNewsLeft = _slipNewsSteps;
        }

        public void Update()
        {
            UnitSignals state = _state;
            int steps = state.Clock.Step - _lastStep;
            _lastStep = state.Clock.Step;
            if (GripN < _axleForceN)
            {
                GripN += _gripPerStepN * steps;
            }

            float claim = _claim + (_claimPerStep * (state.Allocation.TotalN < ShortBelow * state.Demand.ForceN && !state.Demand.Braking ? -steps : steps));
            _claim = claim = claim > 1 || state.Cab.Lever > FullLever ? 1 : claim < LeastClaim ? LeastClaim : claim;
            int axles = state.Faults.TractionInhibited ? 0 : _axlesIn[state.Faults.HealthyMotors];
            float health = axles * _partPerAxle;
            int fitness = (int)(((health < claim ? health : claim) * UnitWord.FitnessMask) + 0.5f);
            Part = fitness * (1f / UnitWord.FitnessMask);

            float comfortN = GripN * axles < _bestForceN ? GripN * axles : _bestForceN;
            float comfort = comfortN / ((Part * state.Demand.AvailableN) + 1);
            Report = ((Report & UnitWord.BeatBits) + (1 << UnitWord.BeatShift))
                | (fitness << UnitWord.FitnessShift)
                | ((int)(((comfort < Headroom ? comfort : Headroom) * UnitWord.ComfortMask) + 0.5f) << UnitWord.ComfortShift);
            if (_slipNewsLeft > 0)
            {
                _slipNewsLeft -= steps;
                Report |= UnitWord.Slipping;
            }
        }
    }
}
