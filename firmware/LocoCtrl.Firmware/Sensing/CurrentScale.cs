using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Force at the rim for every possible current reading, so that the step needs one look-up and no arithmetic.</summary>
    internal sealed class CurrentScale
    {
        public readonly float[] ForceN = new float[Signals.AdcMax + 1];

        /// <summary>The table of an axle with no motor, or whose reading is no longer believed.</summary>
        public readonly float[] NoForceN = new float[Signals.AdcMax + 1];

        public CurrentScale(ControllerParameters parameters)
        {
            float knee = parameters[Parameter.FieldKnee];
            float ratedN = parameters[Parameter.AxleForceN];

            // Readings near either end come from a broken wire, and stay at no force.
            for (int counts = 1; counts < Signals.AdcMid - Signals.AdcMargin; counts++)
            {
                // Force is current times field, and a series motor's field saturates as its current grows.
                float current = (float)counts / Signals.CurrentSpan;
                float forceN = ratedN * current * current * (1 + knee) / (current + knee);
                ForceN[Signals.AdcMid + counts] = forceN;
                ForceN[Signals.AdcMid - counts] = -forceN;
            }
        }
    }
}
