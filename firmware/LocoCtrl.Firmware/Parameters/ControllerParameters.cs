using System;

namespace LocoCtrl.Firmware
{
    /// <summary>All that a controller is told about its unit. It must not change once the controller is built.</summary>
    public sealed class ControllerParameters
    {
        // A 16-bit counter must not pass half its range between two reads, even with a wheel spinning and a step missed.
        private const float MaxPulsesPerStep = 8000;

        /// <summary>The effort curve has an array to itself, which the controller reads in place: a copy would be its largest object.</summary>
        internal readonly float[] EffortN = new float[ParameterDeclaration.EffortPoints];

        /// <summary>One array for all the rest takes a third of the heap that one for each would.</summary>
        private readonly float[] _values = new float[ParameterDeclaration.Offsets[ParameterDeclaration.IdLimit]];

        private OwnNames? _own;

        internal ControllerParameters()
        {
            foreach (ParameterDeclaration declaration in ParameterDeclaration.All)
            {
                for (int i = 0; i < declaration.Count; i++)
                {
                    this[declaration.Id, i] = declaration.Default;
                }
            }
        }

        /// <summary>Period of the control loop.</summary>
        public float StepS => this[Parameter.StepMs] / 1000f;

        /// <summary>Inertia of one axle, as a mass at the rim.</summary>
        public float RotatingMassKg => this[Parameter.RotatingMassKg];

        /// <summary>Travel of a new wheel from one counted pulse to the next.</summary>
        public float MetresPerPulse => 2 * Numbers.Pi * this[Parameter.WheelRadiusM] / this[Parameter.PulsesPerWheelRev];

        internal int AxleCount => (int)this[Parameter.AxleCount];

        /// <summary>A block that gives no lag for venting has a brake that vents as it fills.</summary>
        internal float BrakeVentLagS => this[Parameter.BrakeVentLagS] > 0 ? this[Parameter.BrakeVentLagS] : this[Parameter.BrakeLagS];

        internal int StepUs => (int)this[Parameter.StepMs] * 1000;

        /// <summary>The engine drives through torque converters, and the store's pump is the dynamic brake.</summary>
        internal bool IsHydraulic => this[Parameter.ConverterSpeedMps] >= 1;

        internal Gain[] Gains => _own?.Gains ?? new Gain[0];

        internal PublishedSignal[] Published => _own?.Signals ?? new PublishedSignal[0];

        internal OwnNames Own => _own ??= new OwnNames();

        internal float this[Parameter id, int index = 0]
        {
            get => (id == Parameter.EffortN ? EffortN : _values)[ParameterDeclaration.Offsets[(int)id] + index];
            set => (id == Parameter.EffortN ? EffortN : _values)[ParameterDeclaration.Offsets[(int)id] + index] = value;
        }

        /// <summary>
        /// Declares a gain of your slip controller, in its constructor. Returns what `controller.gains` in the scenario, and so
        /// the parameter block, gives for it, or else the default.
        /// </summary>
        /// <param name="name">Up to 32 of a-z, 0-9 and _, such as target_mps.</param>
        /// <param name="defaultValue">Used where no value is given.</param>
        /// <param name="min">The least value that may be given.</param>
        /// <param name="max">The greatest.</param>
        /// <exception cref="ArgumentException">The name is refused, or the value is out of range.</exception>
        public float Gain(string name, float defaultValue, float min, float max) => Own.Declare(name, defaultValue, min, max);

        /// <summary>Declares a signal of your slip controller, in its constructor. The trace calls it own_NAME.</summary>
        /// <param name="name">As for a gain.</param>
        public PublishedSignal Publish(string name) => Own.Publish(name);

        /// <summary>The same with a value for each axle, by <see cref="Axle.Index"/>. The trace calls them axleN_own_NAME.</summary>
        /// <param name="name">As for a gain.</param>
        public float[] PublishPerAxle(string name) => Own.Publish(name).PerAxle = new float[AxleCount];

        /// <summary>
        /// Makes a board's controller. A gain that it does not take is refused: the block was meant for other code, and the board would
        /// run with settings that nobody has tried.
        /// </summary>
        internal TractionController MakeController(SlipControlFactory? slipControl)
        {
            ISlipControl? own = slipControl?.Invoke(this);
            foreach (Gain gain in Gains)
            {
                if (gain.IsGiven && !gain.IsDeclared)
                {
                    throw new ArgumentException("the slip controller in this firmware has no gain " + gain.Name);
                }
            }

            return new TractionController(this, own);
        }

        /// <summary>The weight of each new sample in a first-order lag with this time constant.</summary>
        internal float LagGain(float timeConstantS) => 1 - Numbers.Decay(StepS / timeConstantS);

        /// <summary>How many steps make up a time; at least one.</summary>
        internal int StepsIn(float timeS) => (int)Numbers.Max(1, (timeS / StepS) + 0.5f);

        /// <summary>Throws an <see cref="ArgumentException"/> that names the first value the firmware cannot work with.</summary>
        internal void Validate()
        {
            foreach (ParameterDeclaration declaration in ParameterDeclaration.All)
            {
                for (int i = 0; i < declaration.Count; i++)
                {
                    float value = this[declaration.Id, i];
                    if (float.IsNaN(value) || value < declaration.Min || value > declaration.Max)
                    {
                        throw new ArgumentException(
                            declaration.Name + " must be from " + declaration.Min.ToString() + " to " + declaration.Max.ToString());
                    }
                }
            }

            if (this[Parameter.MaxSpeedMps] * StepS / MetresPerPulse > MaxPulsesPerStep)
            {
                throw new ArgumentException("pulses_per_wheel_rev is too high: a 16-bit counter could wrap within a step at the greatest speed");
            }
        }
    }
}
