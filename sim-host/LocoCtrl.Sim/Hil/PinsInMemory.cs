using LocoCtrl.Hal;
using LocoCtrl.Sim.Recording;

namespace LocoCtrl.Sim.Hil;

/// <summary>The output pins of a board that exists only on this PC.</summary>
internal sealed class PinsInMemory : IBoard
{
    public OutputFrame Output { get; } = new();

    public long Heartbeats { get; private set; }

    public void Read(InputFrame input) => throw new NotSupportedException("This board's inputs come over the link.");

    public void Write(OutputFrame output) => FrameSignals.Copy(output, Output);

    public void ToggleHeartbeat() => Heartbeats++;
}
