namespace LocoCtrl.Firmware
{
    /// <summary>A value of a user's slip controller that the PC's trace and report show. <see cref="ControllerParameters.Publish"/> makes one.</summary>
    public sealed class PublishedSignal
    {
        /// <summary>It is read after each step, and keeps its value until it is written again.</summary>
        public float Value;

        internal readonly string Name;

        /// <summary>In place of <see cref="Value"/>, for a signal that each axle has.</summary>
        internal float[]? PerAxle;

        internal PublishedSignal(string name) => Name = name;
    }
}
