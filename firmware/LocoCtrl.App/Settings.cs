using LocoCtrl.Firmware;

namespace LocoCtrl.Device
{
    internal enum Mode
    {
        /// <summary>Touches no pin. Prints pass or fail with the step time, and ends.</summary>
        SelfTest,

        /// <summary>Takes the vehicle and each step's inputs from `lococtrl hil`. The outputs go back to it, and to the pins.</summary>
        Link,

        /// <summary>Runs the exported vehicle from the sensors.</summary>
        Pins,
    }

    /// <summary>What to choose before building. The ESP32 has no pin to spare for a switch.</summary>
    internal static class Settings
    {
        /// <summary>Of the link and of the train bus. `lococtrl hil` has the same default.</summary>
        public const int Baud = 460800;

        public static readonly Mode Mode = Mode.SelfTest;

        /// <summary>Null for the built-in slip control. For your own: parameters => new YourControl(parameters).</summary>
        public static SlipControlFactory? SlipControl => null;
    }
}
