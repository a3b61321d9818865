namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Stands under any slip controller, and knows nothing of it: it takes all force off a wheel that runs away or stays
    /// locked, until that wheel is back. Where the controller had not done so itself, it reports that it had to.
    /// </summary>
    internal sealed class LastLine
    {
        // A wheel is running away beyond this slip, and is locked under this share of a speed that is above the last.
        private const float RunawayMps = 2.2f;
        private const float RunawayShare = 0.07f;
        private const float LockedShare = 0.3f;
        private const float LeastSpeedMps = 0.4f;

        /// <summary>A driven wheel at its best slip stands still on a train that rolls back more slowly than this.</summary>
        private const float LeastRollBackMps = 0.9f;

        /// <summary>The slip controller has at least this long to answer, and at most twice that.</summary>
        private const float PatienceS = 0.25f;

        /// <summary>A coarse sensor gives no controller the time to answer a smaller slide than this, in the last metre of a stop.</summary>
        private const float LeastReportedMps = 1.2f;

        /// <summary>The wheel is back under this share of the slip at which it was taken over.</summary>
        private const float BackShare = 0.4f;

        /// <summary>A controller that gives a wheel under this share of the force that it has is cutting it.</summary>
        private const float AnsweredShare = 0.9f;

        private readonly Overrides _overrides;
        private readonly AxleSignals _first;
        private readonly FaultLatch _latch;
        private readonly Faults _faults;
        private readonly Motion _motion;
        private readonly Demand _demand;
        private readonly int _patienceLooks;

        /// <summary>A bit for each axle that has been beyond the edge at every look of this spell of patience.</summary>
        private int _beyond;
        private int _looks;

        public LastLine(ControllerParameters parameters, Overrides overrides, AxleSignals first, FaultLatch latch, Faults faults, Motion motion, Demand demand)
        {
            _overrides = overrides;
            _first = first;
            _latch = latch;
            _faults = faults;
            _motion = motion;
            _demand = demand;
            _patienceLooks = parameters.StepsIn(PatienceS / TaskTable.GuardSteps);
        }

        public void Watch()
        {
            float speedMps = _motion.AbsSpeedMps;
            float edgeMps = RunawayMps + (RunawayShare * speedMps);
            float lockMps = (1 - LockedShare) * speedMps;
            if (lockMps < edgeMps && _demand.Sign * _motion.SpeedMps < (_demand.Braking ? -LeastSpeedMps : -LeastRollBackMps))
            {
                edgeMps = lockMps;
            }

            int beyond = 0;
            int cut = _overrides.Cut;
            for (AxleSignals? axle = _first; axle != null; axle = axle.Next)
            {
                beyond |= axle.Contact.SlipMps > ((cut & axle.Bit) != 0 ? BackShare * edgeMps : edgeMps) ? axle.Bit : 0;
            }

            beyond &= ~_faults.Blind;
            _overrides.Cut = cut &= beyond;
            _beyond &= beyond;
            if (++_looks >= _patienceLooks)
            {
                _overrides.Cut |= _beyond;
                Judge(_beyond & ~cut, edgeMps);
                _beyond = beyond;
                _looks = 0;
            }
        }

        /// <summary>One wheel that the controller has failed is enough for a report, so the first is judged.</summary>
        private void Judge(int axles, float edgeMps)
        {
            AxleSignals? axle = (axles &= ~_overrides.GivenBack) != 0 && edgeMps > LeastReportedMps ? _first : null;
            while (axle != null && (axles & axle.Bit) == 0)
            {
                axle = axle.Next;
            }

            if (axle != null && axle.Slip.LimitN > AxleSignals.RollingAdhesion * axle.Load.LoadN
                && axle.Slip.LimitN > AnsweredShare * axle.Wheel.ForceN * _demand.Sign && axle.Contact.ExcessMps2 > 0)
            {
                _latch.Raise(FaultCode.SlipControlOverridden);
            }
        }
    }
}
