using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Finds a speed sensor that is stuck, noisy or miscounting. A wheel that may really be slipping is never judged
    /// by its speed. If a bad reading looks like slip, slip control unloads the wheel, and then it has no excuse.
    /// </summary>
    internal sealed class SpeedSensorCheck
    {
        // Differences that are no fault: noise and wear that is not learnt yet, and under force the creep on a wet rail.
        private const float ToleranceMps = 0.15f;
        private const float ToleranceShare = 0.07f;
        private const float CreepMps = 0.9f;

        private const float UnloadedAdhesion = 0.005f;

        /// <summary>A wheel that closes on the others faster than this is on its way back from a real slip.</summary>
        private const float ReturningMps2 = 0.3f;

        // A reading is frozen if it stays in this band until it has been left this far behind.
        private const float FrozenMps = 0.03f;
        private const float LeftBehindMps = 0.5f;
        private const float LeftBehindShare = 0.03f;
        private const int FrozenTurns = 3;

        private readonly UnitState _state;
        private readonly FaultLatch _faults;
        private readonly float _toleranceMps;
        private readonly float _erraticMps;
        private readonly float _frozenMps;

        public SpeedSensorCheck(ControllerParameters parameters, UnitState state, FaultLatch faults, WheelFilter filter)
        {
            _state = state;
            _faults = faults;
            _toleranceMps = ToleranceMps + filter.QuantumMps;
            _erraticMps = filter.GreatestSurpriseMps(Numbers.Max(parameters[Parameter.AxleBrakeForceN], parameters[Parameter.AxleForceN]));
            _frozenMps = FrozenMps + (filter.NoiseMps2 * filter.DelayS);
        }

        /// <summary>Holds a wheel against its two neighbours.</summary>
        public void Compare(Axle axle, InputFrame input)
        {
            UnitState state = _state;
            bool odd = axle.SurpriseMps > _erraticMps || axle.SurpriseMps < -_erraticMps;
            Axle after = axle.After;
            float toleranceMps = _toleranceMps + (ToleranceShare * state.AbsSpeedMps);
            float splitMps = axle.Before.SpeedMps - after.SpeedMps;
            if (!odd && (splitMps < 0 ? -splitMps : splitMps) < toleranceMps && axle.Before != after)
            {
                float aheadMps = (axle.SpeedMps - after.SpeedMps) * state.ForceSign;
                float partingMps2 = (axle.AccelerationMps2 - after.AccelerationMps2) * state.ForceSign;
                if (aheadMps > toleranceMps)
                {
                    // Force explains a wheel that is ahead, unless the search has left it alone and it is beyond any creep.
                    // A small lead counts only against a calm neighbour; the search shakes them too much for that in a slide.
                    bool calm = partingMps2 > -ReturningMps2 && (after.AccelerationMps2 - state.AccelerationMps2) * state.ForceSign < ReturningMps2;
                    odd = axle.CommandN < UnloadedAdhesion * axle.LoadN
                        ? (calm || (state.AdhesionLimited && aheadMps > toleranceMps + CreepMps)) && (input.Digital >> axle.Index & 1) == 0 && axle.AccelerationMps2 * state.ForceSign > -ReturningMps2
                        : calm && state.SlipIsSearched && state.Gripping && aheadMps > toleranceMps + CreepMps;
                }
                else if (aheadMps < -toleranceMps)
                {
                    // Nothing but its own brake puts a wheel behind a train whose speed is known.
                    odd = partingMps2 < ReturningMps2 && (state.Braking || (input.Digital >> axle.Index & 1) == 0)
                        && (state.DemandN == 0
                            ? after.SpeedMps < state.SpeedMps + toleranceMps && after.AccelerationMps2 > -ReturningMps2 && axle.AccelerationMps2 < ReturningMps2
                            : state.SlipIsSearched && state.SpeedConfirmed && (state.SpeedMps - axle.SpeedMps) * state.ForceSign > toleranceMps + CreepMps);
                }
            }

            if (axle.SpeedDoubt.Weigh(odd && !axle.Blind, state.RoundS))
            {
                _faults.Raise(FaultCode.SpeedSensorImplausible, axle);
            }
        }

        /// <summary>A stuck reading never trips slip control, so its wheel is unprotected until this finds it.</summary>
        public void CheckFrozen(Axle axle)
        {
            UnitState state = _state;
            float movedMps = axle.SpeedMps - axle.FrozenAtMps;
            if (movedMps > _frozenMps || movedMps < -_frozenMps || axle.SpeedMps < LeftBehindMps || axle.Blind)
            {
                axle.FrozenAtMps = axle.SpeedMps;
                axle.FrozenTurns = 0;
                return;
            }

            // No force leaves a wheel behind both the train and its neighbour.
            float edgeMps = (axle.SpeedMps * state.ForceSign) + LeftBehindMps + (LeftBehindShare * state.AbsSpeedMps);
            if (++axle.FrozenTurns >= FrozenTurns && state.SpeedMps * state.ForceSign > edgeMps && axle.After.SpeedMps * state.ForceSign > edgeMps
                && state.SlipIsSearched && state.SpeedConfirmed)
            {
                _faults.Raise(FaultCode.SpeedSensorImplausible, axle);
            }
        }
    }
}
