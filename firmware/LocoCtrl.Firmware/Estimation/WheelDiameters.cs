namespace LocoCtrl.Firmware
{
    /// <summary>Learns how much each wheel is worn against the others, from their speeds while they carry little force.</summary>
    internal sealed class WheelDiameters
    {
        private const float LeastSpeedMps = 2;
        private const float LightAdhesion = 0.04f;

        /// <summary>More than this may be wheels on their way back from a spin.</summary>
        private const float CalmMps2 = 0.4f;
        private const float TimeConstantS = 4;

        /// <summary>More than this is not wear, and is left for the sensor check to find.</summary>
        private const float LargestDifference = 0.045f;

        private readonly UnitState _state;
        private readonly float _lightN;
        private readonly float _leastMpsPerPulse;
        private readonly float _mostMpsPerPulse;

        public WheelDiameters(UnitState state, WheelFilter filter)
        {
            _state = state;
            foreach (Axle axle in state.Axles)
            {
                _lightN += axle.Motor != 0 ? LightAdhesion * axle.LoadN : 0;
            }

            _leastMpsPerPulse = filter.QuantumMps * (1 - LargestDifference);
            _mostMpsPerPulse = filter.QuantumMps * (1 + LargestDifference);
        }

        public void Learn(Axle axle)
        {
            UnitState state = _state;
            float meanMps = state.MeanWheelSpeedMps;

            // A resting motor's wheel would take the creep of those that pull for its own wear.
            if (meanMps < LeastSpeedMps || axle.StagedCapN < Numbers.Huge || state.AdhesionLimited || state.DemandN > _lightN
                || (state.Witness.AccelerationMps2 < 0 ? -state.Witness.AccelerationMps2 : state.Witness.AccelerationMps2) > CalmMps2)
            {
                return;
            }

            float error = 1 - (axle.SpeedMps / meanMps);
            float mpsPerPulse = axle.MpsPerPulse * (1 + (error * state.RoundS / TimeConstantS));
            float sizeMps = state.Reverse ? -mpsPerPulse : mpsPerPulse;
            if (error * error < LargestDifference * LargestDifference && sizeMps > _leastMpsPerPulse && sizeMps < _mostMpsPerPulse)
            {
                axle.MpsPerPulse = mpsPerPulse;
            }
        }
    }
}
