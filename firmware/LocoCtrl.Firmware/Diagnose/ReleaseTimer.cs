namespace LocoCtrl.Firmware
{
    /// <summary>Gives a brake back when it has been kept released for too long: a flat wheel is cheaper than a train that does not stop.</summary>
    internal sealed class ReleaseTimer
    {
        /// <summary>Under this share of its load, an axle's brake counts as released.</summary>
        private const float ReleasedAdhesion = 0.01f;

        /// <summary>A wheel that the last line is bringing back at this rate was truly sliding. The brake's short spells between two such releases may pass unseen.</summary>
        private const float ReturningMps2 = 1;

        private readonly Overrides _overrides;
        private readonly FaultLatch _latch;
        private readonly Motion _motion;
        private readonly Demand _demand;
        private readonly Allocation _allocation;
        private readonly float _periodS;
        private readonly float _timeoutS;

        public ReleaseTimer(ControllerParameters parameters, Overrides overrides, FaultLatch latch, Motion motion, Demand demand, Allocation allocation)
        {
            _overrides = overrides;
            _latch = latch;
            _motion = motion;
            _demand = demand;
            _allocation = allocation;
            _periodS = TaskTable.SlowSteps * parameters.StepS;

            // Short of the limit by one period, since the release may have begun that long before it was first seen.
            _timeoutS = parameters[Parameter.ReleaseTimeoutS] - _periodS;
        }

        /// <summary>The check of a standing train takes as long as its brake does to vent, and does not count.</summary>
        public void Check(AxleSignals axle)
        {
            if (!_demand.Braking)
            {
                _overrides.GivenBack = 0;
                axle.Evidence.ReleasedS = 0;
            }
            else if (axle.Share.CommandN > ReleasedAdhesion * axle.Load.LoadN || ((_motion.AtRest ? _allocation.Limited : _allocation.HeldBack) & axle.Bit) == 0
                || ((_overrides.Cut & axle.Bit) != 0 && axle.Contact.ExcessMps2 < -ReturningMps2))
            {
                axle.Evidence.ReleasedS = 0;
            }
            else if ((axle.Evidence.ReleasedS += _periodS) > _timeoutS)
            {
                _overrides.GivenBack |= axle.Bit;
                _latch.Raise(FaultCode.ReleaseTimeout);
            }
        }
    }
}
