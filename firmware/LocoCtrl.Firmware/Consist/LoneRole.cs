using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>The only unit of its train. It follows the lever, on as many motors as that needs.</summary>
    internal sealed class LoneRole : ConsistRole
    {
        public LoneRole(ControllerParameters parameters, UnitSignals state)
            : base(parameters, state)
        {
        }

        public override int Share(InputFrame input)
        {
            State.Consist.TractionWishN = State.Cab.Lever * MaxForceN;
            return 0;
        }

        public override void TakeTurn(InputFrame input) => TendUnit();
    }
}
