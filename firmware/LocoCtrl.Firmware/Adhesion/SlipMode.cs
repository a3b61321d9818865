namespace LocoCtrl.Firmware
{
    /// <summary>The values of <see cref="Parameter.SlipMode"/>.</summary>
    internal enum SlipMode
    {
        Adaptive = 0,
        Threshold = 1,
        Off = 2,
        CreepPi = 3,
        Observer = 4,
    }
}
