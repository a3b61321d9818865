namespace LocoCtrl.Firmware
{
    /// <summary>What the energy manager is doing. The numbers travel in <see cref="Hal.OutputFrame.EnergyMode"/>.</summary>
    internal enum EnergyMode
    {
        /// <summary>The unit has no energy manager, or it has not yet had its turn.</summary>
        None = 0,
        Idle = 1,

        /// <summary>Traction from the engine, or the line, alone.</summary>
        Unassisted = 2,
        Assist = 3,
        SurplusCharge = 4,
        CoastCharge = 5,
        BrakeCharge = 6,

        /// <summary>On the run-in, or rolling with no demand for traction.</summary>
        EngineOffApproach = 7,
        EngineOffRest = 8,
        EngineOffDeparture = 9,
        Restart = 10,

        /// <summary>After a fault: the engine runs and the store is left alone.</summary>
        Fallback = 11,
    }
}
