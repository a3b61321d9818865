namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Remembers the adhesion that the leading axle has found along the rail, and passes it on to one axle behind at a time.
    /// One that has reached a better rail may take most of it at once, and one that nears a worse rail is cut in time.
    /// </summary>
    internal sealed class RailPreview
    {
        private const int Cells = 32;
        private const int Mask = Cells - 1;

        // Of what the leading axle found: the share that a follower may take at once, and the multiple that it is held to.
        private const float TrustedShare = 0.75f;
        private const float WarningFactor = 1.4f;

        private readonly AxleSignals[] _axles;
        private readonly Cab _cab;
        private readonly Motion _motion;
        private readonly Probe _probe;
        private readonly Demand _demand;

        /// <summary>Force divided by load, in cells along the rail. It is negative where the leading axle gripped, and the rail may have more.</summary>
        private readonly float[] _adhesion = new float[Cells];
        private readonly float[] _behindM;
        private readonly float _spanM;
        private readonly float _cellM;
        private readonly float _periodS;
        private readonly float _warningS;
        private AxleSignals _axle;
        private float _travelM;
        private int _written;

        public RailPreview(ControllerParameters parameters, AxleSignals[] axles, float delayS, Cab cab, Motion motion, Probe probe, Demand demand)
        {
            _axles = axles;
            _axle = axles[0];
            _cab = cab;
            _motion = motion;
            _probe = probe;
            _demand = demand;
            _periodS = TaskTable.GuardSteps * parameters.StepS;

            // Each axle is visited now and then, so on average it is warned half that time later.
            _warningS = 0.5f * (delayS + (axles.Length * _periodS));
            _behindM = new float[axles.Length];
            for (int i = 0; i < axles.Length; i++)
            {
                _behindM[i] = parameters[Parameter.AxlePositionM] - parameters[Parameter.AxlePositionM, i];
            }

            _spanM = _behindM[axles.Length - 1];
            _cellM = Numbers.Max(0.01f, _spanM / (Cells - 2));
        }

        public void Forget() => _written = 0;

        public void Update()
        {
            float speedMps = _motion.SpeedMps;
            float movedM = speedMps * _periodS;
            float cellM = movedM > _cellM ? movedM : _cellM;
            if ((_travelM += movedM) >= cellM)
            {
                AxleSignals lead = _axles[_cab.Reverse ? _axles.Length - 1 : 0];
                float adhesion = lead.Slip.HeldN > 0 ? lead.Slip.HeldN / lead.Load.LoadN : 0;
                _adhesion[++_written & Mask] = lead.Contact.State == ContactState.Slipping && lead.Slip.HastenN == 0 && (_probe.Released & lead.Bit) == 0 ? adhesion : -adhesion;
                _travelM -= cellM;
            }
            else if (speedMps < 0)
            {
                _travelM = _written = 0;
            }

            AxleSignals axle = _axle = _axle.Next ?? _axles[0];
            SlipLimit slip = axle.Slip;
            float behindM = _cab.Reverse ? _spanM - _behindM[axle.Index] : _behindM[axle.Index];
            int here = _written - (int)(behindM / cellM) - 1;
            slip.WarningN = Numbers.Huge;
            if (here > 0 && behindM > 0 && (uint)(_written - here) < Cells && _demand.ForceN > 0)
            {
                float foundN = _adhesion[here & Mask] * axle.Load.LoadN * TrustedShare;
                foundN = foundN < 0 ? -foundN : foundN;
                slip.HeldN = slip.HastenN > 0 && foundN > slip.HeldN ? foundN : slip.HeldN;

                int next = here + 1 + (int)(speedMps * _warningS / cellM);
                float comingN = _adhesion[(next < _written ? next : _written) & Mask] * axle.Load.LoadN * WarningFactor;
                slip.WarningN = comingN > 0 && cellM < speedMps * _warningS ? comingN : Numbers.Huge;
            }
        }
    }
}
