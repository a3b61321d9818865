using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Gives a trace a piece at a time, so that the rest can stay in flash. Past the last piece it gives null.</summary>
    internal delegate byte[]? TracePieces(int index);

    /// <summary>Collects the garbage, and returns how many bytes of heap are free.</summary>
    internal delegate int Collector();

    /// <summary>
    /// Repeats steps that .NET recorded, times them, and stops at the first whose results differ in any bit.
    /// A step of a trace is a count of words, then those words: the inputs as the link packs them, and the two digests.
    /// Each two words have a byte with a bit for each of their bytes that has changed, and then those bytes.
    /// </summary>
    internal sealed class TraceReplay
    {
        /// <summary>The digests come first, since the inputs vary in length.</summary>
        public const int OutputsDigestWord = 0;
        public const int FloatsDigestWord = 1;
        public const int DigestWords = 2;
        public const int MaxBytes = (DigestWords + LinkFormat.MaxPayloadWords) * LinkFormat.WordBytes;
        public const int BytesPerMask = 8;

        public int Steps;
        public int WorstStepUs;
        public long TotalUs;

        /// <summary>Steps that took longer than the controller's period.</summary>
        public int SlowSteps;

        public int LeastFreeBytes = int.MaxValue;

        /// <summary>Null where every step matched.</summary>
        public string? Difference;

        private readonly TracePieces _trace;
        private readonly byte[] _row = new byte[MaxBytes];
        private readonly int[] _inputWords = new int[LinkFormat.MaxFrameWords];
        private byte[]? _piece = new byte[0];
        private int _nextPiece;
        private int _at;

        /// <summary>Runs the whole trace.</summary>
        /// <param name="parameters">Those that it was recorded with.</param>
        /// <param name="trace">The steps.</param>
        /// <param name="clock">Times them.</param>
        /// <param name="collect">For a small heap. It is called before each, so that the comparison's garbage is not collected in the step's time.</param>
        public TraceReplay(ControllerParameters parameters, TracePieces trace, IClock clock, Collector? collect = null)
        {
            _trace = trace;
            int periodUs = parameters.StepUs;
            var controller = new TractionController(parameters);
            var digest = new StepDigest(controller, savesHeap: collect != null);
            var input = new InputFrame();
            var output = new OutputFrame();
            while (Difference == null && HasMore())
            {
                InputsMessage.Unpack(_inputWords, ReadRow(), parameters.AxleCount, input);
                int freeBytes = collect != null ? collect() : int.MaxValue;
                LeastFreeBytes = freeBytes < LeastFreeBytes ? freeBytes : LeastFreeBytes;
                int startUs = clock.NowUs();
                try
                {
                    controller.Step(input, output);
                }
                catch (System.Exception problem)
                {
                    Difference = "step " + Steps.ToString() + " threw, perhaps on a float division by zero: " + problem.Message;
                    return;
                }

                int tookUs = clock.NowUs() - startUs;
                TotalUs += tookUs;
                WorstStepUs = tookUs > WorstStepUs ? tookUs : WorstStepUs;
                SlowSteps += tookUs > periodUs ? 1 : 0;
                if (digest.OfOutputs(output) != Word(OutputsDigestWord))
                {
                    Difference = "the outputs of step " + Steps.ToString() + " differ from .NET's";
                }
                else if (digest.OfFloats() != Word(FloatsDigestWord))
                {
                    Difference = "the float state after step " + Steps.ToString() + " differs from .NET's";
                }

                Steps++;
            }

            if (Steps == 0)
            {
                Difference = "there are no steps to compare";
            }
        }

        /// <returns>The length of the inputs, in words.</returns>
        private int ReadRow()
        {
            int words = NextByte();
            for (int first = 0; first < words * LinkFormat.WordBytes; first += BytesPerMask)
            {
                for (int changed = NextByte(), i = first; changed != 0; changed >>= 1, i++)
                {
                    if ((changed & 1) != 0)
                    {
                        _row[i] = NextByte();
                    }
                }
            }

            for (int i = DigestWords; i < words; i++)
            {
                _inputWords[LinkFormat.Payload + i - DigestWords] = Word(i);
            }

            return words - DigestWords;
        }

        private bool HasMore()
        {
            while (_piece != null && _at == _piece.Length)
            {
                _piece = _trace(_nextPiece++);
                _at = 0;
            }

            return _piece != null;
        }

        private byte NextByte() => HasMore() ? _piece![_at++] : throw new System.ArgumentException("the trace ends inside a step");

        private int Word(int index) => System.BitConverter.ToInt32(_row, index * LinkFormat.WordBytes);
    }
}
