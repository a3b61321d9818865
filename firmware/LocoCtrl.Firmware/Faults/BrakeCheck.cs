using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Holds each friction brake against its pressure switch, and sets the brake of an axle that has lost its speed sensor.</summary>
    internal sealed class BrakeCheck
    {
        /// <summary>How long a wheel that may have locked unseen is given to spin up again.</summary>
        public const float UnlockS = 4;

        // The switch closes at about a tenth of the rating; between these two it may be either way.
        private const float ReleasedOfRating = 0.03f;
        private const float AppliedOfRating = 0.25f;

        /// <summary>An axle with no speed sensor of its own brakes this much less hard than the one it follows.</summary>
        private const float BlindMargin = 0.8f;
        private const float UnlockMargin = 0.1f;

        private readonly UnitState _state;
        private readonly FaultLatch _faults;
        private readonly float _ratingN;

        public BrakeCheck(ControllerParameters parameters, UnitState state, FaultLatch faults)
        {
            _state = state;
            _faults = faults;
            _ratingN = parameters[Parameter.AxleBrakeForceN];
        }

        public void Check(Axle axle, InputFrame input)
        {
            UnitState state = _state;
            bool applied = (input.Digital >> axle.Index & 1) != 0;
            bool wrong = applied ? axle.FrictionN < ReleasedOfRating * _ratingN : axle.FrictionN > AppliedOfRating * _ratingN;
            if (axle.BrakeDoubt.Weigh(wrong && !axle.BrakeFailed, state.RoundS))
            {
                _faults.Raise(applied ? FaultCode.BrakeStuckOn : FaultCode.BrakeStuckOff, axle);
                return;
            }

            if (axle.Blind && axle.DriveIsolated)
            {
                float releasedN = ReleaseTimer.ReleasedAdhesion * axle.LoadN;
                Axle lender = state.Axles[axle.Counter];
                float followN = ((axle.UnlockS -= state.RoundS) > 0 ? UnlockMargin : BlindMargin) * lender.LimitN * axle.LoadN / lender.LoadN;
                axle.BrakeCapN = followN > _ratingN ? _ratingN : followN > releasedN ? followN : releasedN;
                axle.CapN = state.Braking ? axle.BrakeCapN : 0;
            }
        }
    }
}
