using System;

namespace LocoCtrl.Hal
{
    /// <summary>
    /// Adds the train bus to a board. The units form a ring of serial lines, lead first and the last back to the lead. In each
    /// step a unit passes on every unit's word with its own renewed, so the line needs no arbitration and no common clock.
    /// </summary>
    internal sealed class TrainBusRing : IBoard
    {
        /// <summary>Enough to catch up with a neighbour whose clock runs fast, and few enough that noise cannot use up a step.</summary>
        private const int PollsPerStep = 4;

        private readonly IBoard _board;
        private readonly FrameReader _reader;
        private readonly FrameWriter _writer;
        private readonly int _units;
        private readonly int _ownWord;

        /// <param name="board">Everything but the bus.</param>
        /// <param name="line">Receives from the unit ahead, and sends to the one behind.</param>
        /// <param name="unit">This unit, counted from 0 at the lead.</param>
        /// <param name="units">How many the train has.</param>
        public TrainBusRing(IBoard board, IByteLink line, int unit, int units)
        {
            _board = board;
            _reader = new FrameReader(line);
            _writer = new FrameWriter(line);
            _units = units;
            _ownWord = LinkFormat.Payload + unit;
        }

        public void Read(InputFrame input)
        {
            _board.Read(input);
            FrameReader reader = _reader;
            int[] words = _writer.Words;
            int own = words[_ownWord];
            for (int i = 0; i < PollsPerStep; i++)
            {
                int skipped = reader.SkippedBytes;
                if (!reader.Poll())
                {
                    if (reader.SkippedBytes == skipped)
                    {
                        break;
                    }
                }
                else if (reader.Version == LinkFormat.Version && reader.Kind == MessageKind.TrainBus && reader.PayloadWords == _units)
                {
                    Array.Copy(reader.Words, LinkFormat.Payload, words, LinkFormat.Payload, _units);
                }
            }

            words[_ownWord] = own;
            Array.Copy(words, LinkFormat.Payload, input.Bus, 0, _units);
        }

        public void Write(OutputFrame output)
        {
            _board.Write(output);
            _writer.Words[_ownWord] = output.BusWord;
            _writer.Send(MessageKind.TrainBus, 0, _units);
        }

        public void ToggleHeartbeat() => _board.ToggleHeartbeat();
    }
}
