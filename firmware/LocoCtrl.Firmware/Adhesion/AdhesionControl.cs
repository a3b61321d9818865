namespace LocoCtrl.Firmware
{
    /// <summary>The stage that sets each axle's <see cref="SlipLimit"/>: ours, a rival, or the host of a plugged-in <see cref="ISlipControl"/>.</summary>
    internal abstract class AdhesionControl
    {
        /// <summary>A train that has stood for this long gets its whole brake.</summary>
        private const float StandingS = 1.5f;

        private const float KeptShare = 0.9f;

        protected readonly AxleSignals First;
        protected readonly Motion Motion;
        protected readonly Demand Demand;

        private readonly int _standingSteps;
        private int _stoodSteps;
        private bool _braking;
        private bool _active;

        protected AdhesionControl(ControllerParameters parameters, AxleSignals first, Motion motion, Demand demand)
        {
            First = first;
            Motion = motion;
            Demand = demand;
            _standingSteps = parameters.StepsIn(StandingS);
        }

        /// <summary>Runs the controller for as long as one application of traction or of the brake lasts, and clears up after it.</summary>
        public void Run()
        {
            bool braking = Demand.Braking;
            _stoodSteps = !braking || !Motion.AtRest ? 0 : _stoodSteps < _standingSteps ? _stoodSteps + 1 : _standingSteps;
            if (braking == _braking && Demand.ForceN > 0 && _stoodSteps < _standingSteps)
            {
                _active = true;
                Limit();
                return;
            }

            _braking = braking;
            if (_active)
            {
                _active = false;
                Release();
                for (AxleSignals? axle = First; axle != null; axle = axle.Next)
                {
                    axle.Slip.LimitN = axle.Slip.WarningN = Numbers.Huge;
                    axle.Slip.GrippedN = axle.Slip.ClimbFromN = 0;

                    // A wheel that still counts as slipping when the brake follows traction sets out from what the rail took, and not from nothing.
                    axle.Slip.HeldN *= KeptShare;
                }
            }
        }

        /// <summary>The slow work for one axle.</summary>
        public virtual void Tend(AxleSignals axle)
        {
        }

        /// <summary>The slow work for all axles together.</summary>
        public virtual void TendUnit()
        {
        }

        /// <summary>The slow work that follows the rail.</summary>
        public virtual void LookAhead()
        {
        }

        protected abstract void Limit();

        /// <summary>Forgets the rail.</summary>
        protected virtual void Release()
        {
        }
    }
}
