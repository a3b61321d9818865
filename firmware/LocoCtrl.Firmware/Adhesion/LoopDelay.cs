namespace LocoCtrl.Firmware
{
    /// <summary>How long it takes from a change at the wheel until the force has answered it. Every slip controller's gains go by this.</summary>
    internal static class LoopDelay
    {
        /// <summary>A step's outputs are written at the start of the next, and then held for all of it.</summary>
        private const float OutputSteps = 1.5f;

        /// <summary>A drive is seldom as quick as its data sheet.</summary>
        private const float DriveLagMargin = 2;

        /// <summary>The filter's speed lags less than its acceleration does.</summary>
        private const float FilterShare = 0.5f;

        /// <summary>From a command to the motor's force.</summary>
        public static float OfDriveS(ControllerParameters parameters) => (OutputSteps * parameters.StepS) + (DriveLagMargin * parameters[Parameter.DriveLagS]);

        public static float InTractionS(ControllerParameters parameters, WheelFilter filter) => (FilterShare * filter.DelayS) + OfDriveS(parameters);

        public static float InBrakingS(ControllerParameters parameters, WheelFilter filter) => Numbers.Max(
            parameters[Parameter.ElectricBrakeForceN] > 0 ? InTractionS(parameters, filter) : 0,
            (FilterShare * filter.DelayS) + (OutputSteps * parameters.StepS) + parameters[Parameter.BrakeDeadTimeS] + BrakeBlender.HurriedLagS(parameters.BrakeVentLagS));
    }
}
