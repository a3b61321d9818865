namespace LocoCtrl.Firmware
{
    /// <summary>
    /// The force up to which the store may help. It starts at a design adhesion, drops under any force at which the
    /// wheels have slipped, and creeps back. Slip control can then only be provoked by the assist once in a while.
    /// </summary>
    internal sealed class AssistGrip
    {
        private const float AfterSlipShare = 0.9f;

        /// <summary>The time in which it would creep from nothing back to the design force.</summary>
        private const float MemoryS = 300;

        private readonly UnitSignals _unit;
        private readonly float _designN;
        private readonly float _creepN;
        private float _gripN;
        private float _heldN;

        public AssistGrip(ControllerParameters parameters, UnitSignals unit, float roundS)
        {
            _unit = unit;
            float all = 0;
            float driven = 0;
            foreach (AxleSignals axle in unit.Axles)
            {
                all += parameters[Parameter.AxleLoadShare, axle.Index];
                driven += axle.Driven ? parameters[Parameter.AxleLoadShare, axle.Index] : 0;
            }

            _gripN = _designN = parameters[Parameter.AssistAdhesion] * parameters[Parameter.MassKg] * Numbers.GravityMps2 * driven / all;
            _creepN = _designN * roundS / MemoryS;
        }

        /// <summary>Call it once in a round.</summary>
        public float UpdateN()
        {
            UnitSignals unit = _unit;
            if (!unit.Allocation.AdhesionLimited)
            {
                _heldN = unit.Demand.Braking ? 0 : unit.Allocation.TotalN;
                _gripN = _gripN + _creepN < _designN ? _gripN + _creepN : _designN;
            }
            else if (_heldN > 0 && AfterSlipShare * _heldN < _gripN)
            {
                _gripN = AfterSlipShare * _heldN;
            }

            return _gripN;
        }
    }
}
