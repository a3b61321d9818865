using System.Globalization;
using System.Text;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Input;

/// <summary>A scenario as people save it gives the clean file's values.</summary>
public sealed class SavedFormsTests : InputTest
{
    private const string Clean = """
        description: Трогание на подъёме
        vehicle: chme3
        train: { trailing_mass_t: 1500.5 }
        track:
          grade_permille: -2.5
        rail: { condition: mine-wet, peak_adhesion: 0.15 }
        controller: { slip: off, sanding: true }
        """;

    private static readonly string Expected = Values(ScenarioLoader.Parse(Clean));

    public static TheoryData<int, bool> Encodings => new() { { 65001, true }, { 1200, true }, { 1200, false }, { 1201, true }, { 1201, false }, { 12000, true }, { 1251, false } };

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Any_usual_encoding_with_windows_line_ends(int codePage, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        string path = Path.Combine(Folder, "s.yaml");
        File.WriteAllBytes(path, [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean.ReplaceLineEndings("\r\n"))]);

        Assert.Equal(Expected, Values(ScenarioLoader.Load(path)));
    }

    [Fact]
    public void Accented_latin_text_is_not_taken_for_cyrillic() =>
        Assert.Equal("Güterzug", ScenarioLoader.Load(Write("s.yaml", "vehicle: e10\ndescription: Güterzug", Encoding.Latin1)).Spec.Description);

    [Fact]
    public void A_stray_byte_in_utf8_is_refused_with_its_line()
    {
        string path = Write("s.yaml", "vehicle: e10\ndescription: Поезд\n# ");
        File.AppendAllBytes(path, [0xE9, 0x0A]);

        AssertRefused(() => ScenarioLoader.Load(path), ":3: the file is UTF-8");
    }

    [Theory]
    [InlineData("0.15", "0,15")]
    [InlineData("0.15", "0,150")]
    [InlineData("0.15", "'1.5e-1'")]
    [InlineData("-2.5", "−2,5")]
    [InlineData("1500.5", "1 500,5")]
    [InlineData("1500.5", "1.500,5")]
    [InlineData("1500.5", "1,500.5")]
    [InlineData("rail: { condition: mine-wet", "RAIL: { Condition: Mine-Wet")]
    [InlineData("true", "Yes")]
    [InlineData("  grade", "\n\u00A0\u00A0grade")]
    [InlineData("{ slip: off,", "{ <<: { slip: off, sanding: false },")]
    [InlineData("vehicle:", "faults:\n$schema: a.json\nvehicle:")]
    public void Another_spelling(string clean, string saved) => Assert.Equal(Expected, Values(ScenarioLoader.Parse(Clean.Replace(clean, saved))));

    [Fact]
    public void Json_with_tabs_comments_and_trailing_commas()
    {
        string json = """
            { // saved by an editor
            	"description": "\u0422рогание на подъёме", "vehicle": "chme3",
            	"train": {"trailing_mass_t": "1500,5"}, "track": {"grade_permille": -2.5,},
            	"rail": {"condition": "mine-wet", "peak_adhesion": 15E-2},
            	"controller": {"slip": "off", "sanding": true}
            }
            """;

        Assert.Equal(Expected, Values(ScenarioLoader.Load(Write("s.json", json))));
    }

    [Fact]
    public void Control_characters_do_not_get_into_text() =>
        Assert.Equal("a b", ScenarioLoader.Parse("vehicle: e10\ndescription: \"a\\eb\\0\"").Spec.Description);

    [Fact]
    public void The_locale_changes_neither_values_nor_messages()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat = new NumberFormatInfo { NumberDecimalSeparator = ",", NumberGroupSeparator = ".", NegativeSign = "−" };
        string expected = Expected;
        CultureInfo before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = culture;
        try
        {
            Assert.Equal(expected, Values(ScenarioLoader.Parse(Clean)));
            AssertRefused(() => ScenarioLoader.Parse(Clean, ["rail.peak_adhesion=-0.5"]), "-0.5 is out of range; allowed: 0.01 to 0.8.");
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
