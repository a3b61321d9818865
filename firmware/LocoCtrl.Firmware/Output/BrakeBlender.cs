namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Splits each axle's force between its motor and its friction brake, and models the brake cylinders. In braking the
    /// motor takes all it can, and being the quicker it also fills in for the cylinder's lag. In traction the friction
    /// brake adds the holding force, as far as each axle's adhesion leaves room for it.
    /// </summary>
    internal sealed class BrakeBlender
    {
        /// <summary>A valve is driven past its target, to make its cylinder's lag the geometric mean of its own and this.</summary>
        private const float QuickLagS = 0.015f;

        /// <summary>Keeps the motors a little inside their fading limit, so that what is asked of them is what they give.</summary>
        private const float FadeMargin = 0.9f;

        /// <summary>A motor cannot hold a train, so the last of a stop is the friction brake's alone.</summary>
        private const float LeastElectricMps = 0.15f;

        /// <summary>A cylinder vents to this and not to nothing, which keeps the model clear of the slow denormal numbers.</summary>
        private const float EmptyN = 1e-4f;

        /// <summary>A spinning wheel is braked with this share of its load, which any rail can take should the spin be a sensor's error.</summary>
        private const float AntiSlipAdhesion = 0.025f;

        /// <summary>After this many lags a released cylinder is empty, and its model rests.</summary>
        private const float VentingLags = 15;

        private readonly AxleSignals _first;
        private readonly Faults _faults;
        private readonly Motion _motion;
        private readonly Demand _demand;
        private readonly Hold _hold;
        private readonly EnergyState _energy;
        private readonly Overrides _overrides;
        private readonly float _antiSlipN;
        private readonly float _fillGain;
        private readonly float _ventGain;
        private readonly float _fillLead;
        private readonly float _ventLead;
        private readonly float _ratingN;
        private readonly float _electricN;
        private readonly float _fadeMps;
        private readonly float _perAxle;
        private readonly int _ventingSteps;
        private int _ventingStepsLeft;

        public BrakeBlender(ControllerParameters parameters, AxleSignals first, Faults faults, Motion motion, Demand demand, Hold hold, EnergyState energy, Overrides overrides)
        {
            _first = first;
            _faults = faults;
            _motion = motion;
            _demand = demand;
            _hold = hold;
            _energy = energy;
            _overrides = overrides;
            _antiSlipN = AntiSlipAdhesion * parameters[Parameter.MassKg] * Numbers.GravityMps2 / parameters.AxleCount;
            _ventingSteps = 1 + parameters.StepsIn(VentingLags * parameters.BrakeVentLagS);
            _fillGain = parameters.LagGain(parameters[Parameter.BrakeLagS]);
            _ventGain = parameters.LagGain(parameters.BrakeVentLagS);

            // Filling is made as quick as venting, where the air allows, so that slide protection can give back what it takes.
            float hurriedGain = parameters.LagGain(HurriedLagS(parameters.BrakeVentLagS));
            _fillLead = Numbers.Max(1, hurriedGain / _fillGain);
            _ventLead = Numbers.Max(1, hurriedGain / _ventGain);
            _ratingN = parameters[Parameter.AxleBrakeForceN];
            _electricN = parameters[Parameter.ElectricBrakeForceN];
            _fadeMps = parameters[Parameter.ElectricBrakeFadeMps] / FadeMargin;
            _perAxle = 1f / parameters.AxleCount;
        }

        public static float HurriedLagS(float lagS) => Numbers.Root(QuickLagS * lagS);

        public void Blend()
        {
            bool braking = _demand.Braking;
            int spinning = _overrides.Spinning;
            float holdN = _hold.BrakeN * _perAxle;
            _ventingStepsLeft = braking || holdN > 0 || spinning != 0 ? _ventingSteps : _ventingStepsLeft - 1;
            if (_ventingStepsLeft < 0)
            {
                _ventingStepsLeft = 0;
                return;
            }

            int unusual = 0;
            float electricN = 0;
            if (braking)
            {
                float speedMps = _motion.SpeedMps;
                electricN = speedMps > _fadeMps ? _electricN : speedMps > LeastElectricMps ? _electricN * speedMps / _fadeMps : 0;
                if (electricN * speedMps > _energy.ElectricBrakeW)
                {
                    electricN = _energy.ElectricBrakeW / speedMps;
                }
            }
            else
            {
                unusual = spinning | _faults.Blind;
            }

            for (AxleSignals? axle = _first; axle != null; axle = axle.Next)
            {
                Actuation actuation = axle.Actuation;
                float frictionN = actuation.FrictionN;
                float gapN;
                if (braking)
                {
                    float missingN = axle.Share.CommandN - frictionN;
                    float motorN = electricN * axle.Rating.ElectricShare;
                    gapN = missingN - motorN;
                    actuation.MotorN = gapN > 0 ? motorN : missingN > 0 ? missingN : 0;
                }
                else
                {
                    gapN = axle.Share.SpareN;
                    if ((unusual & axle.Bit) == 0)
                    {
                        gapN = (gapN > holdN ? holdN : gapN) - frictionN;
                    }
                    else
                    {
                        // No slip limit protects an axle whose sensor has failed, so its rating does.
                        float mostN = axle.Rating.BrakeN < holdN ? axle.Rating.BrakeN : holdN;
                        gapN = (gapN > mostN ? mostN : (spinning & axle.Bit) != 0 ? _antiSlipN : gapN) - frictionN;
                    }
                }

                float valveN;
                if (gapN > 0)
                {
                    if ((valveN = frictionN + (gapN * _fillLead)) > _ratingN)
                    {
                        valveN = _ratingN;
                    }

                    actuation.FrictionN = frictionN + ((valveN - frictionN) * _fillGain);
                }
                else
                {
                    if ((valveN = frictionN + (gapN * _ventLead)) < EmptyN)
                    {
                        valveN = EmptyN;
                    }

                    actuation.FrictionN = frictionN + ((valveN - frictionN) * _ventGain);
                }

                actuation.ValveN = valveN;
            }
        }
    }
}
