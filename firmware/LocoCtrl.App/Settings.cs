using LocoCtrl.Firmware;

namespace LocoCtrl.Device
{
    internal enum Mode
    {
        /// <summary>Touches no pin. Prints pass or fail with the step time and the free heap, and ends.</summary>
        SelfTest,

        /// <summary>Takes the vehicle and each step's inputs from `lococtrl hil`. The outputs go back to it, and to the pins.</summary>
        Link,

        /// <summary>Runs the exported vehicle from the sensors, and streams each step to `lococtrl monitor`.</summary>
        Pins,

        /// <summary>Runs no controller. Shows the inputs in `lococtrl monitor`, and sets the one output that it names.</summary>
        WiringCheck,
    }

    /// <summary>What to choose before building. The ESP32 has no pin to spare for a switch.</summary>
    internal static class Settings
    {
        /// <summary>Of the link, the train bus and the monitor. `lococtrl` has the same default.</summary>
        public const int Baud = 460800;

        public static readonly Mode Mode = Mode.SelfTest;

        /// <summary>Null for the built-in slip control. For your own: parameters => new YourControl(parameters).</summary>
        public static SlipControlFactory? SlipControl => null;
    }
}
