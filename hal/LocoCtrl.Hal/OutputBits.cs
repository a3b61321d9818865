namespace LocoCtrl.Hal
{
    /// <summary>The bits of <see cref="OutputFrame.Digital"/>.</summary>
    public static class OutputBits
    {
        /// <summary>Bit N: the motor of axle N + 1 is energised.</summary>
        public const int DriveEnableMask = 0xFF;

        /// <summary>The drives pull towards end 2.</summary>
        public const int Reverse = 1 << 8;

        /// <summary>The drive duties are braking forces.</summary>
        public const int ElectricBrake = 1 << 9;

        /// <summary>The brake duties are in charge. While this is low, the friction brakes follow the lever directly.</summary>
        public const int BrakeByWire = 1 << 10;

        /// <summary>The sand valves are open.</summary>
        public const int Sand = 1 << 11;

        /// <summary>The unit is not needed and may shed its auxiliaries.</summary>
        public const int Standby = 1 << 12;

        /// <summary>The diesel engine is to be stopped. While this is low it is started and runs.</summary>
        public const int EngineStop = 1 << 13;

        /// <summary>The store's charging valve or converter is open.</summary>
        public const int Charge = 1 << 14;

        /// <summary>A fault is latched.</summary>
        public const int FaultLamp = 1 << 15;
    }
}
