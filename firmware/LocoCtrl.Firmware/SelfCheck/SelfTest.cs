using System;
using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Shows, with no wiring, that a board computes what the simulator did and how long it takes.</summary>
    internal static class SelfTest
    {
        /// <summary>One step in this many may be slow: the debugger or a collection can land in any of them.</summary>
        private const int StepsPerSlowStep = 100;

        /// <returns>One line, which starts with "Self-test passed" or "Self-test FAILED".</returns>
        public static string Run(byte[] block, byte[] trace, IClock clock)
        {
            try
            {
                ControllerParameters parameters = ParameterBlock.Read(block);
                var replay = new TraceReplay(parameters, trace, clock);
                if (replay.Difference != null)
                {
                    return Failure(replay.Difference + ". If the firmware has changed since `lococtrl export`, export again");
                }

                string times = "a step took " + (replay.TotalUs / replay.Steps).ToString() + " us on average and " + replay.WorstStepUs.ToString()
                    + " us at worst, without I/O, of its " + ((int)parameters[Parameter.StepMs]).ToString() + " ms";
                return replay.SlowSteps * StepsPerSlowStep > replay.Steps
                    ? Failure(times + ". Export with a longer controller.step_ms")
                    : "Self-test passed: " + replay.Steps.ToString() + " steps gave the same bits as .NET; " + times + ".";
            }
            catch (Exception problem)
            {
                return Failure(problem.Message);
            }
        }

        private static string Failure(string reason) => "Self-test FAILED: " + reason + ".";
    }
}
