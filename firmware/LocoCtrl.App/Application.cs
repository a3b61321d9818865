using System;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Hal.Devices;

namespace LocoCtrl.Device
{
    internal delegate IDevBoard BoardOpener();

    internal delegate IByteLink LineOpener(int baud);

    /// <summary>The board's one thread. What it prints goes to the debugger's output.</summary>
    internal static class Application
    {
        /// <summary>Printing is slow and allocates, so overruns are reported at most once in this many steps.</summary>
        private const int StepsPerReport = 500;

        /// <param name="openBoard">Not called for the self-test.</param>
        /// <param name="openMonitor">Opens the line to `lococtrl monitor`, if the board has one.</param>
        public static void Run(BoardOpener openBoard, LineOpener? openMonitor = null)
        {
            IByteLink? monitor = null;
            try
            {
                if (Settings.Mode == Mode.SelfTest)
                {
                    Console.WriteLine(SelfTest.Run(VehicleBlock.Bytes, VehicleBlock.SelfTestTrace, new SystemClock(), Collect));
                    return;
                }

                IDevBoard board = openBoard();
                if (Settings.Mode == Mode.Link)
                {
                    RunFromLink(board);
                }

                monitor = openMonitor?.Invoke(Settings.Baud);
                if (Settings.Mode == Mode.WiringCheck)
                {
                    CheckWiring(board, monitor ?? board.OpenSerial(Settings.Baud));
                }

                RunFromPins(board, monitor);
            }
            catch (Exception problem)
            {
                // nanoCLR would end in silence. The loops have made the outputs safe, and the heartbeat has stopped.
                Console.WriteLine("Stopped: " + problem.Message);
                if (monitor != null)
                {
                    MonitorStream.SendStop(monitor, problem.Message);
                }
            }
        }

        private static int Collect() => (int)nanoFramework.Runtime.Native.GC.Run(false);

        private static void RunFromPins(IDevBoard board, IByteLink? monitor)
        {
            PinLoop loop = BuildPinLoop(board, monitor);

            // Start-up leaves garbage between the live objects, and no step should have to wait while that is cleared.
            Console.WriteLine("Running from the pins; " + nanoFramework.Runtime.Native.GC.Run(true).ToString() + " bytes of heap are free");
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

        private static PinLoop BuildPinLoop(IDevBoard board, IByteLink? monitor)
        {
            ControllerParameters parameters = ParameterBlock.Read(VehicleBlock.Bytes);
            if (parameters.AxleCount > Wiring.Axles)
            {
                throw new ArgumentException("the vehicle has more axles than the " + Wiring.Axles.ToString() + " that this board wires");
            }

            IClock clock = board.StartInputs();
            int units = (int)parameters[Parameter.UnitCount];
            SlackReader? bus = units > 1 ? new SlackReader(board.OpenSerial(Settings.Baud), clock) : null;
            IBoard pins = bus != null ? new TrainBusRing(board, bus, (int)parameters[Parameter.UnitIndex], units) : board;
            MonitorStream? stream = monitor != null ? new MonitorStream(monitor, Settings.Baud, clock, VehicleBlock.Bytes, parameters.AxleCount) : null;
            return new PinLoop(pins, bus ?? clock, parameters, Settings.SlipControl, stream);
        }

        private static void CheckWiring(IDevBoard board, IByteLink line)
        {
            var check = new WiringCheck(board, board.StartInputs(), line);
            while (true)
            {
                check.Step();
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
