using System;
using LocoCtrl.Hal;
using nanoFramework.TestFramework;

namespace LocoCtrl.DeviceTests
{
    /// <summary>The chain's words rest on products that overflow and on narrowing casts, which the interpreter has to do as .NET does.</summary>
    [TestClass]
    public class ChainTests
    {
        [TestMethod]
        public void The_words_are_right_with_the_high_byte_first() => Check(false, new ushort[] { 0x0909, 0x8421, 0x2FFF }, new ushort[] { 0xA281, 0x2500 });

        [TestMethod]
        public void The_words_are_right_with_the_low_byte_first() => Check(true, new ushort[] { 0x0909, 0x2184, 0xFF2F }, new ushort[] { 0x81A2, 0x0025 });

        [TestMethod]
        public void A_wrong_mark_is_shown()
        {
            var chain = new Chain(new SpiLines((_, received) => received[0] = 0x4500, _ => () => { }, false), 0);
            string message = string.Empty;
            try
            {
                chain.StartInputs();
            }
            catch (InvalidOperationException refusal)
            {
                message = refusal.Message;
            }

            Assert.Contains("give 4500,", message);
        }

        private static void Check(bool lowByteFirst, ushort[] lastSent, ushort[] answer)
        {
            ushort[] seen = new ushort[0];
            var chain = new Chain(new SpiLines(Exchange, _ => () => { }, lowByteFirst), 0);
            var output = new OutputFrame { Digital = 0x8421 };
            output.BrakeDuty[1] = Signals.DutyFull;

            chain.Hold(output);
            chain.Scan(() => 0, new int[Channels.AnalogInputs]);

            CollectionAssert.AreEqual(lastSent, seen);
            Assert.IsTrue(chain.TakeInputs());
            Assert.AreEqual(0x281, chain.Digital);
            Assert.AreEqual(0x25, chain.RawDirections);

            void Exchange(ushort[] sent, ushort[] received)
            {
                seen = sent;
                Array.Copy(answer, received, received.Length < answer.Length ? received.Length : answer.Length);
            }
        }
    }
}
