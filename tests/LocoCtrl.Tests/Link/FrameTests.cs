using CsCheck;
using LocoCtrl.Hal;

namespace LocoCtrl.Tests.Link;

public class FrameTests
{
    private static readonly Gen<int[]> Payloads = Gen.Int.Array[0, LinkFormat.MaxPayloadWords];

    [Fact]
    public void The_checksum_is_the_standard_crc32() => Assert.Equal(0xCBF43926, Crc32.Of("123456789"u8.ToArray(), 0, 9));

    [Fact]
    public void A_frame_has_the_documented_bytes() =>
        Assert.Equal("A5110201785634122C040000B9B5E0B0", Convert.ToHexString(Frame(MessageKind.Open, 1, [0x12345678, 1068])));

    [Fact]
    public void Frames_arrive_whole_however_the_reads_split_them() =>
        Bytes.ForAll(Gen.Select(Payloads.Array[1, 5], Gen.Int[1, 200]), 300, test =>
        {
            var (payloads, longestRead) = test;
            byte[] bytes = [.. payloads.SelectMany(payload => Frame(MessageKind.Block, 200, payload))];
            Assert.Equal(payloads, PayloadsIn(bytes, longestRead));
        });

    [Fact]
    public void No_noise_makes_a_frame_or_hides_the_one_after_it()
    {
        // Rich in sync bytes and in lengths that could be true.
        Gen<byte[]> noise = Gen.OneOf(Gen.Byte, Gen.Const((byte)LinkFormat.Sync), Gen.Byte[0, LinkFormat.MaxPayloadWords]).Array[0, 400];
        Bytes.ForAll(Gen.Select(noise, Payloads), 1000, test =>
            Assert.Equal([test.Item2], PayloadsIn([.. test.Item1, .. Frame(MessageKind.Inputs, 7, test.Item2)])));
    }

    [Fact]
    public void A_damaged_frame_is_never_read_as_another()
    {
        int[] payload = [.. Enumerable.Range(1000, 10)];
        byte[] frame = Frame(MessageKind.Inputs, 7, payload);
        Bytes.ForAll(Bytes.Mutated(frame), 3000, damaged =>
        {
            // A byte added at either end leaves the frame itself whole.
            List<int[]> found = PayloadsIn([.. damaged, .. frame]);
            Assert.NotEmpty(found);
            Assert.All(found, each => Assert.Equal(payload, each));
        });
    }

    [Fact]
    public void Every_field_of_both_frames_crosses_the_link()
    {
        var words = new int[LinkFormat.MaxFrameWords];
        var (input, output) = (new InputFrame(), new OutputFrame());

        Assert.True(InputsMessage.Unpack(words, InputsMessage.Pack(Bytes.Filled<InputFrame>(), Signals.MaxAxles, words), Signals.MaxAxles, input));
        Assert.True(OutputsMessage.Unpack(words, OutputsMessage.Pack(Bytes.Filled<OutputFrame>(), Signals.MaxAxles, words), Signals.MaxAxles, output));

        Assert.Equal(Bytes.FieldsOf(Bytes.Filled<InputFrame>()), Bytes.FieldsOf(input));
        Assert.Equal(Bytes.FieldsOf(Bytes.Filled<OutputFrame>()), Bytes.FieldsOf(output));
    }

    [Fact]
    public void Bus_words_that_are_left_out_read_as_zero()
    {
        var words = new int[LinkFormat.MaxFrameWords];
        InputFrame received = Bytes.Filled<InputFrame>();
        var sent = new InputFrame();
        sent.Bus[1] = -5;

        int length = InputsMessage.Pack(sent, 6, words);

        Assert.Equal(4 + 6 + 2, length);
        Assert.True(InputsMessage.Unpack(words, length, 6, received));
        Assert.Equal(sent.Bus, received.Bus);
    }

    [Fact]
    public void Text_is_cut_to_a_frame_and_loses_its_control_characters()
    {
        var words = new int[LinkFormat.MaxFrameWords];
        Assert.Equal(new string('x', 128), TextMessage.Unpack(words, TextMessage.Pack(new string('x', 500), words)));
        Assert.Equal("a[2Jb", TextMessage.Unpack(words, TextMessage.Pack("a\u001b[2Jb\n", words)));
    }

    internal static byte[] Frame(MessageKind kind, int sequence, int[] payload)
    {
        var wire = new Wire();
        var writer = new FrameWriter(wire);
        payload.CopyTo(writer.Words, LinkFormat.Payload);
        writer.Send(kind, sequence, payload.Length);
        return wire.Drain();
    }

    /// <summary>Zeros follow, as retries would: a false header holds the reader until enough bytes have come.</summary>
    private static List<int[]> PayloadsIn(byte[] bytes, int longestRead = int.MaxValue)
    {
        var wire = new Wire { LongestRead = longestRead };
        wire.Write([.. bytes, .. new byte[LinkFormat.MaxFrameBytes]]);
        var reader = new FrameReader(wire);
        List<int[]> payloads = [];
        for (int polls = 2 * wire.Count; polls > 0; polls--)
        {
            if (reader.Poll())
            {
                payloads.Add([.. reader.Words.AsSpan(LinkFormat.Payload, reader.PayloadWords)]);
            }
        }

        return payloads;
    }
}
