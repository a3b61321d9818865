namespace LocoCtrl.Hal.Devices
{
    /// <summary>What both boards wire alike.</summary>
    public static class Wiring
    {
        /// <summary>Axles that have a counter, a current input, a drive output and a brake output.</summary>
        public const int Axles = 6;

        /// <summary>The motor currents, the lever's two tracks, the store's level and the engine's speed, in that order.</summary>
        public const int AnalogInputs = Axles + 4;

        /// <summary>Puts readings, in the order of <see cref="AnalogInputs"/>, in their places in the frame.</summary>
        public static void PlaceAnalog(int[] readings, InputFrame input)
        {
            System.Array.Copy(readings, input.Currents, Axles);
            input.LeverA = readings[Axles];
            input.LeverB = readings[Axles + 1];
            input.StoreLevel = readings[Axles + 2];
            input.EngineSpeed = readings[Axles + 3];
        }
    }
}
