using System;
using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Runs the controller for a host at the other end of a serial link, which sends the parameters and then each
    /// step's inputs. The outputs go back to it, and to the board's pins. Call <see cref="Poll"/> for ever, from one thread.
    /// </summary>
    public sealed class LinkLoop
    {
        /// <summary>How often silence on the link has made the pins safe.</summary>
        public int LinkLosses;

        private const int NoSequence = -1;
        private const int OpenWords = 2;

        private readonly IClock _clock;
        private readonly SlipControlFactory? _slipControl;
        private readonly LinkOutputs _pins;
        private readonly FrameReader _request;
        private readonly FrameWriter _answer;
        private readonly InputFrame _input = new();
        private readonly OutputFrame _output = new();
        private int _answered = NoSequence;
        private int _token;
        private byte[]? _block;
        private int _blockBytes;
        private TractionController? _controller;
        private int _axles;

        /// <summary>Makes the outputs safe. The board's inputs are never read.</summary>
        public LinkLoop(IBoard board, IClock clock, IByteLink link, SlipControlFactory? slipControl = null)
        {
            _slipControl = slipControl;
            _pins = new LinkOutputs(board);
            _clock = clock;
            _request = new FrameReader(link);
            _answer = new FrameWriter(link);
        }

        /// <summary>Whether a host's parameters are loaded and its steps are being answered.</summary>
        internal bool Running => _controller != null;

        /// <summary>
        /// Answers at most one request; a step allocates nothing. An exception ends the session, leaves the outputs
        /// safe and is passed on; a host may then open another.
        /// </summary>
        public void Poll()
        {
            try
            {
                int nowUs = _clock.NowUs();
                if (_pins.Expire(nowUs))
                {
                    LinkLosses++;
                }

                // Answers are ignored, or a line that echoes would have the board refuse its own refusals for ever.
                if (_request.Poll() && _request.Kind < MessageKind.Accepted)
                {
                    Answer(nowUs);
                }
            }
            catch
            {
                _answered = NoSequence;
                EndSession();
                throw;
            }
        }

        private void Answer(int nowUs)
        {
            FrameReader request = _request;
            int answered = _answered;
            _answered = request.Sequence;
            if (request.Version != LinkFormat.Version)
            {
                Refuse("the board speaks link version " + LinkFormat.Version.ToString());
            }
            else if (request.Kind == MessageKind.Open)
            {
                Open();
            }
            else if (request.Sequence == answered)
            {
                // The host did not hear the answer. That is no sign of life, so the pins' timer runs on.
                _answer.SendAgain();
            }
            else if (answered == NoSequence)
            {
                Refuse("no session is open: the board has restarted or failed");
            }
            else if (request.Sequence != ((answered + 1) & LinkFormat.SequenceMask))
            {
                Refuse("a request is out of sequence");
            }
            else if (request.Kind == MessageKind.Inputs)
            {
                Step(nowUs);
            }
            else
            {
                Manage();
            }
        }

        private void Step(int nowUs)
        {
            if (_controller == null)
            {
                Refuse("no parameters are loaded");
            }
            else if (!InputsMessage.Unpack(_request.Words, _request.PayloadWords, _axles, _input))
            {
                Refuse("the inputs do not fit the unit's axles");
            }
            else
            {
                _controller.Step(_input, _output);
                _answer.Send(MessageKind.Outputs, _answered, OutputsMessage.Pack(_output, _axles, _answer.Words));
                _pins.Write(_output, nowUs);
            }
        }

        private void Manage()
        {
            switch (_request.Kind)
            {
                case MessageKind.Block:
                    TakeBlock();
                    break;
                case MessageKind.Load:
                    Load();
                    break;
                case MessageKind.Close:
                    EndSession();
                    Accept();
                    break;
                default:
                    Refuse("the request is of an unknown kind");
                    break;
            }
        }

        private void Open()
        {
            int length = _request.Words[LinkFormat.Payload + 1];
            if (_request.PayloadWords != OpenWords || length <= 0 || length > ParameterBlock.MaxBytes)
            {
                Refuse("a parameter block must have 1 to " + ParameterBlock.MaxBytes.ToString() + " bytes");
                return;
            }

            EndSession();
            _token = _request.Words[LinkFormat.Payload];
            _block = new byte[length];
            _blockBytes = 0;
            Accept();
        }

        private void TakeBlock()
        {
            int count = _request.PayloadWords * LinkFormat.WordBytes;
            if (_block == null || _blockBytes + count > _block.Length)
            {
                Refuse("more of the parameter block came than was announced");
                return;
            }

            for (int i = 0; i < _request.PayloadWords; i++, _blockBytes += LinkFormat.WordBytes)
            {
                Array.Copy(BitConverter.GetBytes(_request.Words[LinkFormat.Payload + i]), 0, _block, _blockBytes, LinkFormat.WordBytes);
            }

            Accept();
        }

        private void Load()
        {
            if (_block == null || _blockBytes < _block.Length)
            {
                Refuse("the parameter block has not all come");
                return;
            }

            try
            {
                ControllerParameters parameters = ParameterBlock.Read(_block);
                _controller = parameters.MakeController(_slipControl);
                _axles = parameters.AxleCount;
            }
            catch (Exception problem)
            {
                // Any kind: on a board, memory may run out, and a division by zero is a plain Exception.
                Refuse(problem.Message);
                return;
            }

            _block = null;
            _output.Clear();
            Accept();
        }

        private void Accept()
        {
            _answer.Words[LinkFormat.Payload] = _token;
            _answer.Send(MessageKind.Accepted, _answered, 1);
        }

        private void Refuse(string reason)
        {
            EndSession();
            _answer.Send(MessageKind.Refused, _answered, TextMessage.Pack(reason, _answer.Words));
        }

        private void EndSession()
        {
            _controller = null;
            _block = null;
            _pins.MakeSafe();
        }
    }
}
