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

        private readonly IBoard _board;
        private readonly OutputFrame _safe = new();
        private int _lastStepUs;
        private bool _live;
        private bool _tractionLocked;

        public LinkOutputs(IBoard board)
        {
            _board = board;
            MakeSafe();
        }

        public void MakeSafe()
        {
            _live = false;
            _tractionLocked = true;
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
            return true;
        }

        /// <summary>After silence, traction stays off until the controller itself asks for none, so that it never comes back in one jump.</summary>
        public void Write(OutputFrame output, int nowUs)
        {
            _live = true;
            _lastStepUs = nowUs;
            if (_tractionLocked)
            {
                _tractionLocked = (output.Digital & OutputBits.DriveEnableMask) != 0 && (output.Digital & OutputBits.ElectricBrake) == 0;
            }

            _board.Write(_tractionLocked ? _safe : output);
            _board.ToggleHeartbeat();
        }
    }
}
