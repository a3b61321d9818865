using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>The only unit of its train. It follows the lever, on as many motors as that needs.</summary>
    internal sealed class LoneRole : ConsistRole
    {
        public LoneRole(ControllerParameters parameters, UnitState state)
            : base(parameters, state)
        {
        }

        public override int Share(InputFrame input)
        {
            State.TractionWishN = State.Lever * MaxForceN;
            return 0;
        }

        protected override void TakeTurn(InputFrame input) => TendUnit();
    }
}
