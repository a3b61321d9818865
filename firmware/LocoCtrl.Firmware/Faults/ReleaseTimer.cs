namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Gives a brake back when slide protection has kept it released for too long: a flat wheel is cheaper than a
    /// train that does not stop. It looks at one axle in every braking step, however busy that is.
    /// </summary>
    internal sealed class ReleaseTimer
    {
        /// <summary>Under this share of its load, an axle's brake counts as released.</summary>
        public const float ReleasedAdhesion = 0.01f;

        private readonly FaultLatch _faults;
        private readonly Axle _unlimited = new(0, 0, new float[0]);
        private readonly int _timeoutSteps;
        private Axle _axle;

        public ReleaseTimer(ControllerParameters parameters, UnitState state, FaultLatch faults)
        {
            _faults = faults;
            _axle = state.FirstAxle;

            // Short of the limit by one round, since an axle's next turn may be that far off.
            _timeoutSteps = parameters.StepsIn(parameters[Parameter.ReleaseTimeoutS]) - parameters.AxleCount;
        }

        public void Check(int step)
        {
            Axle axle = _axle = _axle.After;
            if (axle.Leader.LimitN > ReleasedAdhesion * axle.LoadN)
            {
                axle.AppliedAtStep = step;
            }
            else if (step - axle.AppliedAtStep > _timeoutSteps)
            {
                axle.Limiter = _unlimited;
                _faults.Raise(FaultCode.ReleaseTimeout);
            }
        }
    }
}
