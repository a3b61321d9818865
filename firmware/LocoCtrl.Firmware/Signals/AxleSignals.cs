namespace LocoCtrl.Firmware
{
    /// <summary>
    /// One axle's place in the unit, and each stage's output for it. The stages loop by following <see cref="Next"/>,
    /// which takes the interpreter half the instructions of indexing. Forces and speeds are positive in the direction of travel.
    /// </summary>
    internal sealed class AxleSignals
    {
        /// <summary>A wheel whose force is under this share of its load rolls with the train on any rail.</summary>
        public const float RollingAdhesion = 0.012f;

        /// <summary>Counted from 0 at end 1.</summary>
        public readonly int Index;
        public readonly int Bit;

        /// <summary>The lowest of its four bits in the words of cut reasons and of faults.</summary>
        public readonly int Nibble;
        public readonly bool Driven;

        /// <summary>A bit for each axle that turns with it, and for each that is fed alike, its own included.</summary>
        public readonly int Wheelset;
        public readonly int Group;

        public readonly AxleSignals? Next;

        /// <summary>The last axle of its group.</summary>
        public readonly AxleSignals Leader;

        public readonly Wheel Wheel = new();
        public readonly Calibration Calibration = new();
        public readonly Evidence Evidence = new();
        public readonly Contact Contact = new();
        public readonly AxleLoad Load = new();
        public readonly Rating Rating = new();
        public readonly SlipLimit Slip = new();
        public readonly AxleShare Share = new();
        public readonly Actuation Actuation = new();
        public readonly Issued Issued = new();

        private AxleSignals(ControllerParameters parameters, int index, AxleSignals[] axles)
        {
            Index = index;
            Bit = Wheelset = 1 << index;
            Nibble = 1 << (4 * index);
            Driven = parameters[Parameter.AxleMotor, index] != 0;
            Next = index + 1 < axles.Length ? axles[index + 1] : null;
            Leader = this;
            for (int i = 0; i < axles.Length; i++)
            {
                Wheelset |= Driven && parameters[Parameter.AxleMotor, i] == parameters[Parameter.AxleMotor, index] ? 1 << i : 0;
                if (parameters[Parameter.AxleGroup, i] == parameters[Parameter.AxleGroup, index])
                {
                    Group |= 1 << i;
                    Leader = i > index ? axles[i] : this;
                }
            }
        }

        public static AxleSignals[] Of(ControllerParameters parameters)
        {
            var axles = new AxleSignals[parameters.AxleCount];
            for (int i = axles.Length - 1; i >= 0; i--)
            {
                axles[i] = new AxleSignals(parameters, i, axles);
            }

            return axles;
        }

        /// <summary>A bit for each axle with a motor.</summary>
        public static int Motors(AxleSignals[] axles)
        {
            int motors = 0;
            foreach (AxleSignals axle in axles)
            {
                motors |= axle.Driven ? axle.Bit : 0;
            }

            return motors;
        }

        /// <summary>The index of the first axle in a mask that has one, found by halving.</summary>
        public static int LowestIndex(int axles)
        {
            int lowest = axles & -axles;
            return ((lowest & 0xF0) != 0 ? 4 : 0) + ((lowest & 0xCC) != 0 ? 2 : 0) + ((lowest & 0xAA) != 0 ? 1 : 0);
        }

        /// <summary>Times a cut reason, this gives that reason to each of so many axles.</summary>
        public static int Nibbles(int axleCount) => (int)(0x11111111u >> (32 - (4 * axleCount)));
    }
}
