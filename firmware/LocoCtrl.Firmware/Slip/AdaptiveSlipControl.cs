namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Finds each axle's adhesion peak by itself, with no model of the rail. The limit climbs until the wheel starts
    /// to run ahead of the train; the force is then held just under what the rail gives, so that the wheel comes
    /// back over the peak and measures it on the way; and the next climb starts from just under that.
    /// </summary>
    /// <remarks>
    /// The constants were found by a numerical search over the standard cases and random ones. Forces are magnitudes.
    /// "Surplus" is the force that goes into speeding the wheel up against the train, and so is not reaching the rail.
    /// </remarks>
    internal sealed class AdaptiveSlipControl : ISlipControl
    {
        /// <summary>An untouched wheel trips at this much more acceleration than the train: more than a change of grade gives.</summary>
        private const float OnsetMps2 = 0.45f;

        // It also trips when its lead over the witness has grown by this much within a few seconds.
        private const float DriftMps = 0.16f;
        private const float DriftShare = 0.01f;
        private const float LeadMemoryS = 4f;

        // Creep grows while the demand rises and for a moment after, on good rail too.
        private const float RampAllowanceS = 0.05f;
        private const float RampMemoryS = 0.5f;

        // A climbing wheel trips at a share of its force, the noise, and the creep that the climb itself causes.
        private const float TripShare = 0.007f;
        private const float NoiseMargin = 1.4f;
        private const float ClimbAllowanceS = 0.045f;

        // The step back up to the peak makes the wheel creep forward, which must not trip it again.
        private const float SettleS = 0.22f;
        private const float SettleShare = 0.035f;

        // A recovering wheel is given this much less than the rail's force, and less again for its surplus and its slip.
        private const float CutShare = 0.024f;
        private const float CutMps2 = 0.05f;
        private const float SurplusGain = 1.7f;
        private const float SlipGainPerS = 0.5f;

        /// <summary>In the step in which a wheel trips, the filter shows only a part of a sudden surplus.</summary>
        private const float FirstSurplusGain = 8f;

        // Slip up to this much is left to the search, since a wet rail peaks there. More is pulled in.
        private const float FreeSlipMps = 0.42f;
        private const float FreeSlipShare = 0.035f;

        // At low speed every rail peaks at less, and a sliding wheel is soon a locked one.
        private const float SlowSlipShare = 0.16f;
        private const float LeastFreeSlipMps = 0.27f;
        private const float FreeSlideShare = 0.13f;
        private const float LeastFreeSlideMps = 0.027f;

        /// <summary>A wheel that creeps away too slowly to trip is caught at this many times the free slip.</summary>
        private const float CapOverFree = 2.6f;

        /// <summary>The wheel is back over the peak when the rail's force has fallen this far from the best seen.</summary>
        private const float GripShare = 0.008f;

        // A fast return underrates the peak, so the force at which the wheel let go counts too, unless the rail has changed.
        private const float LetGoWeight = 0.68f;
        private const float SameRailShare = 0.46f;
        private const float ResumeShare = 0.003f;

        // The climb starts slowly, to stay near the peak, and steepens with the cube of time, to find a better rail.
        // It steepens the more, the further it is below a force that the axle has recently held.
        private const float ClimbMps3 = 1.2f;
        private const float SteepenPerS4 = 0.065f;
        private const float RegainPerS4 = 0.45f;
        private const float RegainShare = 0.85f;
        private const float Remember = 0.9f;

        // A wheel that lets go under a large force runs far before a slow loop can catch it. Where the force would add
        // more than this speed within the loop's delay, the climb starts lower and takes longer.
        private const float RiskyMps = 4.2f;
        private const float RiskyResumeShare = 0.014f;

        // A wheel whose creep collapses has met a better rail, and skips the slow part of the climb.
        private const float BetterRailMps2 = 0.55f;
        private const float BetterRailAgeS = 1.8f;

        /// <summary>A limit this far above the axle's share is dropped.</summary>
        private const float FreeFactor = 1.15f;

        /// <summary>Under this speed the limits stand: locked wheels on a sliding train would look like a stop.</summary>
        private const float LeastBrakingMps = 0.1f;

        private readonly Seeker _first;
        private readonly float _stepS;
        private readonly float _roundS;
        private readonly float _inertiaKg;
        private readonly float _noiseN;
        private readonly float _onsetN;
        private readonly float _betterRailN;
        private readonly float _rampGain;
        private readonly float _rampDecay;
        private readonly float _cutN;
        private readonly float _slipGainNsPerM;
        private readonly float _climbNps;
        private readonly float _riskPerN;
        private readonly float _leadGain;
        private readonly float _driftMps;
        private Seeker _turn;
        private float _lastDemandN;
        private float _allowanceN;

        public AdaptiveSlipControl(ControllerParameters parameters, UnitState state, WheelFilter filter)
        {
            _stepS = parameters.StepS;
            _roundS = _stepS * parameters.AxleCount;
            _inertiaKg = parameters.RotatingMassKg;
            _noiseN = NoiseMargin * filter.NoiseMps2 * _inertiaKg;
            _onsetN = _noiseN + (OnsetMps2 * _inertiaKg);
            _betterRailN = -_noiseN - (BetterRailMps2 * _inertiaKg);
            _rampDecay = 1 - parameters.LagGain(RampMemoryS);
            _rampGain = (1 - _rampDecay) * RampAllowanceS / _roundS;
            _cutN = CutMps2 * _inertiaKg;
            _slipGainNsPerM = SlipGainPerS * _inertiaKg;
            _climbNps = ClimbMps3 * _inertiaKg;
            _riskPerN = (filter.DelayS + _stepS + parameters[Parameter.DriveLagS]) / (_inertiaKg * RiskyMps);
            _leadGain = _roundS / LeadMemoryS;
            _driftMps = DriftMps + (0.5f * filter.QuantumMps);
            _turn = _first = new Seeker(state.FirstAxle);
            Release();
        }

        public void Release()
        {
            _lastDemandN = _allowanceN = 0;
            for (Seeker? seeker = _first; seeker != null; seeker = seeker.Next)
            {
                seeker.Recovering = seeker.Watching = false;
                seeker.LimitN = UnitState.NoLimitN;
                seeker.TripN = _onsetN;
                seeker.RiseN = seeker.HighN = 0;
            }
        }

        public void Limit(UnitState unit)
        {
            float sign = unit.ForceSign;
            float speedMps = unit.AbsSpeedMps;
            float freeMps = FreeSlipMps + (FreeSlipShare * speedMps);
            float slowMps = LeastFreeSlipMps + (SlowSlipShare * speedMps);
            if (unit.Braking)
            {
                if (speedMps < LeastBrakingMps)
                {
                    Stand();
                    return;
                }

                slowMps = LeastFreeSlideMps + (FreeSlideShare * speedMps);
            }

            if (slowMps < freeMps)
            {
                freeMps = slowMps;
            }

            float allowanceN = 0;
            if (!unit.AdhesionLimited)
            {
                float riseN = unit.DemandN - _lastDemandN;
                _allowanceN = allowanceN = (_allowanceN * _rampDecay) + (riseN > 0 ? riseN * _rampGain : 0);
            }

            _lastDemandN = unit.DemandN;
            float trainMps2 = unit.AccelerationMps2;
            float inertiaKg = _inertiaKg * sign;
            float edgeMps = (unit.SpeedMps * sign) + freeMps;
            float noiseN = _noiseN;
            float cutN = _cutN;
            float slipGain = _slipGainNsPerM;
            Seeker? gripped = null;
            for (Seeker? seeker = _first; seeker != null; seeker = seeker.Next)
            {
                Axle axle = seeker.Axle;
                float surplusN = (axle.AccelerationMps2 - trainMps2) * inertiaKg;
                if (seeker.Recovering)
                {
                    float railN = (axle.ForceN * sign) - surplusN;
                    float limitN = (railN * (1 - CutShare)) - cutN;
                    float beyondMps = (axle.SpeedMps * sign) - edgeMps;
                    if (surplusN > noiseN)
                    {
                        limitN -= surplusN * SurplusGain;
                        seeker.PeakN = railN;
                    }
                    else if (railN > seeker.PeakN)
                    {
                        seeker.PeakN = railN;
                    }
                    else if (beyondMps < 0 && railN + noiseN < seeker.PeakN * (1 - GripShare))
                    {
                        gripped = seeker;
                    }

                    axle.LimitN = beyondMps > 0 ? limitN - (beyondMps * slipGain) : limitN;
                }
                else if (surplusN < seeker.TripN + allowanceN)
                {
                    if (surplusN < _betterRailN)
                    {
                        seeker.BetterRail = true;
                    }

                    axle.LimitN = seeker.LimitN += seeker.RiseN;
                }
                else if (axle.ForceN * sign > Axle.RollingAdhesion * axle.LoadN)
                {
                    float railN = seeker.LetGoN = seeker.PeakN = (axle.ForceN * sign) - surplusN;
                    seeker.Recovering = true;
                    axle.LimitN = railN - ((surplusN - noiseN) * FirstSurplusGain);
                }
                else
                {
                    // With no force on it, the wheel is only shedding the creep of the application before.
                    axle.LimitN = seeker.LimitN += seeker.RiseN;
                }
            }

            // One axle a step starts a climb or has it looked after. That bounds the step, and keeps the axles out of phase.
            if (unit.Busy)
            {
                return;
            }

            if (gripped != null)
            {
                StartClimb(gripped);
                unit.Busy = true;
            }
            else
            {
                Seeker seeker = _turn = _turn.Next ?? _first;
                Tend(seeker, unit, (seeker.Axle.SpeedMps * sign) - edgeMps, freeMps);
            }
        }

        /// <summary>For the last of a stop: each axle keeps a force that it has lately held, even if it was released just now.</summary>
        private void Stand()
        {
            for (Seeker? seeker = _first; seeker != null; seeker = seeker.Next)
            {
                float heldN = seeker.HighN * RegainShare;
                seeker.Axle.LimitN = seeker.LimitN > heldN ? seeker.LimitN : heldN;
            }
        }

        private void StartClimb(Seeker seeker)
        {
            float peakN = seeker.PeakN;
            float letGoN = seeker.LetGoN;
            if (letGoN < peakN * (1 + SameRailShare))
            {
                peakN += (letGoN - peakN) * LetGoWeight;
            }

            float highN = seeker.HighN * Remember;
            seeker.HighN = letGoN > highN ? letGoN : highN;
            float risk = peakN * _riskPerN;
            float pace = seeker.Pace = 1 / (1 + (risk * risk));
            seeker.Axle.LimitN = seeker.LimitN = peakN > 0 ? peakN * (1 - ResumeShare - (RiskyResumeShare * (1 - pace))) : 0;
            seeker.TripN = _onsetN + (seeker.LimitN * SettleShare);
            seeker.RiseN = seeker.AgeS = 0;
            seeker.Recovering = seeker.Watching = false;
        }

        /// <param name="seeker">The axle whose turn it is.</param>
        /// <param name="unit">The unit.</param>
        /// <param name="beyondMps">The wheel's slip, less the free slip.</param>
        /// <param name="freeMps">The free slip.</param>
        private void Tend(Seeker seeker, UnitState unit, float beyondMps, float freeMps)
        {
            Axle axle = seeker.Axle;
            float limitN = seeker.LimitN;
            if (seeker.Recovering)
            {
                // With no force left to give up, the rail's force cannot fall any further to show the grip.
                if (beyondMps < 0 && axle.ForceN * unit.ForceSign < _onsetN)
                {
                    StartClimb(seeker);
                }
            }
            else if (beyondMps > freeMps * (CapOverFree - 1))
            {
                seeker.Recovering = true;
                seeker.LetGoN = seeker.PeakN = axle.ForceN * unit.ForceSign;
            }
            else if (limitN > FreeFactor * unit.WantedAdhesion * axle.LoadN)
            {
                // Wheels that all spin gently look like a light engine gathering speed, but they drift apart.
                float leadMps = (axle.SpeedMps - unit.Witness.SpeedMps) * unit.ForceSign;
                float driftMps = leadMps - seeker.LeadMps;
                seeker.LeadMps = seeker.Watching ? seeker.LeadMps + (driftMps * _leadGain) : leadMps;
                seeker.LimitN = UnitState.NoLimitN;
                seeker.TripN = seeker.Watching && leadMps > 0 && driftMps > _driftMps + (DriftShare * unit.AbsSpeedMps) ? -Numbers.Huge : _onsetN;
                seeker.Watching = unit.Gripping && axle.ForceN * unit.ForceSign > Axle.RollingAdhesion * axle.LoadN;
            }
            else if (axle.Eased)
            {
                seeker.TripN = _onsetN + limitN - axle.CommandN;
                seeker.RiseN = seeker.AgeS = 0;
            }
            else
            {
                float ageS = seeker.AgeS;
                if (seeker.BetterRail && ageS > SettleS && ageS < BetterRailAgeS)
                {
                    ageS = BetterRailAgeS;
                }

                seeker.BetterRail = false;
                seeker.AgeS = ageS += ageS > SettleS ? _roundS * seeker.Pace : _roundS;
                float belowN = (seeker.HighN * RegainShare) - limitN;
                float steepen = (axle.LoadN * SteepenPerS4) + (belowN > 0 ? belowN * RegainPerS4 : 0);
                float rateNps = seeker.Pace * (_climbNps + (steepen * ageS * ageS * ageS));
                seeker.RiseN = rateNps * _stepS;
                if (ageS > SettleS)
                {
                    seeker.TripN = _noiseN + (limitN * TripShare) + (rateNps * ClimbAllowanceS);
                }
            }
        }

        /// <summary>The search of one axle. One that has never tripped is climbing, from no limit at all.</summary>
        private sealed class Seeker
        {
            public readonly Axle Axle;
            public readonly Seeker? Next;
            public bool Recovering;

            // While it has no limit: its usual lead over the witness, which is wear.
            public bool Watching;
            public float LeadMps;

            // While climbing.
            public float LimitN;
            public float RiseN;
            public float TripN;
            public float AgeS;
            public float Pace;
            public bool BetterRail;

            /// <summary>The rail's force when the wheel tripped, and the most it has given on the way back.</summary>
            public float LetGoN;
            public float PeakN;

            /// <summary>The most it has let go at in recent cycles.</summary>
            public float HighN;

            public Seeker(Axle axle)
            {
                Axle = axle;
                Next = axle.Next == null ? null : new Seeker(axle.Next);
            }
        }
    }
}
