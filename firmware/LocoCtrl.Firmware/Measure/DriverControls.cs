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

        private readonly Cab _cab;
        private readonly Motion _motion;
        private readonly FaultLatch _faults;
        private int _badSteps;

        public DriverControls(Cab cab, FaultLatch faults, Motion motion)
        {
            _cab = cab;
            _motion = motion;
            _faults = faults;
        }

        /// <summary>At power-on the unit takes the direction of its reverser, moving or not.</summary>
        public void Start(InputFrame input) => _cab.Reverse = (input.Digital & InputBits.Reverse) != 0;

        public void Read(InputFrame input)
        {
            Cab cab = _cab;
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
                cab.Lever = -1;
            }
            else if (counts < -Signals.LeverDeadband)
            {
                cab.Lever = (counts + Signals.LeverDeadband) * PerCount;
            }
            else if (counts <= Signals.LeverDeadband || ((digital & InputBits.Reverse) != 0) != cab.Reverse)
            {
                // A reverser thrown on the move gives no traction until the unit has stopped.
                cab.Lever = 0;
            }
            else
            {
                cab.Lever = counts >= Signals.LeverSpan ? 1 : (counts - Signals.LeverDeadband) * PerCount;
            }

            cab.StopAhead = (digital & InputBits.StopAhead) != 0;
            if (_motion.AtRest && cab.Lever <= 0)
            {
                cab.Reverse = (digital & InputBits.Reverse) != 0;
                if ((digital & InputBits.FaultReset) != 0)
                {
                    _faults.Reset();
                }
            }
        }

        /// <summary>The more braking of the tracks that are in range, never traction; full brake if neither is.</summary>
        private int Safest(int a, int b)
        {
            if (_badSteps < BadStepsToReport - 1)
            {
                _badSteps++;
            }
            else
            {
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
