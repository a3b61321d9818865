using LocoCtrl.Hal;

namespace LocoCtrl.Sim.Budget;

/// <summary>
/// Inputs that no train would give. They look for steps that cost more than any run's, and for what nanoCLR does otherwise
/// than .NET: it throws on a float division by zero, and takes NaN for greater than any number.
/// </summary>
internal sealed class ArbitraryFrames(int seed, int stepUs)
{
    /// <summary>This many seeds in a row give one stream of each kind.</summary>
    public const int Kinds = 3;

    private static readonly int[] Edges = [0, 1, Signals.AdcMargin, Signals.AdcMid, Signals.AdcMax, short.MaxValue];

    /// <summary>Some streams are wild. The calm ones get past the fault checks, to the stages behind them.</summary>
    private readonly int _oneChangeIn = (seed % Kinds) switch { 0 => 2, 1 => 20, _ => 200 };
    private readonly Random _random = new(seed);
    private readonly int[] _pulsesPerStep = new int[Signals.MaxAxles];

    private bool Changes => _random.Next(_oneChangeIn) == 0;

    public void Advance(InputFrame frame)
    {
        frame.TimeUs += Changes && Changes ? Any(Any(5 * stepUs, int.MaxValue), 1) : stepUs + _random.Next(-stepUs / 8, stepUs / 8);
        if (_random.Next(30) == 0)
        {
            frame.LeverA = Signals.AdcMid + _random.Next(-Signals.LeverSpan, Signals.LeverSpan);
        }

        frame.LeverB = Changes ? Reading() : (2 * Signals.AdcMid) - frame.LeverA;
        frame.StoreLevel = Changes ? Reading() : frame.StoreLevel;
        frame.EngineSpeed = Changes ? Reading() : frame.EngineSpeed;
        frame.Digital = Changes ? _random.Next() & _random.Next() : frame.Digital;
        frame.Bus[_random.Next(Signals.MaxUnits)] ^= Changes ? (int)_random.NextInt64() : 0;
        for (int i = 0; i < Signals.MaxAxles; i++)
        {
            _pulsesPerStep[i] = Changes ? Any(Any(ushort.MaxValue, 100), 1) : _pulsesPerStep[i];
            frame.Pulses[i] = (ushort)(frame.Pulses[i] + _pulsesPerStep[i]);
            frame.Currents[i] = Changes ? Reading() : frame.Currents[i];
        }
    }

    public static InputFrame AtRest()
    {
        var frame = new InputFrame { LeverA = Signals.AdcMid };
        Array.Fill(frame.Currents, Signals.AdcMid);
        return frame;
    }

    private int Reading() => _random.Next(2) == 0 ? Edges[_random.Next(Edges.Length)] : _random.Next(Signals.AdcMax);

    /// <summary>A number under one of two limits.</summary>
    private int Any(int limit, int otherLimit) => _random.Next(_random.Next(4) > 0 ? limit : otherLimit);
}
