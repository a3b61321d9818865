using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Holds each friction brake's model against its pressure switch. Slide protection moves a cylinder faster than the looks
    /// come, so the switches are noted in between, and one that has moved at all is not stuck.
    /// </summary>
    internal sealed class BrakeCheck
    {
        // The switch closes at about a tenth of the rating; between these two it may be either way.
        private const float ReleasedOfRating = 0.06f;
        private const float AppliedOfRating = 0.13f;

        /// <summary>The cylinder trails its model by its dead time, which is added to this.</summary>
        private const float EnoughS = 0.45f;

        /// <summary>After a gap in the steps the driver has had the brake, and the model needs this many lags to be right again.</summary>
        private const float ForgettingLags = 3;

        private readonly FaultLatch _latch;
        private readonly Faults _faults;
        private readonly float _releasedN;
        private readonly float _appliedN;
        private readonly int _enoughLooks;
        private readonly int _forgettingLooks;
        private int _switches;
        private int _unknownLooks;

        /// <summary>A bit for each switch that has moved since its axle's last look.</summary>
        private int _moved;

        public BrakeCheck(ControllerParameters parameters, FaultLatch latch, Faults faults)
        {
            _latch = latch;
            _faults = faults;
            _releasedN = ReleasedOfRating * parameters[Parameter.AxleBrakeForceN];
            _appliedN = AppliedOfRating * parameters[Parameter.AxleBrakeForceN];
            _enoughLooks = 1 + parameters.StepsIn((EnoughS + parameters[Parameter.BrakeDeadTimeS]) / TaskTable.RoundSteps);
            _forgettingLooks = parameters.AxleCount * parameters.StepsIn(ForgettingLags * Numbers.Max(parameters.BrakeVentLagS, parameters[Parameter.BrakeLagS]) / TaskTable.RoundSteps);
        }

        public void Restart() => _unknownLooks = _forgettingLooks;

        public void Note(InputFrame input)
        {
            _moved |= input.Digital ^ _switches;
            _switches = input.Digital;
        }

        public void Check(AxleSignals axle)
        {
            Evidence evidence = axle.Evidence;
            int bit = axle.Bit;
            if ((_unknownLooks > 0 && --_unknownLooks > 0) || ((_moved | _faults.FailedBrakes) & bit) != 0)
            {
                _moved &= ~bit;
                evidence.BrakeLooks = 0;
            }

            bool applied = (_switches & bit) != 0;
            if ((applied ? axle.Actuation.FrictionN < _releasedN : axle.Actuation.FrictionN > _appliedN) && ++evidence.BrakeLooks >= _enoughLooks)
            {
                _latch.Raise(applied ? FaultCode.BrakeStuckOn : FaultCode.BrakeStuckOff, axle);
            }
        }
    }
}
