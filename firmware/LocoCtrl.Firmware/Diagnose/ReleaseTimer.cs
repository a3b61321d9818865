namespace LocoCtrl.Firmware
{
    /// <summary>Gives a brake back when it has been kept released for too long: a flat wheel is cheaper than a train that does not stop.</summary>
    internal sealed class ReleaseTimer
    {
        /// <summary>Under this share of its load, an axle's brake counts as released.</summary>
        private const float ReleasedAdhesion = 0.01f;

        /// <summary>The whole brake is forced on for about this long, which is too short for a lasting lock.</summary>
        private const float ForcedS = 0.6f;

        private readonly Overrides _overrides;
        private readonly AxleSignals _first;
        private readonly FaultLatch _latch;
        private readonly Motion _motion;
        private readonly Demand _demand;
        private readonly Allocation _allocation;
        private readonly float _releasedN;
        private readonly float _periodS;
        private readonly float _timeoutS;

        /// <summary>A bit for each axle whose brake has been released throughout since its last look.</summary>
        private int _released;

        public ReleaseTimer(ControllerParameters parameters, Overrides overrides, AxleSignals first, FaultLatch latch, Motion motion, Demand demand, Allocation allocation)
        {
            _overrides = overrides;
            _first = first;
            _latch = latch;
            _motion = motion;
            _demand = demand;
            _allocation = allocation;
            _releasedN = ReleasedAdhesion * parameters[Parameter.MassKg] * Numbers.GravityMps2 / parameters.AxleCount;
            _periodS = TaskTable.SlowSteps * parameters.StepS;

            // Only whole periods are counted, so the release may have begun one earlier and the limit may fall within the next.
            _timeoutS = parameters[Parameter.ReleaseTimeoutS] - (2 * _periodS);
        }

        /// <summary>An application between two looks starts the time afresh. The checks and trials of a standing train take as long as they need, and do not count.</summary>
        public void Note()
        {
            int released = _released & (!_demand.Braking ? 0 : !_motion.AtRest ? _allocation.HeldBack : _allocation.AdhesionLimited ? _allocation.Limited : 0);
            for (AxleSignals? axle = _first; released != 0 && axle != null; axle = axle.Next)
            {
                if (axle.Share.CommandN > _releasedN)
                {
                    released &= ~axle.Bit;
                }
            }

            _released = released;
        }

        public void Check(AxleSignals axle)
        {
            Evidence evidence = axle.Evidence;
            if (!_demand.Braking)
            {
                _overrides.GivenBack = _overrides.Forced = 0;
                evidence.ReleasedS = 0;
            }
            else if ((_overrides.Forced & axle.Bit) != 0)
            {
                _overrides.Forced &= (evidence.ReleasedS += _periodS) < 0 ? -1 : ~axle.Bit;
            }
            else if ((_released & axle.Bit) == 0)
            {
                evidence.ReleasedS = 0;
            }
            else if ((evidence.ReleasedS += _periodS) > _timeoutS)
            {
                evidence.ReleasedS = -ForcedS;
                _overrides.GivenBack |= axle.Bit;
                _overrides.Forced |= axle.Bit;
                _latch.Raise(FaultCode.ReleaseTimeout);
            }

            _released |= axle.Bit;
        }
    }
}
