namespace LocoCtrl.Firmware
{
    /// <summary>Marks a slip controller that is told the train's true speed, as only a simulator can. No axle is released for it.</summary>
    internal interface IKnowsGroundSpeed
    {
    }
}
