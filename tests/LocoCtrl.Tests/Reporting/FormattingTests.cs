using System.Globalization;
using System.Text;
using CsCheck;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;

namespace LocoCtrl.Tests.Reporting;

public class FormattingTests
{
    [Theory]
    [InlineData(0.02, 3, "0.020")]
    [InlineData(-0.00004, 4, "0.0000")]
    [InlineData(-9.9996, 3, "-10.000")]
    [InlineData(12, 0, "12")]
    [InlineData(double.NaN, 1, "NaN")]
    [InlineData(double.MinValue, 5, "-1.7976931348623157E+308")]
    public void A_trace_cell_has_its_columns_decimals(double value, int decimals, string cell) => Assert.Equal(cell, Cell(value, decimals));

    [Fact]
    public void A_trace_cell_reads_back_within_half_its_last_digit() => Gen.Select(Gen.Double[-1e7, 1e7], Gen.Int[0, 5]).Sample((value, decimals) =>
        Assert.Equal(value, double.Parse(Cell(value, decimals), CultureInfo.InvariantCulture), 0.501 * Math.Pow(10, -decimals)));

    [Fact]
    public void A_table_is_markdown() => Assert.Equal(
        """
        | Name |   kN |
        |------|-----:|
        | a\|b | -1.5 |
        | c d  |    - |

        """.ReplaceLineEndings(),
        new TextTable("Name", "kN").Add("a|b", "-1.5").Add("c\nd", TextTable.Missing).ToString());

    [Theory]
    [InlineData(123456.7, "123457")]
    [InlineData(0.970593, "0.9706")]
    [InlineData(-1e-15, "0")]
    [InlineData(null, "-")]
    public void A_figure_has_four_digits(double? value, string text) => Assert.Equal(text, Figures.Number(value));

    [Fact]
    public void Progress_shows_only_for_long_work_and_seldom_in_a_log()
    {
        using var log = new StringWriter();
        var clock = new SetClock();
        using var progress = new ProgressLine(new Terminal(TextWriter.Null, log), "long", clock);

        for (clock.Tenths = 1; clock.Tenths <= 100; clock.Tenths++)
        {
            progress.Report(clock.Tenths / 100.0);
        }

        Assert.Matches(@"^long: 10 ?%\s+long: 60 ?%, about 4 s left\s+$", log.ToString());
    }

    private static string Cell(double value, int decimals)
    {
        using var file = new MemoryStream();
        new TraceWriter(file, [new TraceColumn("x", decimals, "", null)]).Add([value]);
        return Encoding.ASCII.GetString(file.ToArray()).Split('\n')[1];
    }

    private sealed class SetClock : TimeProvider
    {
        public long Tenths { get; set; }

        public override long TimestampFrequency => 10;

        public override long GetTimestamp() => Tenths;
    }
}
