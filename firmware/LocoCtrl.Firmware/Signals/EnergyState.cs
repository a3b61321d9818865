namespace LocoCtrl.Firmware
{
    /// <summary>The energy manager's outputs. Each group of fields is written by one of its jobs. Engine speeds are shares of the rated one.</summary>
    internal sealed class EnergyState
    {
        /// <summary>The unit faults after which the store is left alone and the engine is kept running.</summary>
        public const int FallbackFaults = (1 << (int)FaultCode.EngineStartFailed)
            | (1 << (int)FaultCode.EngineSensorOutOfRange)
            | (1 << (int)FaultCode.StoreSensorOutOfRange)
            | (1 << (int)FaultCode.StoreSensorStuck) | (1 << (int)FaultCode.StoreSensorImplausible)
            | (1 << (int)FaultCode.AssistLost);

        /// <summary>Under this share of its reserve the store is low: it gives no traction, and is charged.</summary>
        public const float LowOfReserve = 0.5f;

        // The gauge. The signal is pressure or voltage over that of a full store; the level is 0 when empty and 1 when full.
        public float Signal;
        public float Level;

        // The starter.
        public EnginePhase Engine;
        public float EngineSpeed;
        public bool EngineBlind;

        /// <summary>Beyond the drive's idle loss, the source gives <see cref="BaseW"/> plus this times the cube of the engine's speed in ADC counts.</summary>
        public float EngineWPerCount3;
        public float BaseW;

        // The price: the fuel, in joules of shaft energy, that one joule from the store is worth.
        public float Price;
        public bool WantsCharge;

        // The forecast: the way since the last stop, and how long the train has stood with no demand for traction.
        public float TravelM;
        public float RestS;
        public Departure Departure;

        // The governor.
        public int EngineDuty;
        public float SetSpeed;

        // The estimate. A newton at the rims costs the first figure plus the second times the speed.
        public float WattsPerN = Numbers.Huge;
        public float WattsPerNPerMps;
        public float Fill = 1;
        public float PumpSpeed = 1;

        /// <summary>The driven wheels' speed, however much of it is slip.</summary>
        public float DriveMps;
        public float WishN;
        public float WishW;

        // Assist.
        public float AssistLimitW;
        public float LeastAssistW;

        /// <summary>What the drive can have beyond the source's power: the assist, or on a line all it wants.</summary>
        public float HeadroomW;

        /// <summary>What the store could give towards the wish; nothing if that is beyond the grip.</summary>
        public float BoostW;

        /// <summary>What it can keep up in place of the engine, with the shaft fast enough.</summary>
        public float ReliefW;

        /// <summary>The force up to which it may help.</summary>
        public float GripN = Numbers.Huge;

        // Charging. The first is one of the three charging modes, or none.
        public EnergyMode Charging;
        public float ChargeLimitW;

        /// <summary>The light braking that takes the place of a lever in neutral.</summary>
        public float CoastLever;

        /// <summary>The starter's bit and the charging valve's bit of the digital outputs.</summary>
        public int EngineDigital;
        public int ChargeDigital;

        /// <summary>The power that the dynamic brake can take.</summary>
        public float ElectricBrakeW;

        /// <summary>What the friction brake of an undriven axle may give, while the motors recover energy.</summary>
        public float UndrivenBrakeN = Numbers.Huge;

        /// <summary>While either is set, a drive that gives too little may only be short of supply.</summary>
        public bool SupplyUnknown;
        public int AssistDoubt;

        // The manager itself. The supply is the force that engine and store can give.
        public EnergyMode Mode;
        public float SupplyN = Numbers.Huge;
        public float SourceW;

        /// <summary>Means nothing in braking, when the store gives none.</summary>
        public float AssistW;

        public EnergyState(ControllerParameters parameters)
        {
            bool hasEngine = parameters[Parameter.EnginePowerW] > 0;
            BaseW = (hasEngine ? 0 : parameters[Parameter.LineBaseW]) - parameters[Parameter.DriveIdleLossW];
            HeadroomW = hasEngine ? 0 : Numbers.Huge;
            ElectricBrakeW = parameters.IsHydraulic ? 0 : parameters[Parameter.ElectricBrakePowerW];
        }
    }

    internal enum Departure
    {
        Unknown,

        /// <summary>The run-in switch has been released at the stop, or a regular dwell is nearly over.</summary>
        Soon,

        /// <summary>The driver has eased the brake.</summary>
        Now,
    }

    internal enum EnginePhase
    {
        Running,
        Stopped,

        /// <summary>Cranking, or fired and not yet as fast as the assist motor.</summary>
        Starting,
    }
}
