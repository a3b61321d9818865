using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Reads the two-track lever and the desk's switches. Any doubt is settled towards the brake.</summary>
    internal sealed class DriverControls
    {
        private const int Reach = Signals.LeverSpan + 150;
        private const int TrackTolerance = 160;
        private const int BadStepsToReport = 3;
        private const float PerCount = 1f / (Signals.LeverSpan - Signals.LeverDeadband);

        private readonly UnitState _state;
        private readonly FaultLatch _faults;
        private int _badSteps;

        public DriverControls(UnitState state, FaultLatch faults)
        {
            _state = state;
            _faults = faults;
        }

        public void Read(InputFrame input)
        {
            UnitState state = _state;
            int a = (input.LeverA & Signals.AdcMax) - Signals.AdcMid;
            int b = Signals.AdcMid - (input.LeverB & Signals.AdcMax);
            int counts = (a + b) / 2;
            if ((uint)(a - b + TrackTolerance) > 2 * TrackTolerance || (uint)(counts + Reach) > 2 * Reach)
            {
                counts = Safest(a, b);
            }
            else
            {
                _badSteps = 0;
            }

            int digital = input.Digital;
            if (counts <= -Signals.LeverSpan || (digital & InputBits.EmergencyBrake) != 0)
            {
                state.Lever = -1;
            }
            else if (counts < -Signals.LeverDeadband)
            {
                state.Lever = (counts + Signals.LeverDeadband) * PerCount;
            }
            else if (counts <= Signals.LeverDeadband || ((digital & InputBits.Reverse) != 0) != state.Reverse)
            {
                // A reverser thrown on the move gives no traction until the unit has stopped.
                state.Lever = 0;
            }
            else
            {
                state.Lever = counts >= Signals.LeverSpan ? 1 : (counts - Signals.LeverDeadband) * PerCount;
            }

            state.Digital = state.SteadyDigital;
            if (state.AtRest && state.Lever <= 0)
            {
                if (((digital & InputBits.Reverse) != 0) != state.Reverse)
                {
                    state.TurnRound();
                }

                if ((digital & InputBits.FaultReset) != 0)
                {
                    _faults.RequestReset();
                }
            }
        }

        /// <summary>The more braking of the tracks that are in range, never traction; full brake if neither is.</summary>
        private int Safest(int a, int b)
        {
            if (++_badSteps >= BadStepsToReport)
            {
                _badSteps = BadStepsToReport;
                _faults.Raise(FaultCode.LeverBroken);
            }

            bool aInRange = (uint)(a + Reach) <= 2 * Reach;
            bool bInRange = (uint)(b + Reach) <= 2 * Reach;
            if (!aInRange && !bInRange)
            {
                return -Signals.LeverSpan;
            }

            int counts = aInRange && (!bInRange || a < b) ? a : b;
            return counts < 0 ? counts : 0;
        }
    }
}
