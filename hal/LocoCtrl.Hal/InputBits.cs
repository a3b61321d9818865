namespace LocoCtrl.Hal
{
    /// <summary>The bits of <see cref="InputFrame.Digital"/>.</summary>
    public static class InputBits
    {
        /// <summary>Bit N: the pressure switch of axle N + 1 says that its friction brake is applied.</summary>
        public const int BrakeAppliedMask = 0xFF;

        /// <summary>The reverser asks for travel towards end 2.</summary>
        public const int Reverse = 1 << 8;

        /// <summary>Full brake, whatever the lever says.</summary>
        public const int EmergencyBrake = 1 << 9;

        /// <summary>The fault reset button.</summary>
        public const int FaultReset = 1 << 10;

        /// <summary>The driver's switch for the run-in to a stop, which lets a hybrid shut its engine down.</summary>
        public const int StopAhead = 1 << 11;
    }
}
