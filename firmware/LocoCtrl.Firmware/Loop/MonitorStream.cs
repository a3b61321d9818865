using System;
using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>
    /// Sends each step's raw frames to whoever may be listening. It hears nothing back, and uses only the time that is
    /// left before the next step: a step with too little is left out, which the numbers of the others show.
    /// </summary>
    internal sealed class MonitorStream
    {
        /// <summary>Of the parameter block, in one frame.</summary>
        public const int PieceWords = 16;

        /// <summary>The block goes round again and again, so that a listener that comes late can read the steps too.</summary>
        private const int StepsPerPiece = 4;

        private const int PieceBytes = (PieceWords + 1 + LinkFormat.OverheadWords) * LinkFormat.WordBytes;

        private readonly IClock _clock;
        private readonly PacedLine _line;
        private readonly FrameWriter _writer;
        private readonly StepMessage _message;
        private readonly byte[] _block;

        /// <summary>A byte of the block's checksum. Every frame has it as its sequence number, which tells one vehicle's from another's.</summary>
        private readonly int _tag;

        private int _step;
        private int _nextWord;

        /// <summary>Sends the whole block, which takes about 30 ms.</summary>
        public MonitorStream(IByteLink line, int baud, IClock clock, byte[] block, int axles)
        {
            _clock = clock;
            _line = new PacedLine(line, clock, baud);
            _writer = new FrameWriter(_line);
            _message = new StepMessage(axles);
            _block = block;
            _tag = block[block.Length - 1];
            do
            {
                SendPiece();
            }
            while (_nextWord != 0);
        }

        /// <summary>Tells a listener why the board has stopped.</summary>
        public static void SendStop(IByteLink line, string reason)
        {
            var writer = new FrameWriter(line);
            writer.Send(MessageKind.Stopped, 0, TextMessage.Pack(reason, writer.Words));
        }

        /// <summary>Call it after every step. It allocates nothing.</summary>
        /// <param name="input">What the step was given.</param>
        /// <param name="output">What it answered.</param>
        /// <param name="tookUs">How long it took. Framing takes less than half of that, however fast the board.</param>
        /// <param name="dueUs">When the next is due.</param>
        public void Send(InputFrame input, OutputFrame output, int tookUs, int dueUs)
        {
            int step = _step++;
            int latestUs = dueUs - (tookUs / 2);
            if (Fits(LinkFormat.MaxFrameBytes, latestUs))
            {
                _writer.Send(MessageKind.Step, _tag, _message.Pack(step, input, output, _writer.Words));
                if (step % StepsPerPiece == 0 && Fits(PieceBytes, latestUs))
                {
                    SendPiece();
                }
            }
        }

        /// <summary>The time on the wire counts, since an STM32's driver waits until all is sent.</summary>
        private bool Fits(int bytes, int latestUs)
        {
            int nowUs = _clock.NowUs();
            return latestUs - nowUs > _line.TimeToSendUs(nowUs, bytes);
        }

        private void SendPiece()
        {
            int[] words = _writer.Words;
            int blockWords = _block.Length / LinkFormat.WordBytes;
            int count = blockWords - _nextWord < PieceWords ? blockWords - _nextWord : PieceWords;
            words[LinkFormat.Payload] = _nextWord | (blockWords << 16);
            for (int i = 0; i < count; i++)
            {
                words[LinkFormat.Payload + 1 + i] = BitConverter.ToInt32(_block, (_nextWord + i) * LinkFormat.WordBytes);
            }

            _writer.Send(MessageKind.Parameters, _tag, 1 + count);
            _nextWord = (_nextWord + count) % blockWords;
        }
    }
}
