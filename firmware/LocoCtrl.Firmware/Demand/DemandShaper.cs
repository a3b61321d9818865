namespace LocoCtrl.Firmware
{
    /// <summary>Turns the master controller's position into one force for the unit, within its force, power, speed and jerk limits.</summary>
    internal sealed class DemandShaper
    {
        /// <summary>Traction fades to nothing over this much speed above the limit.</summary>
        private const float OverspeedBandMps = 0.5f;
        private const int LastPoint = ParameterDeclaration.EffortPoints - 1;

        private readonly Demand _demand;
        private readonly Cab _cab;
        private readonly Faults _faults;
        private readonly Grip _grip;
        private readonly Motion _motion;
        private readonly Hold _hold;
        private readonly ConsistShare _consist;
        private readonly EnergyState _energy;
        private readonly float[] _effortN;
        private readonly float _pointsPerMps;
        private readonly float _maxForceN;
        private readonly float _powerW;
        private readonly float _maxSpeedMps;
        private readonly float _brakeForceN;
        private readonly float _changePerStepN;

        public DemandShaper(
            ControllerParameters parameters, Demand demand, Cab cab, Faults faults, Grip grip, Motion motion, Hold hold, ConsistShare consist, EnergyState energy)
        {
            _demand = demand;
            _cab = cab;
            _faults = faults;
            _grip = grip;
            _motion = motion;
            _hold = hold;
            _consist = consist;
            _energy = energy;
            demand.AvailableN = _maxForceN = parameters[Parameter.MaxForceN];
            _powerW = parameters[Parameter.PowerW];
            _maxSpeedMps = parameters[Parameter.MaxSpeedMps];
            _brakeForceN = parameters[Parameter.BrakeForceN];
            _changePerStepN = parameters[Parameter.ForceRateNps] * parameters.StepS;
            _pointsPerMps = LastPoint / _maxSpeedMps;
            _effortN = parameters.EffortN;
        }

        /// <summary>After a gap in the steps, traction starts again from nothing.</summary>
        public void Restart() => _demand.ForceN = _demand.Braking ? _demand.ForceN : 0;

        public void Shape()
        {
            Demand demand = _demand;

            // The motors' own speed sets their power, however much of it is slip.
            float wheelMps = _grip.MeanWheelSpeedMps;
            if (wheelMps < 0)
            {
                wheelMps = -wheelMps;
            }

            float place = wheelMps * _pointsPerMps;
            float ceilingN;
            if (place < LastPoint)
            {
                int point = (int)place;
                ceilingN = _effortN[point];
                ceilingN += (_effortN[point + 1] - ceilingN) * (place - point);
            }
            else
            {
                ceilingN = _effortN[LastPoint];
            }

            if (ceilingN > _maxForceN)
            {
                ceilingN = _maxForceN;
            }

            if (ceilingN * wheelMps > _powerW)
            {
                ceilingN = _powerW / wheelMps;
            }

            demand.AvailableN = ceilingN;

            // In neutral the holding brake is a brake application like any other, with wheel slide protection.
            bool holding = _hold.BrakeN > 0;
            float lever = _cab.Lever != 0 ? _cab.Lever : holding ? -1 : _energy.CoastLever;
            float forceN = demand.ForceN;
            float wishN;
            CutReason reason = CutReason.Power;
            if (lever < 0 || (demand.Braking && forceN > 0 && !holding))
            {
                // Braking wins at once: traction is not even ramped down. A standing train feels no jerk, and must not roll while the brake ramps.
                wishN = lever < 0 ? -lever * _brakeForceN * _faults.BrakeMakeUp : 0;
                forceN = demand.Braking ? forceN : 0;
                forceN = (_motion.AtRest || holding) && wishN > forceN ? wishN : forceN;
                demand.Sign = !_motion.AtRest ? (_motion.SpeedMps < 0 ? 1 : -1) : demand.Braking ? demand.Sign : -1;
                demand.Braking = true;
                ceilingN = Numbers.Huge;
            }
            else
            {
                wishN = _consist.TractionWishN;
                forceN = demand.Braking ? 0 : forceN;
                demand.Sign = 1;
                demand.Braking = false;
                ceilingN = ceilingN < _energy.SupplyN ? ceilingN : _energy.SupplyN;
                float overMps = _motion.SpeedMps - _maxSpeedMps;
                if (_faults.TractionInhibited)
                {
                    ceilingN = 0;
                    reason = CutReason.Fault;
                }
                else if (overMps > 0)
                {
                    ceilingN = overMps < OverspeedBandMps ? ceilingN * (1 - (overMps / OverspeedBandMps)) : 0;
                    reason = CutReason.Overspeed;
                }
            }

            float changeN = _changePerStepN;
            bool rising = wishN > forceN + changeN;
            forceN = rising ? forceN + changeN : wishN < forceN - changeN ? forceN - changeN : wishN;
            if (forceN > ceilingN)
            {
                forceN = ceilingN;
            }
            else
            {
                reason = rising ? CutReason.Jerk : CutReason.None;
            }

            demand.ForceN = forceN;
            demand.Reason = reason;
        }
    }
}
