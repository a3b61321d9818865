using LocoCtrl.Device;
using LocoCtrl.Firmware;
using nanoFramework.TestFramework;

namespace LocoCtrl.DeviceTests
{
    [TestClass]
    public class SelfTestTests
    {
        [TestMethod]
        public void It_passes_and_gives_the_step_time_and_the_free_heap()
        {
            string result = SelfTest.Run(VehicleBlock.Bytes, VehicleBlock.SelfTestTrace, new Bench { TickUs = 7000 }, () => 1234);

            Assert.StartsWith("Self-test passed", result);
            Assert.Contains("7000 us on average", result);
            Assert.Contains("1234 bytes of heap were free", result);
        }

        [TestMethod]
        public void It_fails_on_a_board_that_is_too_slow() =>
            Assert.StartsWith("Self-test FAILED: a step took 51000 us", SelfTest.Run(VehicleBlock.Bytes, VehicleBlock.SelfTestTrace, new Bench { TickUs = 51000 }, () => 0));

        [TestMethod]
        public void It_fails_with_nothing_to_compare() =>
            Assert.StartsWith("Self-test FAILED: there are no steps", SelfTest.Run(VehicleBlock.Bytes, _ => null, new Bench(), () => 0));
    }
}
