namespace LocoCtrl.Firmware
{
    /// <summary>Runs an <see cref="ISlipControl"/> on a copy of the signals, so that nothing it writes but its limits can reach them.</summary>
    internal sealed class SlipControlHost : AdhesionControl
    {
        private readonly ISlipControl _control;
        private readonly UnitState _view;
        private readonly FaultLatch _latch;
        private readonly Faults _faults;
        private readonly Probe _probe;
        private readonly Allocation _allocation;

        public SlipControlHost(
            ControllerParameters parameters, ISlipControl control, AxleSignals first, FaultLatch latch, Faults faults, Motion motion, Probe probe, Demand demand, Allocation allocation)
            : base(parameters, first, motion, demand)
        {
            _control = control;
            _latch = latch;
            _faults = faults;
            _probe = probe;
            _allocation = allocation;
            var axle = new Axle(parameters.AxleCount - 1, null);
            while (axle.Index > 0)
            {
                axle = new Axle(axle.Index - 1, axle);
            }

            _view = new UnitState(axle);
        }

        protected override void Release()
        {
            _control.Release();
            for (Axle? seen = _view.FirstAxle; seen != null; seen = seen.Next)
            {
                seen.LimitN = UnitState.NoLimitN;
            }
        }

        protected override void Limit()
        {
            UnitState view = _view;
            float speedMps = view.SpeedMps = Motion.SpeedMps;
            view.AccelerationMps2 = Motion.AccelerationMps2;
            view.ForceSign = Demand.Sign;
            view.Braking = Demand.Braking;
            view.DemandN = Demand.ForceN;
            view.WantedAdhesion = _allocation.WantedAdhesion;
            int released = _probe.Released;
            int blind = _faults.Blind;

            // The two lists are equally long.
            Axle seen = view.FirstAxle;
            for (AxleSignals? axle = First; axle != null; axle = axle.Next, seen = seen.Next!)
            {
                Wheel wheel = axle.Wheel;
                if ((blind & axle.Bit) != 0)
                {
                    // An axle with no speed sensor is shown as gripping.
                    seen.SpeedMps = speedMps;
                    seen.AccelerationMps2 = view.AccelerationMps2;
                }
                else
                {
                    seen.SpeedMps = wheel.SpeedMps;
                    seen.AccelerationMps2 = wheel.AccelerationMps2;
                }

                seen.ForceN = wheel.ForceN;
                seen.LoadN = axle.Load.LoadN;
                seen.CommandN = axle.Share.CommandN;
                seen.Eased = (released & axle.Bit) != 0;
            }

            _control.Limit(view);

            seen = view.FirstAxle;
            for (AxleSignals? axle = First; axle != null; axle = axle.Next, seen = seen.Next!)
            {
                // Only "less than" is false for NaN on both runtimes.
                float limitN = seen.LimitN;
                if (!(limitN < Numbers.Huge))
                {
                    limitN = Numbers.Huge < 2 * limitN ? Numbers.Huge : Refuse();
                }

                axle.Slip.LimitN = limitN;
                if (seen.Eased && _probe.LimitN < limitN)
                {
                    seen.LimitN = _probe.LimitN;
                }
            }
        }

        /// <summary>A limit that is not a number takes traction off. It never takes a brake off: the last line guards that wheel.</summary>
        private float Refuse()
        {
            _latch.Raise(FaultCode.SlipControlInvalid);
            return Demand.Braking ? Numbers.Huge : 0;
        }
    }
}
