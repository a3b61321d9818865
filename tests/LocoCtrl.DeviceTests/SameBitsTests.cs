using System;
using LocoCtrl.Device;
using LocoCtrl.Firmware;
using nanoFramework.TestFramework;

namespace LocoCtrl.DeviceTests
{
    [TestClass]
    public class SameBitsTests
    {
        [TestMethod]
        public void Closed_loop_runs_give_the_same_bits() => Assert.IsTrue(Replay("ClosedLoop") >= 10000);

        [TestMethod]
        public void Arbitrary_frames_give_the_same_bits() => Assert.IsTrue(Replay("Arbitrary") >= 2000);

        [TestMethod]
        public void One_bit_of_one_float_is_noticed()
        {
            ControllerParameters parameters = ParameterBlock.Read(VehicleBlock.Bytes);
            byte[] bits = BitConverter.GetBytes(parameters[Parameter.RotatingMassKg]);
            bits[0] ^= 1;
            parameters[Parameter.RotatingMassKg] = BitConverter.ToSingle(bits, 0);

            Assert.StartsWith("the float state", new TraceReplay(parameters, VehicleBlock.SelfTestTrace, new Bench()).Difference ?? "");
        }

        [TestMethod]
        public void One_bit_of_the_outputs_is_noticed()
        {
            byte[] first = VehicleBlock.SelfTestTrace(0);

            // After the first step's length and mask comes its digest of the outputs.
            first[2] ^= 1;

            Assert.StartsWith("the outputs of step 0", new TraceReplay(ParameterBlock.Read(VehicleBlock.Bytes), _ => first, new Bench()).Difference ?? "");
        }

        [TestMethod]
        public void The_digest_finds_the_floats_of_every_axle()
        {
            ControllerParameters parameters = ParameterBlock.Read(VehicleBlock.Bytes);
            var controller = new TractionController(parameters);
            var digest = new StepDigest(controller);
            foreach (AxleSignals axle in controller.Axles)
            {
                int before = digest.OfFloats();
                axle.Wheel.SpeedMps += 1;
                Assert.AreNotEqual(before, digest.OfFloats());
            }
        }

        private static int Replay(string set)
        {
            var traces = new RecordedTraces(set);
            int steps = 0;
            while (traces.HasMore)
            {
                string name = traces.ReadText();
                ControllerParameters parameters = ParameterBlock.Read(traces.ReadBytes());
                byte[] trace = traces.ReadBytes();
                var replay = new TraceReplay(parameters, piece => piece == 0 ? trace : null, new Bench());
                Assert.IsNull(replay.Difference, name + ": " + replay.Difference);
                steps += replay.Steps;
            }

            OutputHelper.WriteLine("Same bits: " + set + ", " + steps.ToString() + " steps");
            return steps;
        }
    }
}
