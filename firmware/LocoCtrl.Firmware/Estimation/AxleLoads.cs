namespace LocoCtrl.Firmware
{
    /// <summary>Estimates each axle's load from the forces of all axles. Whatever one axle gains, the others lose.</summary>
    internal sealed class AxleLoads
    {
        private const float LeastShareOfStatic = 0.2f;

        private readonly UnitState _state;
        private readonly float[] _staticN;

        /// <summary>Row i, column j: the load that axle i gains for each newton with which axle j pulls towards end 1.</summary>
        private readonly float[][] _transfer;

        public AxleLoads(ControllerParameters parameters, UnitState state)
        {
            _state = state;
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

            foreach (Axle axle in state.Axles)
            {
                Update(axle);
            }
        }

        public void Update(Axle axle)
        {
            float[] row = _transfer[axle.Index];
            float gainN = 0;
            for (Axle? other = _state.FirstAxle; other != null; other = other.Next)
            {
                gainN += row[other.Index] * other.ForceN;
            }

            float staticN = _staticN[axle.Index];
            float loadN = _state.Reverse ? staticN - gainN : staticN + gainN;
            axle.LoadN = loadN = loadN > LeastShareOfStatic * staticN ? loadN : LeastShareOfStatic * staticN;

            // Axles that are fed alike can take no more than the lightest of them.
            Axle leader = axle.Leader;
            float leastN = loadN < leader.LeastLoadSoFarN ? loadN : leader.LeastLoadSoFarN;
            if (axle == leader)
            {
                leader.GroupLoadN = leastN;
                leastN = Numbers.Huge;
            }

            leader.LeastLoadSoFarN = leastN;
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
