namespace LocoCtrl.Firmware
{
    internal sealed class AdaptiveSlipControl : ISlipControl
    {
        private const float OnsetMps2 = 0.4f;
        private const float ClimbOnsetMps2 = 0.041f;
        private const float InertiaMargin = 1.7f;
        private const float Fall = 0.01f;
        private const float Cut = 0.033f;
        private const float Grip = 0.0081f;
        private const float Resume = 0.012f;
        private const float Rate = 0.0075f;
        private const float Rate3 = 0.083f;
        private const float Kw = 1.1f;
        private const float WFree = 0.32f;
        private const float Ks = 0.86f;
        private const float Sur = 10f;
        private const float Nz = 1.6f;
        private const float MinCut = 0.089f;
        private const float Blank = 0.17f;
        private const float Forget = 0.9f;
        private const float Better = 0.35f;
        private const float FastS = 1.1f;
        private const float Kd = 1.1f;
        private const float GripFree = 1.4f;
        private const float Same = 0.54f;
        private const float Mix = 0.62f;
        private const float RateJ = 0.18f;
        private const float Gap = 0.7f;

        private readonly Seeker _first;
        private readonly float _stepS;
        private readonly float _inertiaKg;
        private readonly float _noiseMps2;
        private readonly float _surpriseMps;

        public AdaptiveSlipControl(ControllerParameters parameters, UnitState state, WheelFilter filter)
        {
            _stepS = parameters.StepS;
            _inertiaKg = parameters.RotatingMassKg;
            _noiseMps2 = filter.NoiseMps2 * Nz;
            _surpriseMps = (1.2f * filter.QuantumMps) + (Sur * _stepS);
            _first = new Seeker(state.FirstAxle);
        }

        private enum Phase
        {
            Free,
            Climb,
            Recover,
        }

        public void Release()
        {
            for (Seeker? seeker = _first; seeker != null; seeker = seeker.Next)
            {
                seeker.Phase = Phase.Free;
            }
        }

        public void Limit(UnitState unit)
        {
            float sign = unit.ForceSign;
            float inertiaKg = _inertiaKg;
            float noiseN = _noiseMps2 * inertiaKg;
            float speed = unit.AbsSpeedMps;
            float capMps = 1.0f + (0.05f * speed);
            float freeMps = WFree + (0.02f * speed);
            if (unit.Braking)
            {
                if (speed < 0.1f) { return; }
                capMps = Numbers.Min(capMps, 0.05f + (0.3f * speed));
                freeMps = Numbers.Min(freeMps, 0.02f + (0.1f * speed));
            }

            for (Seeker? seeker = _first; seeker != null; seeker = seeker.Next)
            {
                Axle axle = seeker.Axle;
                float excess = (axle.AccelerationMps2 - unit.AccelerationMps2) * sign;
                float slip = (axle.SpeedMps - unit.SpeedMps) * sign;
                float force = axle.ForceN * sign;
                float surprise = (axle.SurpriseMps * sign) - _surpriseMps;
                if (seeker.Phase != Phase.Recover)
                {
                    float score = force - (InertiaMargin * inertiaKg * excess);
                    bool over = false;
                    bool blank = seeker.Phase == Phase.Climb && seeker.TimeS < Blank;
                    if (blank || excess < _noiseMps2 + (seeker.Phase == Phase.Free ? OnsetMps2 : ClimbOnsetMps2) || score > seeker.BestN)
                    {
                        seeker.BestN = score;
                    }
                    else if (score < (seeker.BestN * (1 - Fall)) - noiseN)
                    {
                        over = true;
                    }

                    if (over || slip > capMps || surprise > 0)
                    {
                        seeker.Phase = Phase.Recover;
                        seeker.LetGoN = seeker.BestN;
                        seeker.HighN = Numbers.Max(seeker.HighN * Forget, seeker.BestN);
                        seeker.BestN = 0;
                    }
                    else if (seeker.Phase == Phase.Climb)
                    {
                        float t = seeker.TimeS += _stepS;
                        if (axle.LimitN < seeker.LimitN)
                        {
                            t = seeker.TimeS = 0;
                        }
                        else if (!blank && excess < -_noiseMps2 - Better && t < FastS)
                        {
                            t = seeker.TimeS = FastS;
                        }

                        axle.LimitN = seeker.LimitN += (seeker.RateN + (seeker.BaseN * t * t * t)) * _stepS;
                        if (axle.LimitN > 1.15f * unit.WantedAdhesion * axle.LoadN)
                        {
                            seeker.Phase = Phase.Free;
                        }

                        continue;
                    }
                    else
                    {
                        axle.LimitN = UnitState.NoLimitN;
                        continue;
                    }
                }

                float rail = force - (inertiaKg * excess);
                float limit = (rail * (1 - Cut)) - (MinCut * inertiaKg) - (Kd * inertiaKg * Numbers.Max(0, excess));
                if (slip > freeMps)
                {
                    limit -= (slip - freeMps) * Kw * inertiaKg;
                }

                if (surprise > 0)
                {
                    limit -= surprise * Ks * inertiaKg / _stepS;
                    seeker.BestN = 0;
                }
                else if (excess > _noiseMps2 || rail > seeker.BestN)
                {
                    seeker.BestN = rail;
                }
                else if ((rail < (seeker.BestN * (1 - Grip)) - noiseN || limit < 0) && slip < freeMps * GripFree)
                {
                    seeker.Phase = Phase.Climb;
                    float peak = seeker.BestN;
                    if (seeker.LetGoN < peak * (1 + Same)) { peak += (seeker.LetGoN - peak) * Mix; }
                    limit = seeker.LimitN = Numbers.Max(0, peak * (1 - Resume));
                    seeker.RateN = (limit * Rate) + (RateJ * inertiaKg);
                    seeker.BaseN = (axle.LoadN * 0.2f * Rate3) + (Gap * Numbers.Max(0, (seeker.HighN * 0.85f) - peak));
                    seeker.TimeS = 0;
                    seeker.BestN = 0;
                }

                axle.LimitN = limit;
            }
        }

        private sealed class Seeker
        {
            public readonly Axle Axle;
            public readonly Seeker? Next;
            public Phase Phase;
            public float BestN;
            public float BaseN;
            public float TimeS, LimitN, LetGoN, HighN, RateN;

            public Seeker(Axle axle)
            {
                Axle = axle;
                Next = axle.Next == null ? null : new Seeker(axle.Next);
            }
        }
    }
}
