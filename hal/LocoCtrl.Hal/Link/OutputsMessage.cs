namespace LocoCtrl.Hal
{
    /// <summary>An output frame as a link payload, with only the axles in use.</summary>
    internal static class OutputsMessage
    {
        /// <summary>The payload has these, and a word for each axle.</summary>
        public const int FixedWords = FirstAxle - LinkFormat.Payload;

        private const int Energy = LinkFormat.Payload;
        private const int DigitalAndMode = Energy + 1;
        private const int Bus = DigitalAndMode + 1;
        private const int CutReasons = Bus + 1;
        private const int AxleFaults = CutReasons + 1;
        private const int UnitFaults = AxleFaults + 1;
        private const int Speed = UnitFaults + 1;
        private const int FirstAxle = Speed + 1;

        private const int ModeShift = 24;
        private const int DigitalMask = (1 << ModeShift) - 1;

        /// <returns>The payload's length in words.</returns>
        public static int Pack(OutputFrame output, int axles, int[] words)
        {
            words[Energy] = (ushort)output.EngineDuty | (output.AssistDuty << 16);
            words[DigitalAndMode] = output.Digital | (output.EnergyMode << ModeShift);
            words[Bus] = output.BusWord;
            words[CutReasons] = output.CutReasons;
            words[AxleFaults] = output.AxleFaults;
            words[UnitFaults] = output.UnitFaults;
            words[Speed] = output.ReferenceSpeedMmps;
            int[] driveDuty = output.DriveDuty;
            int[] brakeDuty = output.BrakeDuty;
            for (int i = 0; i < axles; i++)
            {
                words[FirstAxle + i] = (ushort)driveDuty[i] | (brakeDuty[i] << 16);
            }

            return FirstAxle + axles - LinkFormat.Payload;
        }

        /// <returns>False, with the frame untouched, where the length does not fit the axles.</returns>
        public static bool Unpack(int[] words, int payloadWords, int axles, OutputFrame output)
        {
            if (LinkFormat.Payload + payloadWords != FirstAxle + axles)
            {
                return false;
            }

            output.EngineDuty = (short)words[Energy];
            output.AssistDuty = words[Energy] >> 16;
            output.Digital = words[DigitalAndMode] & DigitalMask;
            output.EnergyMode = (byte)(words[DigitalAndMode] >> ModeShift);
            output.BusWord = words[Bus];
            output.CutReasons = words[CutReasons];
            output.AxleFaults = words[AxleFaults];
            output.UnitFaults = words[UnitFaults];
            output.ReferenceSpeedMmps = words[Speed];
            for (int i = 0; i < axles; i++)
            {
                output.DriveDuty[i] = (short)words[FirstAxle + i];
                output.BrakeDuty[i] = words[FirstAxle + i] >> 16;
            }

            return true;
        }
    }
}
