namespace LocoCtrl.Hal.Devices
{
    /// <summary>What both boards wire alike.</summary>
    public static class Wiring
    {
        /// <summary>Axles that have a counter, a current input, a drive output and a brake output.</summary>
        public const int Axles = Channels.Axles;

        /// <summary>The motor currents, the lever's two tracks, the store's level and the engine's speed, in that order.</summary>
        public const int AnalogInputs = Channels.AnalogInputs;

        /// <summary>Puts readings, in the order of <see cref="AnalogInputs"/>, in their places in the frame.</summary>
        public static void PlaceAnalog(int[] readings, InputFrame input) => Channels.PlaceAnalog(readings, input);
    }
}
