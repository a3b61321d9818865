namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Judges how sharply this rail lets go, by how much force is left to a wheel that has just broken away. No regulator
    /// can hold a wheel on a sharp peak, so there it is better to bring the wheel right back, and to climb slowly.
    /// </summary>
    internal sealed class Steepness
    {
        // The weight of each breakaway, and how long the rail is remembered without one.
        private const float Weight = 0.2f;
        private const float MemoryS = 13;

        /// <summary>A greater collapse than this is a change of rail, and counts for no more.</summary>
        private const float LargestCollapse = 0.6f;

        /// <summary>A peak widens with speed. Above this none is sharp, and a collapse is a patch of poor rail.</summary>
        private const float FastestMps = 4.5f;

        // Force that was given up for a slip that never was comes back this much faster, for about this long.
        private const float Haste = 4;
        private const float HasteS = 1.5f;

        /// <summary>0 on a rail with a broad peak, and 1 on one with a sharp peak.</summary>
        public float Degree;

        /// <summary>What the climb of a wheel that has re-adhered is multiplied by.</summary>
        public float Pace;

        /// <summary>What the rate of that climb grows by in each step. A brake's is never slowed: it must not stay far under a good rail.</summary>
        public float Growth;

        private readonly Grip _grip;
        private readonly Motion _motion;
        private readonly Probe _probe;
        private readonly Demand _demand;
        private readonly float _inertiaKg;
        private readonly float _keep;
        private readonly float _keepHaste;
        private readonly float _broadCollapse;
        private readonly float _slowing;
        private readonly float _growthPerStep;
        private float _collapse;
        private float _haste;
        private int _acquittals;

        public Steepness(ControllerParameters parameters, Tuning tuning, Grip grip, Motion motion, Probe probe, Demand demand)
        {
            _grip = grip;
            _motion = motion;
            _probe = probe;
            _demand = demand;
            _inertiaKg = parameters.RotatingMassKg;
            _keep = 1 - parameters.LagGain(MemoryS / TaskTable.UnitSteps);
            _keepHaste = 1 - parameters.LagGain(HasteS / TaskTable.UnitSteps);
            _broadCollapse = tuning.BroadCollapse;
            _slowing = tuning.SharpSlowing;
            _growthPerStep = parameters.StepS / tuning.GrowthS;
            Forget();
        }

        public void Forget()
        {
            _collapse = Degree = 0;
            Pace = 1;
            Growth = 1 + _growthPerStep;
        }

        public void Tend(AxleSignals axle)
        {
            SlipLimit slip = axle.Slip;
            if ((_probe.Released & axle.Bit) != 0)
            {
                slip.GrippedN = 0;
            }
            else if (slip.HastenN > 0 || axle.Contact.State == ContactState.Gripping)
            {
                slip.GrippedN = slip.HeldN;
            }
            else if (slip.GrippedN > 0 && axle.Contact.SlipMps > _grip.NominalSlipMps)
            {
                float collapse = 1 - (((axle.Wheel.ForceN * _demand.Sign) - (_inertiaKg * axle.Contact.ExcessMps2)) / slip.GrippedN);
                _collapse += ((collapse < 0 || _motion.AbsSpeedMps > FastestMps ? 0 : collapse < LargestCollapse ? collapse : LargestCollapse) - _collapse) * Weight;
                slip.GrippedN = 0;
            }
        }

        public void Update()
        {
            _collapse = (_collapse * _keep) + Numbers.Trace;
            _haste = (_haste * _keepHaste) + Numbers.Trace;
            if (_probe.Acquittals != _acquittals)
            {
                _acquittals = _probe.Acquittals;
                _collapse = 0;
                _haste = Haste;
            }

            float degree = (_collapse / _broadCollapse) - 1;
            Degree = degree = degree < 0 ? 0 : degree < 1 ? degree : 1;
            Pace = (1 + _haste) / (1 + (_slowing * degree));
            Growth = 1 + (_demand.Braking ? _growthPerStep : _growthPerStep * (1 - degree));
        }
    }
}
