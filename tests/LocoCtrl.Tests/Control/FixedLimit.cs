using LocoCtrl.Firmware;

namespace LocoCtrl.Tests.Control;

/// <summary>A slip controller that gives every axle one limit, however absurd.</summary>
internal sealed class FixedLimit(float limitN) : ISlipControl
{
    public void Limit(UnitState unit)
    {
        for (Axle axle = unit.FirstAxle; axle != null; axle = axle.Next)
        {
            axle.LimitN = limitN;
        }
    }

    public void Release()
    {
    }
}
