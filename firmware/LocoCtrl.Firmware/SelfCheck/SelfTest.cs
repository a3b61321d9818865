using System;
using LocoCtrl.Hal;

namespace LocoCtrl.Firmware
{
    /// <summary>Shows, with no wiring, that a board computes what the simulator did, how long it takes and how much heap is left.</summary>
    internal static class SelfTest
    {
        /// <summary>One step in this many may be slow: the debugger can land in any of them.</summary>
        private const int StepsPerSlowStep = 100;

        /// <returns>One line, which starts with "Self-test passed" or "Self-test FAILED".</returns>
        public static string Run(byte[] block, TracePieces trace, IClock clock, Collector collect)
        {
            try
            {
                ControllerParameters parameters = ParameterBlock.Read(block);
                var replay = new TraceReplay(parameters, trace, clock, collect);
                if (replay.Difference != null)
                {
                    return Failure(replay.Difference + ". If the firmware has changed since `lococtrl export`, export again");
                }

                string figures = "a step took " + (replay.TotalUs / replay.Steps).ToString() + " us on average and " + replay.WorstStepUs.ToString()
                    + " us at worst, without I/O, of its " + (parameters.StepUs / 1000).ToString() + " ms; " + replay.LeastFreeBytes.ToString() + " bytes of heap were free";
                return replay.SlowSteps * StepsPerSlowStep > replay.Steps
                    ? Failure(figures + ". Export with a longer controller.step_ms")
                    : "Self-test passed: " + replay.Steps.ToString() + " steps gave the same bits as .NET; " + figures + ".";
            }
            catch (OutOfMemoryException)
            {
                return Failure("the heap is too small. With the controller gone, " + collect().ToString() + " bytes are free");
            }
            catch (Exception problem)
            {
                return Failure(problem.Message);
            }
        }

        private static string Failure(string reason) => "Self-test FAILED: " + reason + ".";
    }
}
