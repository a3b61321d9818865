using LocoCtrl.Firmware;
using LocoCtrl.Hal;

namespace LocoCtrl.Sim.Recording;

/// <summary>
/// The reference speed follows no axle that is held back, and waits for one to be released. A log obeys neither command, so the speed
/// would drift for good. It is made to follow the wheel that slips least instead, and any that keep near that one while the demand is met.
/// </summary>
internal sealed class LoggedGrip(TractionController firmware)
{
    /// <summary>Under this share of the demanded tractive effort, the logged vehicle's own control is taken to be holding its axles back.</summary>
    private const double MetShare = 0.85;

    /// <summary>In nominal slips.</summary>
    private const double NearShare = 0.5;

    private readonly float _newtonsPerCount = firmware.Axles[0].Calibration.NewtonsPerCount;

    /// <summary>Call it after each step. It reads no ground speed.</summary>
    public void Follow()
    {
        AxleSignals least = firmware.Axles[0];
        foreach (AxleSignals axle in firmware.Axles)
        {
            bool isRead = axle.Contact.State != ContactState.Unread;
            least = isRead && (least.Contact.State == ContactState.Unread || axle.Contact.SlipMps < least.Contact.SlipMps) ? axle : least;
        }

        bool isMet = firmware.Demand.Braking || firmware.Wheels.TotalForceN >= MetShare * firmware.Demand.ForceN;
        double nearMps = least.Contact.SlipMps + (NearShare * firmware.Grip.NominalSlipMps);
        int heldBack = 0;
        foreach (AxleSignals axle in firmware.Axles)
        {
            heldBack |= axle == least || (isMet && axle.Contact.SlipMps <= nearMps) ? 0 : axle.Bit;

            // A current sensor's scale and zero are learnt from the commands too.
            (axle.Calibration.NewtonsPerCount, axle.Calibration.ZeroCounts) = (_newtonsPerCount, Signals.AdcMid);
        }

        firmware.Allocation.Limited = firmware.Allocation.HeldBack = heldBack;
        if (least.Contact.State != ContactState.Unread)
        {
            least.Contact.State = ContactState.Gripping;
        }
    }
}
