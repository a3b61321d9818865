namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Shares the demand so that every axle uses the same part of its load. Where some cannot take their share,
    /// that part is raised until the others have made it up.
    /// </summary>
    internal sealed class ForceAllocator
    {
        /// <summary>The rail that has just let one axle go may do the same to the next, so they are loaded gradually.</summary>
        private const float BoostRisePerS = 0.8f;
        private const float MaxBoost = 40;

        /// <summary>Times a reason, this gives that reason to every axle.</summary>
        private const int EveryAxle = 0x11111111;

        private readonly UnitState _state;
        private readonly bool _grouped;
        private readonly float _boostRise;
        private readonly float _perWeightN;
        private readonly float _tractionBoost;
        private readonly int _everyAxle;
        private float _boost = 1;

        public ForceAllocator(ControllerParameters parameters, UnitState state)
        {
            _state = state;
            _boostRise = 1 + (BoostRisePerS * parameters.StepS);
            _everyAxle = (int)((uint)EveryAxle >> (32 - (4 * state.Axles.Length)));
            float weightN = 0;
            float drivenN = 0;
            foreach (Axle axle in state.Axles)
            {
                _grouped |= axle.Group.Size > 1;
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
            if (_grouped)
            {
                for (Axle? axle = state.FirstAxle; axle != null; axle = axle.Next)
                {
                    if (axle.LimitN < axle.Group.LimitN)
                    {
                        axle.Group.LimitN = axle.LimitN;
                    }
                }
            }

            bool braking = state.Braking;
            bool grouped = _grouped;
            float demandN = state.DemandN;
            float adhesion = state.WantedAdhesion = demandN * _boost * _perWeightN;
            float totalN = 0;
            bool anyFree = false;
            int limited = 0;
            int capped = 0;
            int capReasons = 0;
            for (Axle? axle = state.FirstAxle; axle != null; axle = axle.Next)
            {
                FeedGroup group = axle.Group;
                float limitN = axle.LimitN;
                if (grouped)
                {
                    limitN = group.LimitN;
                    if (axle == group.Last)
                    {
                        group.LimitN = Numbers.Huge;
                    }
                }

                float forceN = adhesion * group.LoadN;
                float capN = braking ? axle.BrakeCapN : axle.DriveCapN;
                if (limitN < forceN && limitN < capN)
                {
                    forceN = limitN > 0 ? limitN : 0;
                    limited |= 1 << axle.Shift;
                }
                else if (capN < forceN)
                {
                    forceN = capN;
                    capped |= 1 << axle.Shift;
                    capReasons |= (int)(braking ? CutReason.AxleRating : axle.DriveCapReason) << axle.Shift;
                }
                else
                {
                    anyFree = true;
                }

                totalN += axle.CommandN = forceN;
            }

            state.AllocatedN = totalN;
            state.AdhesionLimited = limited != 0;
            state.CutReasons = capReasons
                | (limited * (int)(braking ? CutReason.Slide : CutReason.Slip))
                | ((_everyAxle - limited - capped) * (int)state.DemandReason);
            if (demandN > 0 && (anyFree || totalN > demandN))
            {
                float boost = _boost * (totalN * _boostRise < demandN ? _boostRise : demandN / totalN);
                _boost = boost < MaxBoost ? boost : MaxBoost;
            }
        }
    }
}
