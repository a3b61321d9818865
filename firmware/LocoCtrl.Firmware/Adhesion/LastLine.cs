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
        private const float SureVariances = 4;

        /// <summary>A poor rail would take seconds to bring back a wheel that spins this far beyond the edge, so its brake helps.</summary>
        private const float SpinMps = 2;

        /// <summary>The slip controller has at least this long to answer, and at most twice that.</summary>
        private const float PatienceS = 0.25f;

        /// <summary>In the last metre of a stop a coarse sensor gives no controller the time to answer, so a smaller edge than this is not reported.</summary>
        private const float LeastReportedMps = 1.2f;

        /// <summary>The wheel is back under this share of the slip at which it was taken over.</summary>
        private const float BackShare = 0.4f;

        /// <summary>A controller has answered if it gives the wheel no more than it had, or if the wheel is on its way back at this rate.</summary>
        private const float ReturningMps2 = 0.5f;

        private readonly Overrides _overrides;
        private readonly AxleSignals[] _axles;
        private readonly FaultLatch _latch;
        private readonly Trial _trial;
        private readonly Motion _motion;
        private readonly Demand _demand;
        private readonly int _patienceLooks;

        /// <summary>A bit for each axle that has been beyond the edge at every look of this spell of patience.</summary>
        private int _beyond;
        private int _looks;

        /// <summary>A wheel that was taken over, for as long as its controller has not cut it to under that force.</summary>
        private AxleSignals? _failed;
        private float _answerN;

        /// <summary>Every bit is set once the controller has been reported: from then on it is given no time.</summary>
        private int _distrusted;

        public LastLine(ControllerParameters parameters, Overrides overrides, AxleSignals[] axles, FaultLatch latch, Trial trial, Motion motion, Demand demand)
        {
            _overrides = overrides;
            _axles = axles;
            _latch = latch;
            _trial = trial;
            _motion = motion;
            _demand = demand;
            _patienceLooks = parameters.StepsIn(PatienceS / TaskTable.GuardSteps);
        }

        public void Watch()
        {
            float speedMps = _motion.AbsSpeedMps;
            float edgeMps = RunawayMps + (RunawayShare * speedMps);
            float lockMps = (1 - LockedShare) * speedMps;

            // A driven wheel can be held still on a train that rolls back, but to cut it on a doubtful reference speed would end a hill start.
            float overMps = (-_demand.Sign * _motion.SpeedMps) - LeastSpeedMps;
            if (lockMps < edgeMps && overMps > 0 && (_demand.Braking || overMps * overMps > SureVariances * _motion.Variance))
            {
                edgeMps = lockMps;
            }

            float backMps = BackShare * edgeMps;
            float spinMps = speedMps + edgeMps + SpinMps;
            int beyond = 0;
            int spinning = 0;
            int cut = _overrides.Cut;
            for (AxleSignals? axle = _axles[0]; axle != null; axle = axle.Next)
            {
                if (axle.Contact.SlipMps > edgeMps || (axle.Contact.SlipMps > backMps && (cut & axle.Bit) != 0))
                {
                    beyond |= axle.Bit;
                    spinning |= axle.Wheel.SpeedMps > spinMps ? axle.Bit : 0;
                }
            }

            _overrides.Cut = cut = beyond & (cut | _distrusted);
            _overrides.Spinning = _demand.Braking ? 0 : spinning & ~_trial.Withheld;
            _beyond &= beyond;
            _failed = _failed != null && _failed.Slip.LimitN > _answerN ? _failed : null;
            if (++_looks >= _patienceLooks)
            {
                _overrides.Cut |= _beyond;
                Judge(edgeMps > LeastReportedMps ? _beyond & ~cut & ~_overrides.GivenBack : 0);
                _beyond = beyond;
                _looks = 0;
            }
        }

        /// <summary>Reports a controller that has left the last spell's wheel uncut, and notes the first of this spell's.</summary>
        private void Judge(int axles)
        {
            if (_failed != null)
            {
                _distrusted = -1;
                _latch.Raise(FaultCode.SlipControlOverridden);
            }

            AxleSignals? axle = axles != 0 ? _axles[AxleSignals.LowestIndex(axles)] : null;
            _failed = null;

            // With no demand the controller is not running, and cannot be blamed. Nor in the step in which the demand turns round, whose slip is still the old way's.
            // Nor for a wheel that has no force anyway, as in a trial.
            if (axle != null && axle.Share.CommandN > 0 && axle.Contact.ExcessMps2 > -ReturningMps2 && (axle.Wheel.SpeedMps - _motion.SpeedMps) * _demand.Sign * _demand.ForceN > 0)
            {
                float forceN = axle.Wheel.ForceN * _demand.Sign;
                _answerN = (forceN > axle.Share.CommandN ? forceN : axle.Share.CommandN) + (AxleSignals.RollingAdhesion * axle.Load.LoadN);
                _failed = axle.Slip.LimitN > _answerN ? axle : null;
            }
        }
    }
}
