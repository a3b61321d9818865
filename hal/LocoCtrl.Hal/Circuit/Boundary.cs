namespace LocoCtrl.Hal
{
    // What the wiring logic needs of a board. Delegates can point straight at a driver's methods, where an
    // interface would add a call of its own to each of the sixty or so in a step.

    /// <summary>Opens a pin as an output. Both boards' drivers leave it low.</summary>
    internal delegate PinToggle OutputOpener(int pin);

    /// <summary>Toggling allocates nothing, as writing a level would.</summary>
    internal delegate void PinToggle();

    /// <summary>Sends and receives as many words, in SPI mode 0, and touches no select.</summary>
    internal delegate void WordExchange(ushort[] sent, ushort[] received);

    /// <summary>Converts one analog pin to ADC counts.</summary>
    internal delegate int AnalogInput();

    /// <summary>Sets the drive duty of each axle.</summary>
    internal delegate void DutyOutputs(int[] duties);

    /// <summary>Reads the chip's own counter of each axle.</summary>
    internal delegate void CountInputs(int[] counts);
}
