using System;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Hal.Devices;

namespace LocoCtrl.Device
{
    internal delegate IDevBoard BoardOpener();

    /// <summary>The board's one thread. What it prints goes to the debugger's output.</summary>
    internal static class Application
    {
        /// <summary>Printing is slow and allocates, so overruns are reported at most once in this many steps.</summary>
        private const int StepsPerReport = 500;

        public static void Run(BoardOpener openBoard)
        {
            try
            {
                switch (Settings.Mode)
                {
                    case Mode.Pins:
                        RunFromPins(openBoard());
                        break;
                    case Mode.Link:
                        RunFromLink(openBoard());
                        break;
                    default:
                        Console.WriteLine(SelfTest.Run(VehicleBlock.Bytes, VehicleBlock.SelfTestTrace, new SystemClock()));
                        break;
                }
            }
            catch (Exception problem)
            {
                // nanoCLR would end in silence. The loops have made the outputs safe, and the heartbeat has stopped.
                Console.WriteLine("Stopped: " + problem.Message);
            }
        }

        private static void RunFromPins(IDevBoard board)
        {
            ControllerParameters parameters = ParameterBlock.Read(VehicleBlock.Bytes);
            if (parameters.AxleCount > Wiring.Axles)
            {
                throw new ArgumentException("the vehicle has more axles than the " + Wiring.Axles.ToString() + " that this board wires");
            }

            int units = (int)parameters[Parameter.UnitCount];
            IBoard pins = units > 1 ? new TrainBusRing(board, board.OpenSerial(Settings.Baud), (int)parameters[Parameter.UnitIndex], units) : board;
            var loop = new PinLoop(pins, board.StartInputs(), parameters, Settings.SlipControl);
            for (int reported = 0; ;)
            {
                for (int i = 0; i < StepsPerReport; i++)
                {
                    loop.Step();
                }

                if (loop.Overruns != reported)
                {
                    reported = loop.Overruns;
                    Console.WriteLine(reported.ToString() + " overruns; the longest step took " + loop.WorstStepUs.ToString() + " us");
                }
            }
        }

        private static void RunFromLink(IDevBoard board)
        {
            var loop = new LinkLoop(board, new SystemClock(), board.OpenSerial(Settings.Baud), Settings.SlipControl);
            while (true)
            {
                try
                {
                    loop.Poll();
                }
                catch (Exception problem)
                {
                    Console.WriteLine("The session ended: " + problem.Message);
                }
            }
        }
    }
}
