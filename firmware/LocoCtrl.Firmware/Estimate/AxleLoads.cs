namespace LocoCtrl.Firmware
{
    /// <summary>Estimates each axle's load from the forces of all axles. Whatever one axle gains, the others lose.</summary>
    internal sealed class AxleLoads
    {
        private const float LeastShareOfStatic = 0.2f;

        private readonly AxleSignals[] _axles;
        private readonly Cab _cab;
        private readonly float[] _staticN;

        /// <summary>Row i, column j: the load that axle i gains for each newton with which axle j pulls towards end 1.</summary>
        private readonly float[][] _transfer;

        public AxleLoads(ControllerParameters parameters, AxleSignals[] axles, Cab cab)
        {
            _axles = axles;
            _cab = cab;
            int count = parameters.AxleCount;
            float shares = 0;
            for (int i = 0; i < count; i++)
            {
                shares += parameters[Parameter.AxleLoadShare, i];
            }

            _staticN = new float[count];
            _transfer = new float[count][];
            for (int i = 0; i < count; i++)
            {
                _staticN[i] = parameters[Parameter.MassKg] * Numbers.GravityMps2 * parameters[Parameter.AxleLoadShare, i] / shares;
                _transfer[i] = new float[count];
            }

            for (int j = 0; j < count; j++)
            {
                AddPull(parameters, j);
            }

            foreach (AxleSignals axle in axles)
            {
                Update(axle);
            }
        }

        /// <summary>Takes an axle from each end, counted inwards. What one gains the other loses, so the unit's force is not disturbed.</summary>
        public void UpdatePair(int pair)
        {
            int opposite = _axles.Length - 1 - pair;
            if (pair <= opposite)
            {
                Update(_axles[pair]);
            }

            if (pair < opposite)
            {
                Update(_axles[opposite]);
            }
        }

        private void Update(AxleSignals axle)
        {
            float[] row = _transfer[axle.Index];
            float gainN = 0;
            for (AxleSignals? other = _axles[0]; other != null; other = other.Next)
            {
                gainN += row[other.Index] * other.Wheel.ForceN;
            }

            float staticN = _staticN[axle.Index];
            float loadN = _cab.Reverse ? staticN - gainN : staticN + gainN;
            axle.Load.LoadN = loadN = loadN > LeastShareOfStatic * staticN ? loadN : LeastShareOfStatic * staticN;

            // Axles that are fed alike can take no more than the lightest of them.
            AxleLoad leader = axle.Leader.Load;
            float leastN = loadN < leader.LeastSoFarN ? loadN : leader.LeastSoFarN;
            if (axle == axle.Leader)
            {
                leader.GroupN = leastN;
                leastN = Numbers.Huge;
            }

            leader.LeastSoFarN = leastN;
        }

        private void AddPull(ControllerParameters parameters, int j)
        {
            float radiusM = parameters[Parameter.WheelRadiusM];
            float positionM = parameters[Parameter.AxlePositionM, j];
            float noseM = parameters[Parameter.AxleNoseM, j];

            // Moments count as positive where they press end 1 down. The pull at the coupler lifts it.
            float bodyMomentM = radiusM - parameters[Parameter.CouplerHeightM];
            if (noseM != positionM)
            {
                // A nose-hung motor presses its axle down, or lifts it, and does the opposite to the body at its nose.
                float press = (noseM > positionM ? radiusM : -radiusM) / parameters[Parameter.NoseArmM];
                _transfer[j][j] += press;
                bodyMomentM -= press * noseM;
                for (int i = 0; i < _transfer.Length; i++)
                {
                    _transfer[i][j] -= press / _transfer.Length;
                }
            }
            else if (!Spread(parameters, j, -radiusM, Parameter.AxlePositionM, parameters[Parameter.AxleBogie, j]))
            {
                bodyMomentM -= radiusM;
            }

            if (!Spread(parameters, j, bodyMomentM, Parameter.AxlePivotM, 0))
            {
                Spread(parameters, j, bodyMomentM, Parameter.AxlePositionM, 0);
            }
        }

        /// <summary>Lays a moment on the axles of one bogie, or of all for bogie 0. False if they all stand at one point.</summary>
        private bool Spread(ControllerParameters parameters, int j, float momentM, Parameter position, float bogie)
        {
            int members = 0;
            float sum = 0;
            float squares = 0;
            for (int i = 0; i < _transfer.Length; i++)
            {
                if (bogie == 0 || parameters[Parameter.AxleBogie, i] == bogie)
                {
                    members++;
                    sum += parameters[position, i];
                    squares += parameters[position, i] * parameters[position, i];
                }
            }

            float centreM = sum / members;
            float spread = squares - (sum * centreM);
            if (spread < 0.05f)
            {
                return false;
            }

            for (int i = 0; i < _transfer.Length; i++)
            {
                if (bogie == 0 || parameters[Parameter.AxleBogie, i] == bogie)
                {
                    _transfer[i][j] += momentM * (parameters[position, i] - centreM) / spread;
                }
            }

            return true;
        }
    }
}
