namespace LocoCtrl.Sim.Pages;

/// <summary>The colours of plots.</summary>
internal static class Palette
{
    public const string Ink = "#1c2733";
    public const string Muted = "#8793a1";

    // Neighbours differ in lightness as well as in hue, for readers who do not see all colours.
    private static readonly string[] Colours =
        ["#1769c2", "#e8791a", "#12946b", "#d03a5b", "#8a5cd0", "#c2a20c", "#2fb4d6", "#8c5a3c", "#e383c4", "#6b8e23", "#37478f", "#7d7d7d"];

    public static int Count => Colours.Length;

    public static string Nth(int index) => Colours[index % Colours.Length];
}
