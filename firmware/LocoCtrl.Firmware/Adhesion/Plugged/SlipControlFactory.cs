namespace LocoCtrl.Firmware
{
    /// <summary>Makes your own slip controller for a unit, once its parameters are known.</summary>
    public delegate ISlipControl SlipControlFactory(ControllerParameters parameters);
}
