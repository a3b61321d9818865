namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Standstill, holding brake and hill start, as one machine of <see cref="HoldState"/>s. An unbraked train is held after
    /// the first centimetre of a roll, because the controller knows neither the grade nor the train's mass. Under traction the
    /// brake only ever adds to the tractive effort, so nothing that is stronger is given up for it.
    /// </summary>
    internal sealed class Standstill
    {
        /// <summary>Above this speed forwards there is nothing to hold.</summary>
        private const float MovingMps = 0.3f;

        /// <summary>A roll, as a distance of the wheels, and as a reference speed where they slip.</summary>
        private const float RollM = 0.01f;
        private const float RollMps = 0.1f;

        // A start may sag back this much while slip control finds the rail. A unit in a consist must first take up the slack between the units, so its first tries may sag further.
        private const float SagM = 0.025f;
        private const float SlackM = 0.075f;
        private const float LastSlackWaitS = 3;

        // The brake is let off once traction has stopped rising, however slowly the drive builds it up.
        private const float TrailS = 0.25f;
        private const float SettledFactor = 1.02f;
        private const float ReleaseS = 1;

        // A start that fails is tried again with this much more force, or after a wait that grows by this factor each time.
        private const float RetryFactor = 1.1f;
        private const float FirstWaitS = 1;
        private const float WaitFactor = 3;
        private const float LongestWaitS = 600;

        /// <summary>Braked wheels are first checked for a slide after this long at rest, and then at growing intervals. A start is left longer in peace.</summary>
        private const float FirstCheckS = 0.4f;
        private const float FirstCheckUnderTractionS = 1.2f;
        private const float CheckFactor = 3;

        /// <summary>The wagons' brakes follow the master controller, so the checks begin afresh when it has moved this far.</summary>
        private const float CheckedLever = 0.2f;

        private readonly Hold _hold;
        private readonly AxleSignals _first;
        private readonly AxleSignals _last;
        private readonly Cab _cab;
        private readonly Faults _faults;
        private readonly Motion _motion;
        private readonly Probe _probe;
        private readonly ConsistShare _consist;
        private readonly Demand _demand;
        private readonly bool _enabled;
        private readonly float _periodS;
        private readonly float _metresPerPulse;
        private readonly float _rollM;
        private readonly float _slackM;
        private readonly float _fullN;
        private readonly float _trailGain;
        private int _counts;
        private float _travelM;
        private bool _parked;

        /// <summary>What brake and traction are to hold with together.</summary>
        private float _supportN;
        private float _trailingN;
        private float _retryN;
        private float _waitS;
        private float _waitedS;
        private float _sagM;
        private float _stoodS;
        private float _checkAtS;
        private float _checkedLever;

        public Standstill(
            ControllerParameters parameters, Hold hold, AxleSignals[] axles, Cab cab, Faults faults, Motion motion, Probe probe, ConsistShare consist, Demand demand)
        {
            _hold = hold;
            _first = axles[0];
            _last = axles[axles.Length - 1];
            _cab = cab;
            _faults = faults;
            _motion = motion;
            _probe = probe;
            _consist = consist;
            _demand = demand;
            _enabled = parameters[Parameter.Hold] != 0;
            _periodS = TaskTable.StandstillSteps * parameters.StepS;
            _metresPerPulse = parameters.MetresPerPulse / 2;
            _rollM = Numbers.Max(RollM, 1.2f * parameters.MetresPerPulse);
            _slackM = parameters[Parameter.UnitCount] > 1 ? SlackM : 0;
            _fullN = parameters[Parameter.BrakeForceN];
            _trailGain = parameters.LagGain(TrailS / TaskTable.StandstillSteps);
        }

        /// <summary>Notes the counts, for a controller that wakes or comes back.</summary>
        public void Restart() => _counts = _first.Wheel.Count + _last.Wheel.Count;

        public void Update()
        {
            Hold hold = _hold;

            // A unit on standby goes by what the others pull with in its stead.
            float tractionN = _demand.Braking ? 0 : _consist.IdleReasons == 0 ? _demand.ForceN : _demand.ForceN + _consist.OtherUnitsForceN;
            bool settled = tractionN > 0 && tractionN < _trailingN * SettledFactor;
            _trailingN += (tractionN - _trailingN) * _trailGain;
            bool rolled = HasRolled();
            HoldState state = hold.State = Next(hold.State, rolled, settled && (tractionN > _retryN || (_waitedS += _periodS) > _waitS), tractionN);
            if (state < HoldState.Holding)
            {
                _supportN = 0;
            }
            else if (state == HoldState.Starting)
            {
                _supportN -= _fullN * _periodS * (_motion.SpeedMps > RollMps ? 4 / ReleaseS : 1 / ReleaseS);
            }
            else if (rolled || _cab.Lever == 0)
            {
                _supportN = tractionN + _fullN;
            }

            float brakeN = _supportN - tractionN;
            hold.BrakeN = brakeN < 0 ? 0 : brakeN < _fullN ? brakeN : _fullN;
            TimeChecks();
        }

        private HoldState Next(HoldState state, bool rolled, bool ready, float tractionN)
        {
            bool moving = _motion.SpeedMps > MovingMps;
            if (state == HoldState.Running || _cab.Lever < 0 || !_enabled)
            {
                // Under way, or the driver's own brake is in charge.
                _retryN = _waitS = _sagM = _travelM = 0;
                return moving ? HoldState.Running : HoldState.Standing;
            }

            if (state == HoldState.Holding)
            {
                return !rolled && (ready || (_cab.Lever > 0 && _motion.SpeedMps > RollMps)) ? HoldState.Starting : state;
            }

            if (rolled)
            {
                // If a start was being tried, it has failed.
                _retryN = _waitS > 0 || state == HoldState.Starting ? tractionN * RetryFactor : 0;
                _waitS = _waitS < FirstWaitS ? FirstWaitS : _waitS < LongestWaitS ? _waitS * WaitFactor : _waitS;
                _sagM = SagM - RollM + (_waitS > LastSlackWaitS ? 0 : _slackM);
                _waitedS = 0;
                return HoldState.Holding;
            }

            if (_demand.Braking && _cab.Lever > 0 && _motion.AtRest)
            {
                // The brake that has held the train stays on, and gives way to traction newton for newton.
                _supportN = _demand.ForceN;
                return HoldState.Holding;
            }

            if (state == HoldState.Starting)
            {
                return _cab.Lever == 0 ? HoldState.Holding : _hold.BrakeN > 0 ? state : HoldState.Standing;
            }

            return moving ? HoldState.Running : state;
        }

        /// <summary>Rolling back is never wanted; rolling forward is, once the train has been given traction.</summary>
        private bool HasRolled()
        {
            // The counts themselves, since a filtered speed undershoots after a slip; and two axles, since one may be dead.
            int counts = _first.Wheel.Count + _last.Wheel.Count;
            float movedM = (_faults.Blind & (_first.Bit | _last.Bit)) == 0
                ? (short)(counts - _counts) * (_cab.Reverse ? -_metresPerPulse : _metresPerPulse)
                : _motion.SpeedMps * _periodS;
            _counts = counts;
            _parked = _cab.Lever <= 0 && (_motion.AtRest || (_parked && _hold.State != HoldState.Running));
            float travelM = _travelM + movedM;
            bool rolled = travelM < -_rollM - _sagM || (_parked && travelM > _rollM)
                || (_motion.SpeedMps < 0 && _motion.SpeedMps * _motion.SpeedMps > (RollMps * RollMps) + (9 * _motion.Variance));
            _travelM = rolled || (travelM > 0 && !_parked) ? 0 : travelM;
            return rolled;
        }

        /// <summary>
        /// A slide from rest gains speed steadily, so checks at growing intervals find it early and yet spare the air.
        /// Once they have found the train standing, only a change of its forces could start it.
        /// </summary>
        private void TimeChecks()
        {
            float moved = _cab.Lever - _checkedLever;
            if (!_motion.AtRest || !(_demand.Braking || _hold.BrakeN > 0) || moved * moved > CheckedLever * CheckedLever)
            {
                _checkedLever = _cab.Lever;
                _stoodS = 0;
                _checkAtS = _cab.Lever > 0 ? FirstCheckUnderTractionS : FirstCheckS;
            }
            else if (_hold.CheckDue && _probe.State != ProbeState.Idle)
            {
                _checkAtS = CheckFactor * _stoodS;
            }

            // A check would take force from a start that is being tried, or soon will be, and then the wheels show a slide by themselves.
            _hold.CheckDue = (_stoodS += _periodS) > _checkAtS && _hold.State != HoldState.Starting && (_cab.Lever <= 0 || _waitS > FirstWaitS);
        }
    }
}
