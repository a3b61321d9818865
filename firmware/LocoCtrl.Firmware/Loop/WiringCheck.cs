using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// For bring-up: reports every input, and sets the one output that a host keeps asking for. No controller runs.
    /// Call <see cref="Step"/> for ever, from one thread.
    /// </summary>
    internal sealed class WiringCheck
    {
        /// <summary>The longest step that the controller has, and so within the watchdog's time.</summary>
        public const int StepUs = 50_000;

        /// <summary>An output falls back this many steps after the last request for it, so a pulled lead cannot leave it on.</summary>
        public const int HeldSteps = 8;

        private const int PollsPerStep = 4;

        private readonly IBoard _board;
        private readonly IClock _clock;
        private readonly FrameReader _requests;
        private readonly FrameWriter _readings;
        private readonly InputFrame _input = new();
        private readonly OutputFrame _output = new();
        private int _request;
        private int _stepsLeft;

        public WiringCheck(IBoard board, IClock clock, IByteLink line)
        {
            _board = board;
            _clock = clock;
            _requests = new FrameReader(line);
            _readings = new FrameWriter(line);
        }

        /// <summary>An exception leaves the outputs safe, and is passed on.</summary>
        public void Step()
        {
            try
            {
                int startUs = _clock.NowUs();
                Listen();
                OutputNumber.SetOnly(_output, (ushort)_request, _request >> 16);
                _board.Write(_output);
                _input.TimeUs = _clock.NowUs();
                _board.Read(_input);
                _board.ToggleHeartbeat();

                int inputWords = InputsMessage.Pack(_input, Channels.Axles, _readings.Words);
                _readings.Words[LinkFormat.Payload + inputWords] = _request;
                _readings.Send(MessageKind.Readings, 0, inputWords + 1);
                _clock.WaitUntil(startUs + StepUs);
            }
            catch
            {
                _output.Clear();
                _board.Write(_output);
                throw;
            }
        }

        private void Listen()
        {
            if (_stepsLeft > 0 && --_stepsLeft == 0)
            {
                _request = OutputNumber.None;
            }

            for (int i = 0; i < PollsPerStep; i++)
            {
                if (_requests.Poll() && _requests.Version == LinkFormat.Version && _requests.Kind == MessageKind.SetOutput && _requests.PayloadWords == 1)
                {
                    _request = _requests.Words[LinkFormat.Payload];
                    _stepsLeft = HeldSteps;
                }
            }
        }
    }
}
