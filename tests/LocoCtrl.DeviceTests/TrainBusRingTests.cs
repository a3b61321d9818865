using LocoCtrl.Hal;
using nanoFramework.TestFramework;

namespace LocoCtrl.DeviceTests
{
    [TestClass]
    public class TrainBusRingTests
    {
        private const int Units = 3;

        [TestMethod]
        public void Every_word_goes_round_and_a_damaged_frame_leaves_the_last_good_one()
        {
            var wires = new Wire[] { new(), new(), new() };
            var rings = new TrainBusRing[Units];
            for (int unit = 0; unit < Units; unit++)
            {
                wires[unit].Far = wires[(unit + 1) % Units];
                rings[unit] = new TrainBusRing(new Bench(), wires[unit], unit, Units);
            }

            Step(rings, 100);
            foreach (InputFrame input in Step(rings, 100))
            {
                CollectionAssert.AreEqual(new[] { 100, 101, 102, 0, 0, 0, 0, 0 }, input.Bus);
            }

            wires[0].DamageNext = true;
            Assert.AreEqual(100, Step(rings, 200)[1].Bus[0]);
            Assert.AreEqual(300, Step(rings, 300)[1].Bus[0]);
        }

        /// <summary>Each unit sends its number plus the base, and then each reads.</summary>
        private static InputFrame[] Step(TrainBusRing[] rings, int wordBase)
        {
            var inputs = new InputFrame[Units];
            for (int unit = 0; unit < Units; unit++)
            {
                rings[unit].Write(new OutputFrame { BusWord = wordBase + unit });
            }

            for (int unit = 0; unit < Units; unit++)
            {
                rings[unit].Read(inputs[unit] = new InputFrame());
            }

            return inputs;
        }
    }
}
