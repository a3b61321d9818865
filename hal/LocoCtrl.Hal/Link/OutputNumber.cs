namespace LocoCtrl.Hal
{
    /// <summary>How the wiring check names one output. The numbers travel on the link.</summary>
    internal static class OutputNumber
    {
        public const int None = 0;
        public const int Engine = 1;
        public const int Assist = 2;
        public const int FirstDrive = 8;
        public const int FirstBrake = FirstDrive + Signals.MaxAxles;

        /// <summary>Bit 0 of <see cref="OutputFrame.Digital"/>.</summary>
        public const int FirstLine = FirstBrake + Signals.MaxAxles;
        public const int Lines = 16;

        /// <summary>Sets one output and clears all others. A line is high for any duty above zero; an unknown number or duty sets nothing.</summary>
        public static void SetOnly(OutputFrame output, int number, int duty)
        {
            output.Clear();
            if (duty <= 0 || duty > Signals.DutyFull || number >= FirstLine + Lines)
            {
                return;
            }

            if (number >= FirstLine)
            {
                output.Digital = 1 << (number - FirstLine);
            }
            else if (number >= FirstBrake)
            {
                output.BrakeDuty[number - FirstBrake] = duty;
            }
            else if (number >= FirstDrive)
            {
                output.DriveDuty[number - FirstDrive] = duty;
            }
            else
            {
                output.EngineDuty = number == Engine ? duty : 0;
                output.AssistDuty = number == Assist ? duty : 0;
            }
        }
    }
}
