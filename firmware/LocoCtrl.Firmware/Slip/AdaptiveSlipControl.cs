using static LocoCtrl.Firmware.SearchTuning;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Finds each axle's adhesion peak by itself, with no model of the rail. The limit climbs until the wheel starts
    /// to run ahead of the train; the force is then held just under what the rail gives, so that the wheel comes
    /// back over the peak and measures it on the way; and the next climb starts from just under that.
    /// </summary>
    /// <remarks>
    /// Its constants are in <see cref="SearchTuning"/>. Forces are magnitudes.
    /// "Surplus" is the force that goes into speeding the wheel up against the train, and so is not reaching the rail.
    /// </remarks>
    internal sealed class AdaptiveSlipControl : ISlipControl
    {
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
                if (ageS > SettleS && ageS < BetterRailAgeS
                    && (seeker.BetterRail || (unit.Reverse ? seeker.Behind : seeker.Ahead).CommandN > limitN * BetterAheadFactor))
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
    }
}
