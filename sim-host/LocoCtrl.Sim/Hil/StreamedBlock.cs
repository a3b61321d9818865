using System.Runtime.InteropServices;
using LocoCtrl.Firmware;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Hil;

/// <summary>Puts a board's parameter block together from the pieces that it sends, in whatever order they are heard.</summary>
internal sealed class StreamedBlock
{
    private int?[] _words = [];
    private int? _tag;

    /// <summary>Null until every piece has come.</summary>
    public ControllerParameters? Parameters { get; private set; }

    /// <summary>Starts afresh where a frame has the tag of another block.</summary>
    /// <returns>Whether it has.</returns>
    public bool Follow(int tag)
    {
        bool isOther = tag != _tag;
        if (isOther)
        {
            (_tag, _words, Parameters) = (tag, [], null);
        }

        return isOther;
    }

    /// <exception cref="InputException">The block is whole, and this release cannot read it.</exception>
    public void Take(ReadOnlySpan<int> payload)
    {
        if (payload is not [int place, .. var piece] || (ushort)place + piece.Length > place >>> 16)
        {
            return;
        }

        var (first, length) = ((ushort)place, place >>> 16);
        for (int i = 0; i < piece.Length; i++)
        {
            // Two blocks may share a tag.
            if (_words.Length != length || (_words[first + i] ?? piece[i]) != piece[i])
            {
                (_words, Parameters) = (new int?[length], null);
            }

            _words[first + i] = piece[i];
        }

        if (Parameters is null && _words.Length > 0 && !_words.Contains(null))
        {
            Open(MemoryMarshal.AsBytes(_words.Select(word => word!.Value).ToArray().AsSpan()).ToArray());
        }
    }

    private void Open(byte[] block)
    {
        if (Crc32.Of(block, 0, block.Length) != ~Crc32.Residue)
        {
            _words = [];
            return;
        }

        try
        {
            Parameters = ParameterBlock.Read(block);
        }
        catch (ArgumentException problem)
        {
            throw new InputException($"The board's parameters cannot be read: {problem.Message}. Use the lococtrl that exported them.", problem);
        }

        if (Parameters.AxleCount > Channels.Axles)
        {
            throw new InputException($"The board's parameters are for {Parameters.AxleCount} axles, and a board wires {Channels.Axles}.");
        }
    }
}
