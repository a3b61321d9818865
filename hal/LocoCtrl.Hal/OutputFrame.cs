namespace LocoCtrl.Hal
{
    /// <summary>Everything one control step commands. All zeros is safe: no drive, and the brake under the driver's direct control.</summary>
    public sealed class OutputFrame
    {
        /// <summary>Motor force per axle, as a duty of its rating. <see cref="OutputBits.ElectricBrake"/> gives the sign.</summary>
        public readonly int[] DriveDuty = new int[Signals.MaxAxles];

        /// <summary>Friction brake force per axle, as a duty of its rating.</summary>
        public readonly int[] BrakeDuty = new int[Signals.MaxAxles];

        /// <summary>The diesel governor's setting, as a duty.</summary>
        public int EngineDuty;

        /// <summary>Power drawn from the store, as a duty: the pressure regulator, or the store's converter.</summary>
        public int AssistDuty;

        /// <summary>The bits of <see cref="OutputBits"/>.</summary>
        public int Digital;

        /// <summary>The word this unit sends on the train bus.</summary>
        public int BusWord;

        /// <summary>Diagnostic: four bits per axle, axle 1 lowest, that say why it gives less than was asked.</summary>
        public int CutReasons;

        /// <summary>Diagnostic: four bits per axle, axle 1 lowest, with its latched fault code.</summary>
        public int AxleFaults;

        /// <summary>Diagnostic: bit N is set while the unit-wide fault with code N is latched.</summary>
        public int UnitFaults;

        /// <summary>Diagnostic: the mode of the energy manager.</summary>
        public int EnergyMode;

        /// <summary>Diagnostic: the controller's own estimate of the train's speed, in mm/s.</summary>
        public int ReferenceSpeedMmps;

        /// <summary>Sets every output to its safe value.</summary>
        public void Clear()
        {
            for (int i = 0; i < Signals.MaxAxles; i++)
            {
                DriveDuty[i] = 0;
                BrakeDuty[i] = 0;
            }

            EngineDuty = AssistDuty = Digital = BusWord = 0;
            CutReasons = AxleFaults = UnitFaults = EnergyMode = ReferenceSpeedMmps = 0;
        }
    }
}
