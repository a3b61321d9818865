using CsCheck;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;

namespace LocoCtrl.Tests.Link;

public class ParameterBlockTests
{
    private const int HeaderBytes = 8;
    private const int FirstReleaseBytes = 1268;

    private static readonly byte[] Block = ParameterBlock.Write(Bench.Parameters("controller.allocation=bogie"));

    private static byte[] Entries => Block[HeaderBytes..^Crc32.Bytes];

    [Fact]
    public void A_block_gives_back_every_value()
    {
        ControllerParameters written = Bench.Parameters("controller.allocation=bogie");
        ControllerParameters read = ParameterBlock.Read(Block);

        Assert.All(ParameterDeclaration.All, parameter =>
            Assert.All(Enumerable.Range(0, parameter.Count), i => Assert.Equal(written[parameter.Id, i], read[parameter.Id, i])));
    }

    [Theory]
    [InlineData("controller.allocation=bogie", false)]
    [InlineData("controller.max_slip_mps=0.3", true)]
    [InlineData("vehicle_overrides.brake.release_s=0.5", true)]
    public void A_block_has_parameters_that_the_first_release_lacks_only_where_they_are_used(string set, bool later)
    {
        int length = ParameterBlock.Write(Bench.Parameters(set)).Length;

        Assert.Equal(later, length > FirstReleaseBytes);
    }

    [Fact]
    public void A_format_1_block_still_opens()
    {
        ControllerParameters parameters = ParameterBlock.Read(File.ReadAllBytes(Bytes.Fixture("format-1.bin")));

        Assert.Equal(6, parameters.AxleCount);
        Assert.Equal(0.025f, parameters.StepS);
        Assert.Equal(2, parameters[Parameter.AxleGroup, 5]);
    }

    [Fact]
    public void A_parameter_that_a_block_lacks_takes_its_default()
    {
        byte[] entries = ParameterBlock.Write(Bench.Parameters("controller.step_ms=50"))[HeaderBytes..^Crc32.Bytes];
        int stepEntryBytes = Entry(Parameter.StepMs, 50).Length;

        Assert.Equal(0.05f, ParameterBlock.Read(Wrap(entries)).StepS);
        Assert.Equal(0.02f, ParameterBlock.Read(Wrap(entries[stepEntryBytes..])).StepS);
    }

    [Fact]
    public void Each_refusal_says_why()
    {
        AssertRefused([], "not a parameter block");
        AssertRefused(Wrap(Entries, version: 2), "has format 2");
        AssertRefused(Block[..^1], $"has {Block.Length - 1} bytes, and its header says {Block.Length}");
        AssertRefused([.. Block[..^1], (byte)~Block[^1]], "checksum");
        AssertRefused(Wrap([.. Entries, .. Entry((Parameter)999, 1)]), "parameter 999 is unknown");
        AssertRefused(Wrap([.. Entries, .. Entry(Parameter.MassKg, 5e4f)]), "mass_kg is given twice");
        AssertRefused(Wrap(Entry(Parameter.AxleGroup, 1, 2)), "axle_group must have 8");
        AssertRefused(Wrap(Entry(Parameter.StepMs, 20)[..^1]), "step_ms must have 1");
        AssertRefused(Wrap(Entry(Parameter.StepMs, 5)), "step_ms must be from 10 to 50");
        AssertRefused(Wrap(Entry(Parameter.StepMs, float.NaN)), "step_ms must be from 10 to 50");
        AssertRefused(Wrap([]), "axle_count must be from");
    }

    [Fact]
    public void Gains_travel_by_name_in_the_documented_form()
    {
        byte[] block = ParameterBlock.Write(Bench.Parameters("controller.allocation=bogie", "controller.gains={ target_mps: 0.25, kp_2: -3 }"));

        ControllerParameters read = ParameterBlock.Read(block);

        Assert.Equal(Wrap([.. Entries, .. GainEntry(-3, "kp_2"u8), .. GainEntry(0.25f, "target_mps\0\0"u8)]), block);
        Assert.Equal((0.25f, -3, 7), (read.Gain("target_mps", 1, 0, 2), read.Gain("kp_2", 0, -5, 5), read.Gain("other", 7, 0, 9)));
        Assert.Equal(block, ParameterBlock.Write(read));
    }

