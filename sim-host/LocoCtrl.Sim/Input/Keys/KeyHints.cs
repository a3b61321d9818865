namespace LocoCtrl.Sim.Input.Keys;

/// <summary>Guesses what was meant by a key that its section does not have.</summary>
internal static class KeyHints
{
    public static string For(string given, SectionShape section)
    {
        string[] names = [.. section.Keys.Select(key => key.Name)];
        if (given.Contains(':') || given.Contains('='))
        {
            return "Write 'key: value', with a space after the colon.";
        }

        if (given.Contains('.') && section.Key(given.Split('.')[0]) is not null)
        {
            return "Dotted keys are for --set; in a file, nest them.";
        }

        if (section.ListForm?.Item.Key(given) is not null)
        {
            return "It belongs in an item of a list here.";
        }

        string[] homes = [.. section.Keys.Where(key => key.Shape is SectionShape && key.Shape.Key(given) is not null).Select(key => $"'{key.Name}'")];
        return homes.Length > 0
            ? $"It belongs under {string.Join(" or ", homes)}."
            : UnitNames.OtherUnitHint(given, names) ?? Wording.Suggest(given, names);
    }
}
