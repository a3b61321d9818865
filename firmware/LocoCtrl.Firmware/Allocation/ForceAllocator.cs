namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Shares the demand so that every axle uses the same part of its load, and is the one place that takes the least of an
    /// axle's limits and names the reason. Where some cannot take their share, that part rises until the others have made it up.
    /// </summary>
    internal sealed class ForceAllocator
    {
        /// <summary>The rail that has just let one axle go may do the same to the next, so they are loaded gradually.</summary>
        private const float BoostRisePerS = 1f;
        private const float MaxBoost = 40;

        private readonly Allocation _allocation;
        private readonly AxleSignals _first;
        private readonly Trial _trial;
        private readonly Probe _probe;
        private readonly Demand _demand;
        private readonly Staging _staging;
        private readonly EnergyState _energy;
        private readonly Overrides _overrides;
        private readonly Ratings _ratings;
        private readonly bool _grouped;
        private readonly int _everyAxle;
        private readonly int _undriven;

        /// <summary>A bit for the first axle of each group.</summary>
        private readonly int _openers;
        private readonly float _boostRise;
        private readonly float _perWeightN;
        private readonly float _tractionBoost;
        private float _boost;
        private bool _braking;

        // The two masks that are renamed seldom change, so each is kept beside what it spreads to.
        private int _rationed;
        private int _rationedAxles;
        private int _taken;
        private int _takenAxles;

        public ForceAllocator(
            ControllerParameters parameters, Allocation allocation, AxleSignals[] axles, Trial trial, Probe probe, Demand demand, Staging staging, EnergyState energy, Overrides overrides, Ratings ratings)
        {
            _allocation = allocation;
            _first = axles[0];
            _trial = trial;
            _probe = probe;
            _demand = demand;
            _staging = staging;
            _energy = energy;
            _overrides = overrides;
            _ratings = ratings;
            _everyAxle = AxleSignals.Nibbles(axles.Length);
            _boostRise = 1 + (BoostRisePerS * parameters.StepS);
            float weightN = 0;
            float drivenN = 0;
            foreach (AxleSignals axle in axles)
            {
                _grouped |= axle.Leader != axle;
                _openers |= axle.Group & -axle.Group;
                _undriven |= axle.Driven ? 0 : axle.Bit;
                weightN += axle.Load.LoadN;
                drivenN += axle.Driven ? axle.Load.LoadN : 0;
            }

            _perWeightN = 1 / weightN;
            _boost = _tractionBoost = drivenN > 0 ? weightN / drivenN : 1;
        }

        public void Allocate()
        {
            float demandN = _demand.ForceN;
            bool braking = _demand.Braking;
            if (braking != _braking || demandN == 0)
            {
                // What the last application had to make up is forgotten.
                _braking = braking;
                _boost = braking ? 1 : _tractionBoost;
            }

            bool grouped = _grouped;
            int released = grouped ? FindGroupLimits() : _probe.Released;

            // Rationed axles: in traction those that staging is resting or moving, in braking the undriven ones while the motors recover energy.
            int rationed = braking ? (_energy.UndrivenBrakeN < Numbers.Huge ? _undriven : 0) : ~_staging.Wanted | _staging.Moving;
            int withheld = (_trial.Withheld | _overrides.Cut) & ~_overrides.Forced;
            int givenBack = _overrides.GivenBack;
            int special = rationed | withheld | released | givenBack;
            float adhesion = _allocation.WantedAdhesion = demandN * _boost * _perWeightN;
            float totalN = 0;

            // Each of these has the lowest bit of an axle's four set: where adhesion holds it back, and where a rating does.
            int limited = 0;
            int capped = 0;
            for (AxleSignals? axle = _first; axle != null; axle = axle.Next)
            {
                float allowedN = grouped ? axle.Leader.Share.GroupLimitN : axle.Slip.LimitN;
                float ratedN = braking ? axle.Rating.BrakeN : axle.Rating.DriveN;
                if ((special & axle.Bit) != 0)
                {
                    int bit = axle.Bit;
                    if ((withheld & bit) != 0)
                    {
                        allowedN = 0;
                    }
                    else if ((givenBack & bit) != 0)
                    {
                        allowedN = Numbers.Huge;
                    }
                    else if ((released & bit) != 0 && _probe.LimitN < allowedN)
                    {
                        allowedN = _probe.LimitN;
                    }

                    if ((rationed & bit) != 0)
                    {
                        float rationN = braking ? _energy.UndrivenBrakeN : (_staging.Wanted & bit) != 0 ? _staging.MovingN : 0;
                        ratedN = rationN < ratedN ? rationN : ratedN;
                    }
                }

                float forceN = adhesion * axle.Leader.Load.GroupN;
                if (allowedN < forceN && allowedN < ratedN)
                {
                    forceN = allowedN > 0 ? allowedN : 0;
                    limited += axle.Nibble;
                }
                else if (ratedN < forceN)
                {
                    forceN = ratedN;
                    capped += axle.Nibble;
                }

                AxleShare share = axle.Share;
                share.SpareN = allowedN - forceN;
                share.CommandN = forceN;
                totalN += forceN;
            }

            Allocation allocation = _allocation;
            int free = _everyAxle - limited - capped;
            int reasons = (free * (int)_demand.Reason) + (braking
                ? (limited * (int)CutReason.Slide) + (capped * (int)CutReason.AxleRating)
                : (limited * (int)CutReason.Slip) + ((capped * 0xF) & _ratings.DriveReasons));
            allocation.CutReasons = ((special | _probe.Released) & 0xFF) == 0 ? reasons : Rename(reasons, limited, braking ? 0 : capped, rationed);
            allocation.TotalN = totalN;

            // The opposite of Spread.
            int heldBack = (limited | (limited >> 3)) & 0x03030303;
            heldBack |= heldBack >> 6;
            allocation.HeldBack = heldBack = (heldBack & 0xF) | ((heldBack >> 12) & 0xF0);
            allocation.AdhesionLimited = ((allocation.Limited = heldBack & ~_probe.Released) & ~_trial.Withheld) != 0 || (heldBack != 0 && allocation.AdhesionLimited);
            if (totalN > demandN || (free != 0 && demandN > 0))
            {
                float boost = _boost * (totalN * _boostRise < demandN ? _boostRise : demandN / totalN);
                _boost = boost < MaxBoost ? boost : MaxBoost;
            }
        }

        /// <summary>Moves each of eight bits to the lowest of its axle's four.</summary>
        private static int Spread(int bits)
        {
            bits = (bits | (bits << 12)) & 0x000F000F;
            bits = (bits | (bits << 6)) & 0x03030303;
            return (bits | (bits << 3)) & 0x11111111;
        }

        /// <summary>Names the rarer reasons, in place of the slip control or the rating that they stand in for.</summary>
        private int Rename(int reasons, int limited, int capped, int rationed)
        {
            if (capped != 0 && rationed != _rationed)
            {
                _rationedAxles = Spread((_rationed = rationed) & 0xFF);
            }

            int axles = _rationedAxles & capped;
            reasons = (reasons & ~(axles * 0xF)) | (axles * (int)CutReason.Standby);
            int bits = _overrides.Cut;
            CutReason reason = CutReason.LastLine;
            if (bits == 0)
            {
                reason = (bits = _trial.Withheld) != 0 ? CutReason.SensorTrial : CutReason.ReferenceAxle;
                bits = bits != 0 ? bits : _probe.Released;
            }

            if (bits != _taken)
            {
                _takenAxles = Spread(_taken = bits);
            }

            axles = _takenAxles & limited;
            return (reasons & ~(axles * 0xF)) | (axles * (int)reason);
        }

        /// <summary>Returns the released axles that no group's limit covers.</summary>
        private int FindGroupLimits()
        {
            int openers = _openers;
            for (AxleSignals? axle = _first; axle != null; axle = axle.Next)
            {
                if ((openers & axle.Bit) != 0 || axle.Slip.LimitN < axle.Leader.Share.GroupLimitN)
                {
                    axle.Leader.Share.GroupLimitN = axle.Slip.LimitN;
                }
            }

            Probe probe = _probe;
            if (probe.Axle == null || probe.Released != probe.Axle.Group)
            {
                return probe.Released;
            }

            AxleShare group = probe.Axle.Leader.Share;
            group.GroupLimitN = probe.LimitN < group.GroupLimitN ? probe.LimitN : group.GroupLimitN;
            return 0;
        }
    }
}
