namespace LocoCtrl.Hal
{
    /// <summary>Everything one control step may know, as the hardware gives it. Reused between steps.</summary>
    public sealed class InputFrame
    {
        /// <summary>Pulse counts per axle, rising towards end 1. Only the low 16 bits count, so they may wrap.</summary>
        public readonly int[] Pulses = new int[Signals.MaxAxles];

        /// <summary>Motor current per axle in ADC counts: mid-scale is zero, and electric braking reads below it.</summary>
        public readonly int[] Currents = new int[Signals.MaxAxles];

        /// <summary>The last word received from each unit on the train bus; index 0 is the lead.</summary>
        public readonly int[] Bus = new int[Signals.MaxUnits];

        /// <summary>When the counters were read. Wraps at 32 bits.</summary>
        public int TimeUs;

        /// <summary>The lever's first track in ADC counts: it rises towards traction.</summary>
        public int LeverA;

        /// <summary>The lever's second track in ADC counts: it falls towards traction, so no single break can ask for it.</summary>
        public int LeverB;

        /// <summary>Accumulator pressure, or the voltage of an electric store, in ADC counts.</summary>
        public int StoreLevel;

        /// <summary>Diesel engine speed in ADC counts.</summary>
        public int EngineSpeed;

        /// <summary>The bits of <see cref="InputBits"/>.</summary>
        public int Digital;
    }
}
