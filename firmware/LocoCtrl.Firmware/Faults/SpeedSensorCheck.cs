using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Finds a speed sensor that is stuck, noisy or miscounting, by holding it against its two neighbours. A wheel
    /// that may really be slipping is never judged. If a bad reading looks like slip, slip control unloads the
    /// wheel, and a wheel that carries no force has no excuse.
    /// </summary>
    internal sealed class SpeedSensorCheck
    {
        /// <summary>For how many turns a wheel must have been unloaded, or gripping, before it is held against the others.</summary>
        private const int SettleTurns = 3;

        // Differences that are no fault: noise and wear that is not learnt yet, and under force the creep on a wet rail.
        private const float ToleranceMps = 0.15f;
        private const float ToleranceShare = 0.07f;
        private const float CreepMps = 0.9f;

        /// <summary>A wheel that closes on the others faster than this is on its way back from a real slip.</summary>
        private const float ReturningMps2 = 0.3f;
        private const int DoubtPerOddReading = 3;
        private const int DoubtToReport = 9;

        private readonly UnitState _state;
        private readonly FaultLatch _faults;
        private readonly float _toleranceMps;
        private readonly float _erraticMps;

        public SpeedSensorCheck(ControllerParameters parameters, UnitState state, FaultLatch faults, WheelFilter filter)
        {
            _state = state;
            _faults = faults;
            _toleranceMps = ToleranceMps + filter.QuantumMps;
            _erraticMps = filter.StoppableMps(parameters[Parameter.AxleBrakeForceN]);
        }

        public void Check(Axle axle, InputFrame input)
        {
            UnitState state = _state;
            bool loaded = axle.CommandN > Axle.RollingAdhesion * axle.LoadN;
            if (loaded ? !state.SlipIsSearched || axle.LimitN < UnitState.NoLimitN || state.ProtectionSuspended : (input.Digital >> axle.Index & 1) != 0)
            {
                // A noisy sensor keeps slip control busy, but no wheel jumps about like that turn after turn.
                axle.GripTurns = 0;
                Judge(axle, axle.SurpriseMps > _erraticMps || axle.SurpriseMps < -_erraticMps);
                return;
            }

            Axle before = axle.Before;
            Axle after = axle.After;
            if (axle.GripTurns < SettleTurns)
            {
                axle.GripTurns++;
                return;
            }

            float toleranceMps = _toleranceMps + (ToleranceShare * state.AbsSpeedMps);
            float splitMps = before.SpeedMps - after.SpeedMps;
            if (before == after || splitMps * splitMps > toleranceMps * toleranceMps)
            {
                return;
            }

            // Under force a wheel runs ahead, so loaded neighbours can only be blamed for a gap of the other sign.
            float oddMps = (axle.SpeedMps + axle.SurpriseMps - after.SpeedMps) * state.ForceSign;
            float partingMps2 = (axle.AccelerationMps2 - after.AccelerationMps2) * state.ForceSign;
            Judge(axle, oddMps > 0
                ? oddMps > (loaded ? toleranceMps + CreepMps : toleranceMps) && partingMps2 > -ReturningMps2
                : -oddMps > (state.DemandN > 0 ? toleranceMps + CreepMps : toleranceMps) && partingMps2 < ReturningMps2
                    && before.GripTurns + after.GripTurns == 2 * SettleTurns);
        }

        private void Judge(Axle axle, bool odd)
        {
            if (!odd || axle.Blind)
            {
                axle.SpeedDoubt -= axle.SpeedDoubt > 0 ? 1 : 0;
            }
            else if ((axle.SpeedDoubt += DoubtPerOddReading) >= DoubtToReport)
            {
                _faults.Raise(FaultCode.SpeedSensorImplausible, axle);
            }
        }
    }
}
