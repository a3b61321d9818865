using System;
using LocoCtrl.Device;
using LocoCtrl.Firmware;
using nanoFramework.TestFramework;

namespace LocoCtrl.DeviceTests
{
    [TestClass]
    public class PinLoopTests
    {
        private const int Steps = 12;

        private static readonly ControllerParameters Parameters = ParameterBlock.Read(VehicleBlock.Bytes);
        private static readonly int StepUs = Parameters.StepUs;

        [TestMethod]
        public void It_starts_safe_and_keeps_to_its_grid()
        {
            var bench = new Bench { ReadUs = StepUs / 3 };
            int startUs = bench.TimeUs;
            var loop = new PinLoop(bench, bench, Parameters);
            Assert.AreEqual(0, bench.DriveDuty | bench.Digital);

            Run(loop);

            Assert.AreEqual(((Steps - 1) * StepUs) + bench.ReadUs, bench.TimeUs - startUs);
            Assert.AreEqual(Steps, bench.Heartbeats);
            Assert.AreEqual(0, loop.Overruns);
            Assert.IsTrue(bench.DriveDuty > 0);
        }

        [TestMethod]
        public void A_gain_reaches_the_slip_controller_through_the_block()
        {
            ControllerParameters given = ParameterBlock.Read(VehicleBlock.Bytes);
            Gain gain = given.Own.GainOf("target_mps");
            gain.IsGiven = true;
            gain.Given = 0.25f;
            ControllerParameters read = ParameterBlock.Read(ParameterBlock.Write(given));
            var bench = new Bench();

            Assert.ThrowsException(typeof(ArgumentException), () => new PinLoop(bench, bench, read));
            Assert.IsTrue(read.Gain("target_mps", 1, 0, 2) == 0.25f && read.Gain("other", 1, 0, 2) == 1);
            Assert.ThrowsException(typeof(ArgumentException), () => read.Gain("target_mps", 1, 0.5f, 2));
            Assert.AreEqual(read.AxleCount, read.PublishPerAxle("integral_n").Length);
        }

        [TestMethod]
        public void It_counts_overruns()
        {
            var bench = new Bench { ReadUs = StepUs * 3 / 2 };
            var loop = new PinLoop(bench, bench, Parameters);

            Run(loop);

            Assert.AreEqual(Steps, loop.Overruns);
        }

        [TestMethod]
        public void An_exception_leaves_the_outputs_safe_and_the_heartbeat_still()
        {
            var bench = new Bench();
            var loop = new PinLoop(bench, bench, Parameters);
            Run(loop);
            Assert.IsTrue(bench.DriveDuty > 0);

            bench.Broken = true;
            Assert.ThrowsException(typeof(InvalidOperationException), loop.Step);

            Assert.AreEqual(0, bench.DriveDuty | bench.Digital);
            Assert.AreEqual(Steps, bench.Heartbeats);
        }

        private static void Run(PinLoop loop)
        {
            for (int i = 0; i < Steps; i++)
            {
                loop.Step();
            }
        }
    }
}