    [Fact]
    public void A_malformed_gain_is_refused()
    {
        AssertRefused(Wrap([.. Entries, .. GainEntry(1, [])]), "a gain must have a value and a name");
        AssertRefused(Wrap([.. Entries, .. GainEntry(1, "abcd"u8)[..^1]]), "a gain must have a value and a name");
        AssertRefused(Wrap([.. Entries, .. GainEntry(1, new byte[36])]), "a gain must have a value and a name");
        AssertRefused(Wrap([.. Entries, .. GainEntry(1, "A\0\0\0"u8)]), "begins with a letter");
        AssertRefused(Wrap([.. Entries, .. GainEntry(1, "abcd"u8), .. GainEntry(2, "abcd"u8)]), "abcd is given twice");
        AssertRefused(Wrap([.. Entries, .. Enumerable.Range(100, 33).SelectMany(i => GainEntry(1, System.Text.Encoding.ASCII.GetBytes($"g{i}")))]), "32 gains at most");
        Assert.Throws<ArgumentException>(() => ParameterBlock.Read(Wrap([.. Entries, .. GainEntry(float.NaN, "abcd"u8)])).Gain("abcd", 1, 0, 2));
    }

    [Fact]
    public void Arbitrary_and_damaged_bytes_are_refused() =>
        Bytes.ForAll(Gen.OneOf(Gen.Byte.Array[0, 100], Gen.Byte.Array[0, 100].Select(entries => Wrap(entries)), Bytes.Mutated(Block)), 2000, bytes =>
            Assert.Throws<ArgumentException>(() => ParameterBlock.Read(bytes)));

    [Fact]
    public void Changed_entries_under_a_good_checksum_are_refused_or_give_a_controller_that_steps()
    {
        const int Cases = 1000;
        int accepted = 0;
        Bytes.ForAll(Bytes.Mutated(Entries), Cases, entries =>
        {
            TractionController controller;
            try
            {
                controller = new TractionController(ParameterBlock.Read(Wrap(entries)));
            }
            catch (ArgumentException)
            {
                return;
            }

            accepted++;
            var input = new InputFrame { LeverA = Signals.AdcMid + Signals.LeverSpan, LeverB = Signals.AdcMid - Signals.LeverSpan };
            var output = new OutputFrame();
            Array.Fill(input.Currents, Signals.AdcMid);
            for (int step = 0; step < 20; step++, input.TimeUs += 20_000)
            {
                controller.Step(input, output);
                Assert.All(output.DriveDuty, duty => Assert.InRange(duty, 0, Signals.DutyFull));
            }
        });

        Assert.InRange(accepted, 20, Cases - 20);
    }

    private static void AssertRefused(byte[] block, string reason) =>
        Assert.Contains(reason, Assert.Throws<ArgumentException>(() => ParameterBlock.Read(block)).Message);

    private static byte[] Entry(Parameter id, params float[] values) =>
        [.. BitConverter.GetBytes((int)id | (values.Length << 16)), .. values.SelectMany(BitConverter.GetBytes)];

    private static byte[] GainEntry(float value, ReadOnlySpan<byte> name) =>
        [.. BitConverter.GetBytes(1000 | ((1 + (name.Length / 4)) << 16)), .. BitConverter.GetBytes(value), .. name];

    private static byte[] Wrap(byte[] entries, int version = 1) =>
        Bytes.Sealed([.. "LCPB"u8, .. BitConverter.GetBytes(version | ((HeaderBytes + entries.Length + Crc32.Bytes) << 16)), .. entries]);
}
