namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Shares the demand so that every axle uses the same part of its load. Where some cannot take their share,
    /// that part is raised until the others have made it up.
    /// </summary>
    internal sealed class ForceAllocator
    {
        /// <summary>The rail that has just let one axle go may do the same to the next, so they are loaded gradually.</summary>
        private const float BoostRisePerS = 1f;
        private const float MaxBoost = 40;

        private readonly UnitState _state;
        private readonly Axle? _firstFollower;
        private readonly float _boostRise;
        private readonly float _perWeightN;
        private readonly float _tractionBoost;
        private readonly int _everyAxle;
        private float _boost = 1;

        public ForceAllocator(ControllerParameters parameters, UnitState state)
        {
            _state = state;
            _boostRise = 1 + (BoostRisePerS * parameters.StepS);
            _everyAxle = Axle.Nibbles(state.Axles.Length);
            float weightN = 0;
            float drivenN = 0;
            foreach (Axle axle in state.Axles)
            {
                if (axle.Leader != axle)
                {
                    axle.NextFollower = _firstFollower;
                    _firstFollower = axle;
                }

                weightN += axle.LoadN;
                drivenN += axle.Motor != 0 ? axle.LoadN : 0;
            }

            _perWeightN = 1 / weightN;
            _tractionBoost = drivenN > 0 ? weightN / drivenN : 1;
        }

        /// <summary>Forgets what the last application had to make up.</summary>
        public void Restart() => _boost = _state.Braking ? 1 : _tractionBoost;

        public void Allocate()
        {
            UnitState state = _state;
            for (Axle? axle = _firstFollower; axle != null; axle = axle.NextFollower)
            {
                if (axle.LimitN < axle.Leader.LimitN)
                {
                    axle.Leader.LimitN = axle.LimitN;
                }
            }

            float demandN = state.DemandN;
            float adhesion = state.WantedAdhesion = demandN * _boost * _perWeightN;
            float totalN = 0;

            // Each of these has the lowest bit of an axle's four set where that holds the axle back.
            int limited = 0;
            int capped = 0;
            for (Axle? axle = state.FirstAxle; axle != null; axle = axle.Next)
            {
                float forceN = adhesion * axle.Leader.GroupLoadN;
                float limitN = axle.Limiter.LimitN;
                if (limitN < forceN && limitN < axle.CapN)
                {
                    forceN = limitN > 0 ? limitN : 0;
                    limited += axle.Nibble;
                }
                else if (axle.CapN < forceN)
                {
                    forceN = axle.CapN;
                    capped += axle.Nibble;
                }

                axle.CommandN = forceN;
                totalN += forceN;
            }

            int free = _everyAxle - limited - capped;
            state.AllocatedN = totalN;
            state.AdhesionLimited = limited != 0;
            state.CutReasons = (free * (int)state.DemandReason) + (state.Braking
                ? (limited * (int)CutReason.Slide) + (capped * (int)CutReason.AxleRating)
                : (limited * (int)CutReason.Slip) + ((capped * 0xF) & state.DriveCapReasons));
            if (totalN > demandN || (free != 0 && demandN > 0))
            {
                float boost = _boost * (totalN * _boostRise < demandN ? _boostRise : demandN / totalN);
                _boost = boost < MaxBoost ? boost : MaxBoost;
            }
        }
    }
}
