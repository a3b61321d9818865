using System.Text;
using CsCheck;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Wiring;
using LocoCtrl.Tests.Link;

namespace LocoCtrl.Tests.Recording;

public class RecordingTests
{
    private const int Steps = 201;

    private static readonly byte[] Whole = Record("duration_s=4");

    [Fact]
    public void Every_field_of_both_frames_is_a_named_signal()
    {
        var (input, output) = (new InputFrame(), new OutputFrame());
        FrameSignals.Copy(Bytes.Filled<InputFrame>(), input);
        FrameSignals.Copy(Bytes.Filled<OutputFrame>(), output);

        Assert.Equal(Bytes.FieldsOf(Bytes.Filled<InputFrame>()), Bytes.FieldsOf(input));
        Assert.Equal(Bytes.FieldsOf(Bytes.Filled<OutputFrame>()), Bytes.FieldsOf(output));
        Assert.Equal(Bytes.FieldsOf(input).Length + Bytes.FieldsOf(output).Length, FrameSignals.Names.Distinct().Count());
    }

    [Fact]
    public void Any_row_comes_back_as_it_was_stored()
    {
        Gen<int[]> rows = Gen.OneOf(Gen.Int, Gen.Const(0), Gen.Const(int.MinValue), Gen.Const(int.MaxValue)).Array[19];
        Bytes.ForAll(Gen.Select(rows, rows), 1000, test =>
        {
            var (before, row) = test;
            var bytes = new byte[128];
            int[] decoded = [.. before];
            int count = StepCoder.Encode(row, [.. before], bytes);

            Assert.Equal(0, StepCoder.Decode(bytes.AsSpan(0, count - 1), [.. before]));
            Assert.Equal(count, StepCoder.Decode(bytes, decoded));
            Assert.Equal(row, decoded);
        });
    }

    [Fact]
    public void A_format_1_recording_still_opens_whole()
    {
        ReplayResult result = Run(File.ReadAllBytes(Bytes.Fixture("format-1.rec")));

        Assert.Equal((false, 2, 52, 0.5), (result.CutShort, result.Units, result.Steps, result.DurationS));
    }

    [Fact]
    public void Unlike_units_with_missed_steps_replay_to_equal_outputs()
    {
        ReplayResult result = Run(Record("duration_s=4", "extra_units=[bobo]", "faults=[{at_s: 1, for_s: 0.1, kind: step-missed, unit: 2}]"));

        Assert.Equal((true, false, 2, 4.0), (result.Equal, result.CutShort, result.Units, result.DurationS));
        Assert.InRange(result.Steps, (2 * Steps) - 6, (2 * Steps) - 5);
    }

    [Fact]
    public void The_first_difference_is_named()
    {
        ControllerFactory offByOne = (unit, parameters) => new OffByOne(new LocalController(parameters), unit == 1 ? 150 : -1);

        ReplayResult result = Run(Record(offByOne, "duration_s=4", "units=2"));

        Assert.Equal((false, 1), (result.Equal, result.DifferingSteps));
        Assert.Equal(new Difference(2, 150, 3, "axle3_brake_duty", Recorded: 1, Replayed: 0), result.FirstDifference);
    }

    [Fact]
    public void A_recording_cut_anywhere_replays_as_far_as_it_goes()
    {
        long steps = Steps;
        for (int length = Whole.Length - 1; steps > 5; length -= length > Whole.Length - 30 ? 1 : 41)
        {
            ReplayResult result = Run(Whole[..length]);
            Assert.True(result is { Equal: true, CutShort: true });
            Assert.InRange(result.Steps, steps - 4, steps);
            steps = result.Steps;
        }
    }

    [Fact]
    public void A_writer_that_is_not_finished_keeps_every_step()
    {
        using var file = new MemoryStream();
        using (var recording = new RecordingWriter(file))
        {
            new Simulator(Bench.WetStart("duration_s=4"), recording.Around()).Run();
        }

        Assert.True(Run(file.ToArray()) is { Equal: true, CutShort: true, Steps: Steps });
    }

