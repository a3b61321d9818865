using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Holds each friction brake's model against its pressure switch.</summary>
    internal sealed class BrakeCheck
    {
        // The switch closes at about a tenth of the rating; between these two it may be either way.
        private const float ReleasedOfRating = 0.04f;
        private const float AppliedOfRating = 0.18f;

        /// <summary>The cylinder trails its model by its dead time, which is added to this.</summary>
        private const float EnoughS = 0.7f;

        private readonly FaultLatch _latch;
        private readonly Faults _faults;
        private readonly float _ratingN;
        private readonly float _periodS;
        private readonly float _enoughS;

        public BrakeCheck(ControllerParameters parameters, FaultLatch latch, Faults faults)
        {
            _latch = latch;
            _faults = faults;
            _ratingN = parameters[Parameter.AxleBrakeForceN];
            _periodS = Numbers.Min(0.4f * EnoughS, TaskTable.RoundSteps * parameters.StepS);
            _enoughS = EnoughS + parameters[Parameter.BrakeDeadTimeS];
        }

        public void Check(AxleSignals axle, InputFrame input)
        {
            Evidence evidence = axle.Evidence;
            bool applied = (input.Digital & axle.Bit) != 0;
            float frictionN = axle.Actuation.FrictionN;
            if ((applied ? frictionN > ReleasedOfRating * _ratingN : frictionN < AppliedOfRating * _ratingN) || (_faults.FailedBrakes & axle.Bit) != 0)
            {
                evidence.BrakeS -= evidence.BrakeS > 0 ? _periodS : 0;
            }
            else if ((evidence.BrakeS += _periodS) > _enoughS)
            {
                evidence.BrakeS = 0;
                _latch.Raise(applied ? FaultCode.BrakeStuckOn : FaultCode.BrakeStuckOff, axle);
            }
        }
    }
}
