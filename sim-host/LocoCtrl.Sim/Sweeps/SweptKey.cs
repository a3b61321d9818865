using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Keys;

namespace LocoCtrl.Sim.Sweeps;

/// <summary>A key that a sweep varies.</summary>
/// <param name="Typed">The option as it was given.</param>
/// <param name="Listed">The values that it takes, or none where they are drawn from a distribution.</param>
internal sealed record SweptKey(Assignment Typed, IReadOnlyList<string> Listed, Distribution? Distribution = null)
{
    public string Name => string.Join('.', Typed.Steps).ToLowerInvariant();

    public string? Warning => Listed.Count > 0 && ValueList.Doubt(Typed.Text) is { } doubt ? $"{Typed.Origin}: {doubt}" : null;

    /// <param name="option">For messages.</param>
    public static SweptKey OfList(string option, string text)
    {
        Assignment typed = Read(option, text);
        return new SweptKey(typed, ValueList.Parse(typed.Text, typed.Origin));
    }

    public static SweptKey OfRandom(string text)
    {
        Assignment typed = Read("--random", text);
        return Distribution.Parse(typed) is { } distribution ? new SweptKey(typed, [], distribution) : new SweptKey(typed, ValueList.Parse(typed.Text, typed.Origin));
    }

    public Assignment With(string value) => Typed with { Text = value };

    public string Draw(Draws draws) => Distribution?.Draw(draws) ?? Listed[(int)(draws.Next() * Listed.Count)];

    private static Assignment Read(string option, string text) => Assignment.Parse(text, new Origin($"{option} {Wording.Printable(text)}"));
}