    [Fact]
    public void Each_refusal_says_why()
    {
        byte[] signals = Chunk(ChunkKind.Signals, "time_us"u8.ToArray());
        AssertRefused([], "is empty");
        AssertRefused("time_s,position_m"u8.ToArray(), "not a recording");
        AssertRefused([.. "LCRC"u8, 2, 0, 0, 0], "has format 2");
        AssertRefused(Whole[..600], "holds no steps");
        AssertRefused(Compose(signals, UnitChunk(), Chunk(ChunkKind.End, new byte[8])), "holds no steps");
        AssertRefused(Compose(Chunk(ChunkKind.Signals, "radar"u8.ToArray())), "'radar' is unknown");
        AssertRefused(Compose(signals, Chunk(ChunkKind.Unit, [0, 1, 2])), "parameters of unit 1: this is not a parameter block");
        AssertRefused(Compose(signals, Chunk(ChunkKind.Steps, [0, 0])), "belongs to no unit");
        AssertRefused(Compose(signals, UnitChunk(), Chunk(ChunkKind.Steps, [0, 1])), "a step is incomplete");
        AssertRefused([.. Whole, .. Whole], $"follows its end mark. In the {Steps} steps before that, the outputs are equal.");
    }

    [Fact]
    public void Signals_that_an_earlier_release_lacked_are_left_out_of_the_comparison()
    {
        // Of the outputs it holds only a brake duty, which is 0 at boot, where the cut reasons are not.
        byte[] old = Compose(Chunk(ChunkKind.Signals, "axle1_brake_duty,time_us"u8.ToArray()), UnitChunk(), Chunk(ChunkKind.Steps, [0, 0b10, 8]));

        ReplayResult result = Run(old);

        Assert.True(result is { Equal: true, Steps: 1 });
        Assert.Contains("cut_reasons", result.SignalsNotRecorded);
    }

    [Fact]
    public void Damage_is_refused_or_found_and_never_passes_for_a_whole_recording() =>
        Bytes.ForAll(Gen.OneOf(Bytes.Mutated(Whole), Gen.Byte.Array[0, 200].Select(bytes => Compose(bytes))), 500, bytes =>
            Assert.False(RunOrNull(bytes) is { CutShort: false }));

    [Fact]
    public void Arbitrary_chunks_under_good_checksums_are_refused_or_replayed()
    {
        byte[] signals = Chunk(ChunkKind.Signals, Encoding.ASCII.GetBytes(string.Join(',', FrameSignals.Names)));
        byte[] unit = UnitChunk();
        Gen<byte[]> chunk = Gen.Select(Gen.OneOf(Gen.Const(3), Gen.Int[0, 5]), Gen.OneOf(Gen.Const((byte)0), Gen.Byte).Array[0, 100])
            .Select((kind, payload) => Chunk((ChunkKind)kind, payload));
        int replayed = 0;

        Bytes.ForAll(chunk.Array[1, 3], 1000, chunks => replayed += RunOrNull(Compose([signals, unit, .. chunks])[..^5]) is null ? 0 : 1);

        Assert.InRange(replayed, 5, 995);
    }

    internal static byte[] Record(params string[] sets) => Record(null, sets);

    private static byte[] Record(ControllerFactory controllers, params string[] sets)
    {
        using var file = new MemoryStream();
        using var recording = new RecordingWriter(file);
        new Simulator(Bench.WetStart(sets), recording.Around(controllers)).Run();
        recording.Finish();
        return file.ToArray();
    }

    private static ReplayResult Run(byte[] bytes) => Replay.Run(new MemoryStream(bytes), "inputs.rec");

    private static ReplayResult RunOrNull(byte[] bytes)
    {
        try
        {
            return Run(bytes);
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static void AssertRefused(byte[] bytes, string reason) => Assert.Contains(reason, Assert.Throws<InputException>(() => Run(bytes)).Message);

    private static byte[] Compose(params byte[][] chunks) => [.. "LCRC"u8, 1, 0, 0, 0, .. chunks.SelectMany(chunk => chunk)];

    private static byte[] UnitChunk() => Chunk(ChunkKind.Unit, [0, .. ParameterBlock.Write(Bench.Parameters())]);

    private static byte[] Chunk(ChunkKind kind, byte[] payload)
    {
        int header = payload.Length | ((int)kind << 24);
        return [.. BitConverter.GetBytes(header), .. BitConverter.GetBytes(~header), .. Bytes.Sealed(payload)];
    }

    private sealed class OffByOne(IUnitController controller, int atStep) : IUnitController
    {
        private int _step;

        public void Step(InputFrame input, OutputFrame output)
        {
            controller.Step(input, output);
            output.BrakeDuty[2] = _step++ == atStep ? 1 : output.BrakeDuty[2];
        }
    }
}
