using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// The pins of a board whose inputs come over the link. Silence makes them safe without touching the controller,
    /// so a lockstep run may pause and still give the same answers.
    /// </summary>
    internal sealed class LinkOutputs
    {
        /// <summary>Longer than the longest step, and leaves a slow board 25 ms of the 100 to notice and to write its pins.</summary>
        public const int SilenceUs = 75000;

        /// <summary>No faster than the controller's own guard allows, even at the shortest step.</summary>
        public const int RisePerStep = Signals.DutyFull / 25;

        private readonly IBoard _board;
        private readonly OutputFrame _safe = new();
        private int _lastStepUs;
        private bool _live;
        private int _tractionCeiling;

        public LinkOutputs(IBoard board)
        {
            _board = board;
            MakeSafe();
        }

        public void MakeSafe()
        {
            _live = false;
            _tractionCeiling = Signals.DutyFull;
            _board.Write(_safe);
        }

        /// <returns>Whether the link has just been given up for lost.</returns>
        public bool Expire(int nowUs)
        {
            if (!_live || nowUs - _lastStepUs < SilenceUs)
            {
                return false;
            }

            MakeSafe();
            _tractionCeiling = 0;
            return true;
        }

        /// <summary>After silence, traction comes back up a ramp and not in one jump. That lowers the duties in <paramref name="output"/> itself.</summary>
        public void Write(OutputFrame output, int nowUs)
        {
            _live = true;
            _lastStepUs = nowUs;
            if (_tractionCeiling < Signals.DutyFull && (output.Digital & OutputBits.ElectricBrake) == 0)
            {
                int ceiling = _tractionCeiling += RisePerStep;
                int[] driveDuty = output.DriveDuty;
                for (int i = 0; i < Signals.MaxAxles; i++)
                {
                    if (driveDuty[i] > ceiling)
                    {
                        driveDuty[i] = ceiling;
                    }
                }
            }

            _board.Write(output);
            _board.ToggleHeartbeat();
        }
    }
}
