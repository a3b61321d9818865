namespace LocoCtrl.Hal
{
    /// <summary>An input frame as a link payload: only the axles in use, and the bus as far as its last word that is not zero.</summary>
    internal static class InputsMessage
    {
        private const int Time = LinkFormat.Payload;
        private const int Levers = Time + 1;
        private const int Energy = Levers + 1;
        private const int Digital = Energy + 1;
        private const int FirstAxle = Digital + 1;

        /// <returns>The payload's length in words.</returns>
        public static int Pack(InputFrame input, int axles, int[] words)
        {
            words[Time] = input.TimeUs;
            words[Levers] = (ushort)input.LeverA | (input.LeverB << 16);
            words[Energy] = (ushort)input.StoreLevel | (input.EngineSpeed << 16);
            words[Digital] = input.Digital;
            for (int i = 0; i < axles; i++)
            {
                words[FirstAxle + i] = (ushort)input.Pulses[i] | (input.Currents[i] << 16);
            }

            int end = FirstAxle + axles;
            for (int unit = 0; unit < Signals.MaxUnits; unit++)
            {
                int at = FirstAxle + axles + unit;
                words[at] = input.Bus[unit];
                end = words[at] != 0 ? at + 1 : end;
            }

            return end - LinkFormat.Payload;
        }

        /// <returns>False, with the frame untouched, where the length does not fit the axles.</returns>
        public static bool Unpack(int[] words, int payloadWords, int axles, InputFrame input)
        {
            int firstBus = FirstAxle + axles;
            int busWords = LinkFormat.Payload + payloadWords - firstBus;
            if (busWords < 0 || busWords > Signals.MaxUnits)
            {
                return false;
            }

            input.TimeUs = words[Time];
            input.LeverA = (ushort)words[Levers];
            input.LeverB = words[Levers] >> 16;
            input.StoreLevel = (ushort)words[Energy];
            input.EngineSpeed = words[Energy] >> 16;
            input.Digital = words[Digital];
            int[] pulses = input.Pulses;
            int[] currents = input.Currents;
            for (int i = 0; i < axles; i++)
            {
                int word = words[FirstAxle + i];
                pulses[i] = (ushort)word;
                currents[i] = word >> 16;
            }

            // Native calls, which cost less than a loop over eight units.
            System.Array.Clear(input.Bus, 0, Signals.MaxUnits);
            if (busWords > 0)
            {
                System.Array.Copy(words, firstBus, input.Bus, 0, busWords);
            }

            return true;
        }
    }
}
