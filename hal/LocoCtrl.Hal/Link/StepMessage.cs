using System;

namespace LocoCtrl.Hal
{
    /// <summary>One step of a board that runs from its pins, as a link payload: its outputs, its inputs, and its number since the reset.</summary>
    internal sealed class StepMessage
    {
        private readonly int[] _inputWords = new int[LinkFormat.MaxFrameWords];
        private readonly int _axles;

        /// <exception cref="ArgumentException">The unit has more axles than a board wires, or than a frame holds.</exception>
        public StepMessage(int axles)
        {
            _axles = axles <= Channels.Axles ? axles : throw new ArgumentException("the vehicle has more axles than the " + Channels.Axles.ToString() + " that a board wires");
        }

        /// <returns>The payload's length in words.</returns>
        public int Pack(int step, InputFrame input, OutputFrame output, int[] words)
        {
            int outputWords = OutputsMessage.Pack(output, _axles, words);
            int inputWords = InputsMessage.Pack(input, _axles, _inputWords);
            Array.Copy(_inputWords, LinkFormat.Payload, words, LinkFormat.Payload + outputWords, inputWords);
            words[LinkFormat.Payload + outputWords + inputWords] = step;
            return outputWords + inputWords + 1;
        }

        /// <returns>False where the length does not fit the axles.</returns>
        public bool Unpack(int[] words, int payloadWords, InputFrame input, OutputFrame output, out int step)
        {
            int outputWords = OutputsMessage.FixedWords + _axles;
            int inputWords = payloadWords - outputWords - 1;
            step = words[LinkFormat.Payload + payloadWords - 1];
            if (inputWords <= 0)
            {
                return false;
            }

            Array.Copy(words, LinkFormat.Payload + outputWords, _inputWords, LinkFormat.Payload, inputWords);
            return InputsMessage.Unpack(_inputWords, inputWords, _axles, input) && OutputsMessage.Unpack(words, outputWords, _axles, output);
        }
    }
}
