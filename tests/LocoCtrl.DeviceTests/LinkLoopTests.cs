using System;
using LocoCtrl.Device;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using nanoFramework.TestFramework;

namespace LocoCtrl.DeviceTests
{
    [TestClass]
    public class LinkLoopTests
    {
        [TestMethod]
        public void It_answers_as_the_controller_does_despite_damage_and_drops_traction_in_silence()
        {
            var host = new Host();
            Assert.AreEqual((int)MessageKind.Accepted, (int)host.Load(VehicleBlock.Bytes));
            ControllerParameters parameters = ParameterBlock.Read(VehicleBlock.Bytes);
            var local = new TractionController(parameters);
            var input = new InputFrame();
            var expected = new OutputFrame();
            var answered = new OutputFrame();
            var digest = new StepDigest(local);
            for (int step = 0; step < 12; step++)
            {
                input.TimeUs = host.Bench.TimeUs += parameters.StepUs;
                host.Bench.Read(input);
                local.Step(input, expected);
                host.Line.DamageNext = step % 3 == 0;
                Assert.AreEqual((int)MessageKind.Outputs, (int)host.Ask(MessageKind.Inputs, InputsMessage.Pack(input, parameters.AxleCount, host.Request.Words)));
                Assert.IsTrue(OutputsMessage.Unpack(host.Answer.Words, host.Answer.PayloadWords, parameters.AxleCount, answered));
                Assert.AreEqual(digest.OfOutputs(expected), digest.OfOutputs(answered));
            }

            Assert.IsTrue(host.Bench.DriveDuty > 0);
            host.Bench.TimeUs += 100_000;
            host.Loop.Poll();
            Assert.AreEqual(0, host.Bench.DriveDuty | host.Bench.Digital);
        }

        [TestMethod]
        public void It_refuses_a_damaged_block_and_says_why()
        {
            var host = new Host();
            var block = new byte[VehicleBlock.Bytes.Length];
            Array.Copy(VehicleBlock.Bytes, block, block.Length);
            block[block.Length / 2] ^= 1;

            Assert.AreEqual((int)MessageKind.Refused, (int)host.Load(block));
            Assert.Contains("checksum", TextMessage.Unpack(host.Answer.Words, host.Answer.PayloadWords));
        }

        [TestMethod]
        public void It_refuses_a_parameter_that_is_not_a_number()
        {
            ControllerParameters parameters = ParameterBlock.Read(VehicleBlock.Bytes);
            parameters[Parameter.MassKg] = float.NaN;
            var host = new Host();

            Assert.AreEqual((int)MessageKind.Refused, (int)host.Load(ParameterBlock.Write(parameters)));
            Assert.Contains("mass_kg", TextMessage.Unpack(host.Answer.Words, host.Answer.PayloadWords));
        }

        private sealed class Host
        {
            public readonly Bench Bench = new();
            public readonly Wire Line = new();
            public readonly LinkLoop Loop;
            public readonly FrameWriter Request;
            public readonly FrameReader Answer;
            private int _sequence;

            public Host()
            {
                Line.Far = new Wire { Far = Line };
                Loop = new LinkLoop(Bench, Bench, Line.Far);
                Request = new FrameWriter(Line);
                Answer = new FrameReader(Line);
            }

            public MessageKind Load(byte[] block)
            {
                Request.Words[LinkFormat.Payload + 1] = block.Length;
                Ask(MessageKind.Open, 2);
                for (int at = 0; at < block.Length;)
                {
                    int words = 0;
                    for (; words < LinkFormat.MaxPayloadWords && at < block.Length; at += LinkFormat.WordBytes)
                    {
                        Request.Words[LinkFormat.Payload + words++] = BitConverter.ToInt32(block, at);
                    }

                    Ask(MessageKind.Block, words);
                }

                return Ask(MessageKind.Load, 0);
            }

            public MessageKind Ask(MessageKind kind, int words)
            {
                Request.Send(kind, _sequence++ & LinkFormat.SequenceMask, words);
                for (int tries = 0; tries < 10; tries++)
                {
                    for (int i = 0; i < 3; i++)
                    {
                        Loop.Poll();
                        if (Answer.Poll())
                        {
                            return Answer.Kind;
                        }
                    }

                    Request.SendAgain();
                }

                throw new InvalidOperationException("the loop did not answer");
            }
        }
    }
}
