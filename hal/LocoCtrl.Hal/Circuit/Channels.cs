namespace LocoCtrl.Hal
{
    /// <summary>What the circuit of either board has room for.</summary>
    internal static class Channels
    {
        /// <summary>Axles that have a counter, a current input, a drive output and a brake output.</summary>
        public const int Axles = 6;

        // The analog inputs that follow the motor currents.
        public const int LeverA = Axles;
        public const int LeverB = Axles + 1;
        public const int StoreLevel = Axles + 2;
        public const int EngineSpeed = Axles + 3;
        public const int AnalogInputs = Axles + 4;

        public static void PlaceAnalog(int[] readings, InputFrame input)
        {
            System.Array.Copy(readings, 0, input.Currents, 0, Axles);
            input.LeverA = readings[LeverA];
            input.LeverB = readings[LeverB];
            input.StoreLevel = readings[StoreLevel];
            input.EngineSpeed = readings[EngineSpeed];
        }
    }
}
