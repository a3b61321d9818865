using System.Runtime.InteropServices;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;

namespace LocoCtrl.Sim.Hil;

/// <summary>Runs the firmware and writes the trace that <see cref="TraceReplay"/> repeats on a board.</summary>
internal sealed class TraceRecorder : IUnitController
{
    private readonly TractionController _firmware;
    private readonly StepDigest _digest;
    private readonly int[] _inputWords = new int[LinkFormat.MaxFrameWords];
    private readonly byte[] _lastRow = new byte[TraceReplay.MaxBytes];
    private readonly List<byte> _trace = [];

    public TraceRecorder(ControllerParameters parameters)
    {
        Parameters = parameters;
        _firmware = new TractionController(parameters);
        _digest = new StepDigest(_firmware);
    }

    public ControllerParameters Parameters { get; }

    public byte[] Block => ParameterBlock.Write(Parameters);

    public int Steps { get; private set; }

    public byte[] Trace => [.. _trace];

    /// <summary>Records each unit of a closed-loop run, lead first.</summary>
    public static IReadOnlyList<TraceRecorder> Record(Scenario scenario, int maxSteps = int.MaxValue)
    {
        List<TraceRecorder> units = [];
        var simulator = new Simulator(scenario, (_, parameters) =>
        {
            units.Add(new TraceRecorder(parameters));
            return units[^1];
        });
        for (int step = 0; step < maxSteps && simulator.End is null; step++)
        {
            simulator.Step();
        }

        return units;
    }

    public void Step(InputFrame input, OutputFrame output)
    {
        int inputWords = InputsMessage.Pack(input, Parameters.AxleCount, _inputWords);
        _firmware.Step(input, output);
        int[] words = new int[TraceReplay.DigestWords + inputWords];
        words[TraceReplay.OutputsDigestWord] = _digest.OfOutputs(output);
        words[TraceReplay.FloatsDigestWord] = _digest.OfFloats();
        _inputWords.AsSpan(LinkFormat.Payload, inputWords).CopyTo(words.AsSpan(TraceReplay.DigestWords));
        _trace.Add((byte)words.Length);
        AddChanges(MemoryMarshal.AsBytes(words.AsSpan()));
        Steps++;
    }

    private void AddChanges(ReadOnlySpan<byte> row)
    {
        int maskAt = 0;
        for (int i = 0; i < row.Length; i++)
        {
            if (i % TraceReplay.BytesPerMask == 0)
            {
                maskAt = _trace.Count;
                _trace.Add(0);
            }

            if (row[i] != _lastRow[i])
            {
                _trace[maskAt] |= (byte)(1 << (i % TraceReplay.BytesPerMask));
                _trace.Add(_lastRow[i] = row[i]);
            }
        }
    }
}
