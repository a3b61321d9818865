namespace LocoCtrl.Firmware
{
    /// <summary>
    /// What the energy manager takes a diesel to burn. Fuel is counted as the shaft energy that it would give, so one joule more at a
    /// fixed speed costs one. All are assumed, and usual for a diesel. As parameters they would make earlier firmware refuse every hybrid's block.
    /// </summary>
    internal static class EngineFuel
    {
        /// <summary>Turning the engine takes this share of its power, times the square of its speed.</summary>
        public const float NoLoadShare = 0.25f;

        /// <summary>The auxiliaries, as a share of its power.</summary>
        public const float AuxiliaryShare = 0.04f;

        /// <summary>A start burns as much as idling for this long.</summary>
        public const float StartS = 20;

        /// <summary>One joule more from a running engine, with the higher speed that it needs.</summary>
        public const float MarginalPrice = 1.15f;

        /// <summary>A joule from an engine that runs for nothing else, with all its losses.</summary>
        public const float ChargingPrice = 1.3f;

        /// <summary>What a joule of charge is worth to an engine that may stop once the store has enough, which makes it charge as fast as it can.</summary>
        public const float HurriedPrice = 1.5f;
    }
}
