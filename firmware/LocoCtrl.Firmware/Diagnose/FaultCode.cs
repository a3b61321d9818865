namespace LocoCtrl.Firmware
{
    /// <summary>Codes under 16 belong to an axle, the rest to the unit. The numbers travel in the output frame.</summary>
    internal enum FaultCode
    {
        None = 0,
        SpeedSensorDead = 1,
        SpeedSensorImplausible = 2,
        CurrentSensorOutOfRange = 3,
        CurrentSensorImplausible = 4,
        DriveLost = 5,
        MotorOvercurrent = 6,
        BrakeStuckOn = 7,
        BrakeStuckOff = 8,
        LeverBroken = 16,
        StepLate = 17,
        ReleaseTimeout = 18,
        BusLost = 19,
        UnitLost = 20,
        UnitDropped = 21,
        EngineStartFailed = 23,
        EngineSensorOutOfRange = 24,
        StoreSensorOutOfRange = 25,
        StoreSensorStuck = 26,
        AssistLost = 27,
        SlipControlOverridden = 28,
        SlipControlInvalid = 29,
        StoreSensorImplausible = 30,
    }
}
