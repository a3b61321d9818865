namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Finds the slip at which this rail peaks. Half the axles are held a little above the target and half below, and
    /// they change over every second or so. The target moves towards the side on which they took more force. Whatever
    /// changes for all axles alike cancels between the halves, and so do the errors of each axle's own force.
    /// </summary>
    internal sealed class PeakSearch
    {
        // The target stays within these multiples of the nominal slip.
        private const float LeastFactor = 0.4f;
        private const float GreatestFactor = 1.7f;

        /// <summary>A greater change in force than this is a change of rail, and counts for no more.</summary>
        private const float LargestChange = 0.06f;

        private readonly Grip _grip;
        private readonly Probe _probe;
        private readonly Demand _demand;
        private readonly Allocation _allocation;
        private readonly float _mostSlipMps;
        private readonly float _dither;
        private readonly float _gain;
        private readonly int _tractionSettle;
        private readonly int _tractionTurns;
        private readonly int _brakingSettle;
        private readonly int _brakingTurns;
        private int _high;
        private float _factor = 1;

        public PeakSearch(
            ControllerParameters parameters, Tuning tuning, AxleSignals[] axles, float tractionDelayS, float brakingDelayS,
            Grip grip, Probe probe, Demand demand, Allocation allocation)
        {
            _grip = grip;
            _probe = probe;
            _demand = demand;
            _allocation = allocation;
            _mostSlipMps = parameters[Parameter.MaxSlipMps];
            _dither = tuning.DitherShare;
            _gain = tuning.SearchGain / (tuning.DitherShare * axles.Length);
            _tractionSettle = parameters.StepsIn(tuning.SettleDelays * tractionDelayS / TaskTable.RoundSteps);
            _tractionTurns = _tractionSettle + parameters.StepsIn(tuning.AverageDelays * tractionDelayS / TaskTable.RoundSteps);
            _brakingSettle = parameters.StepsIn(tuning.SettleDelays * brakingDelayS / TaskTable.RoundSteps);
            _brakingTurns = _brakingSettle + parameters.StepsIn(tuning.AverageDelays * brakingDelayS / TaskTable.RoundSteps);

            bool high = false;
            foreach (AxleSignals axle in axles)
            {
                _high |= axle == axle.Leader && (high = !high) ? axle.Group : 0;
            }
        }

        public void Forget() => _factor = 1;

        public void Tend(AxleSignals axle)
        {
            SlipLimit slip = axle.Slip;
            int bit = axle.Bit;
            bool braking = _demand.Braking;
            int settle = braking ? _brakingSettle : _tractionSettle;
            if (((_probe.Released | ~_allocation.HeldBack) & bit) != 0)
            {
                // This target is begun afresh. After a release the one before still counts, but not after the rail has held.
                slip.Turns = 0;
                slip.EarlierSumN = (_allocation.HeldBack & bit) != 0 ? slip.EarlierSumN : 0;
            }

            slip.ForceSumN = ++slip.Turns > settle ? slip.ForceSumN + slip.HeldN : 0;
            if (slip.Turns >= (braking ? _brakingTurns : _tractionTurns))
            {
                float sumN = slip.ForceSumN;
                float earlierN = slip.EarlierSumN;
                if (sumN > 0 && earlierN > 0)
                {
                    float change = (sumN - earlierN) / (sumN + earlierN);
                    change = change > LargestChange ? LargestChange : change < -LargestChange ? -LargestChange : change;
                    float factor = _factor * (1 + (_gain * ((_high & bit) != 0 ? change : -change)));
                    _factor = factor < LeastFactor ? LeastFactor : factor > GreatestFactor ? GreatestFactor : factor;
                }

                slip.EarlierSumN = sumN;
                slip.Turns = 0;
                _high ^= bit;
            }

            float most = _mostSlipMps / _grip.TargetSlipMps;
            slip.TargetFactor = (_factor < most ? _factor : most) * ((_high & bit) != 0 ? 1 + _dither : 1 - _dither);
        }
    }
}
