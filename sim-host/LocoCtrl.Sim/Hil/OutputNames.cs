using System.Numerics;
using System.Text.Json;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;

namespace LocoCtrl.Sim.Hil;

/// <summary>The wiring check's requests as users write them. A request is an <see cref="OutputNumber"/>, with a duty in the high 16 bits.</summary>
internal static class OutputNames
{
    private const string Option = "--output";
    private const double DutyPerPercent = Signals.DutyFull / 100.0;

    private static readonly Dictionary<string, int> Numbers = new(
    [
        .. PerAxle("drive", OutputNumber.FirstDrive), .. PerAxle("brake", OutputNumber.FirstBrake), .. PerAxle("enable", OutputNumber.FirstLine),
        new("engine", OutputNumber.Engine), new("assist", OutputNumber.Assist),
        .. SingleBits(typeof(OutputBits)).Select(line => KeyValuePair.Create(line.Name, OutputNumber.FirstLine + BitOperations.Log2((uint)line.Bit))),
    ]);

    /// <summary>The lines of <see cref="InputBits"/> or <see cref="OutputBits"/> that are not per axle.</summary>
    public static IEnumerable<(string Name, int Bit)> SingleBits(Type bits) => bits.GetFields()
        .Select(field => (Name: JsonNamingPolicy.KebabCaseLower.ConvertName(field.Name), Bit: (int)field.GetRawConstantValue()!))
        .Where(line => BitOperations.IsPow2(line.Bit));

    /// <param name="text">NAME for a line, or NAME=PERCENT for a duty.</param>
    /// <exception cref="InputException">It names no output, or its level does not suit that.</exception>
    public static int Parse(string text)
    {
        string[] parts = text.Split('=', 2, StringSplitOptions.TrimEntries);
        string name = parts[0].ToLowerInvariant();
        if (!Numbers.TryGetValue(name, out int number))
        {
            throw new InputException($"{Option}: {Wording.Quote(parts[0])} is not an output. {Wording.Suggest(name, Numbers.Keys)}");
        }

        if (number >= OutputNumber.FirstLine)
        {
            return parts.Length == 1 ? number | (Signals.DutyFull << 16) : throw new InputException($"{Option}: {name} is a line, and takes no level. Write {Option} {name}.");
        }

        if (parts.Length == 1)
        {
            throw new InputException($"{Option}: {name} is a duty, and needs its level in percent, as in {Option} {name}=25.");
        }

        return NumberText.TryParse(parts[1].TrimEnd('%'), "level_percent", new NumberRange(0, 100), null, out double percent, out string problem)
            ? number | ((int)Math.Round(percent * DutyPerPercent) << 16)
            : throw new InputException($"{Option} {name}: {problem}");
    }

    public static string Describe(int request)
    {
        int number = (ushort)request;
        string? name = Numbers.FirstOrDefault(output => output.Value == number).Key;
        return name is null ? "none" : number >= OutputNumber.FirstLine ? name : $"{name}={(request >> 16) / DutyPerPercent}";
    }

    private static IEnumerable<KeyValuePair<string, int>> PerAxle(string name, int first) =>
        Enumerable.Range(0, Channels.Axles).Select(axle => KeyValuePair.Create($"{name}{axle + 1}", first + axle));
}
