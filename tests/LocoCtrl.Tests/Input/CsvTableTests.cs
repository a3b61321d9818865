using System.Text;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Input;

public sealed class CsvTableTests : InputTest
{
    [Theory]
    [InlineData("mass_t\n1500.5\n820")]
    [InlineData("mass_t\n1500,5\n820")]
    [InlineData("mass_t,\n1500.5,\n820,")]
    [InlineData("# mass_t\n1.5005e3\n# a note\n8.2e2")]
    [InlineData("train,mass_t\r\n\"a, \"\"b\"\"\n\",1500.5\r\n\r\n#2,820\r\n,\r\n")]
    [InlineData("Masses, 2024\n\nПоезд;MASS_T\nа;1 500,5\nб;820")]
    [InlineData("sep=;\nMass (t);note\n1.500,5;a, b\n820")]
    [InlineData("id\t mass_t \n1\t 1500.5\nid\tmass_t\n2\t820")]
    [InlineData("id,mass_t\n1,\"1,500.5\"\n2,820")]
    public void A_table_as_people_save_it_gives_the_same_numbers(string text)
    {
        Assert.Equal([1500.5, 820], Masses(text));
        Assert.Equal([1500.5, 820], Masses(text, Encoding.Unicode));
        Assert.Equal([1500.5, 820], Masses(text, CodePagesEncodingProvider.Instance.GetEncoding(1251)));
    }

    [Theory]
    [InlineData("mass_t\n1,500\n820,5", 1.5)]
    [InlineData("mass_t\n1,500\n820.5", 1500)]
    [InlineData("mass_t\n1.500\n820.125", 1.5)]
    [InlineData("id,mass_t\n1,1.500", 1.5)]
    public void The_rest_of_the_column_settles_an_ambiguous_number(string text, double first) => Assert.Equal(first, Masses(text)[0]);

    [Theory]
    [InlineData("id;mass_t\n1;820\n2;1.500", ":3: mass_t: '1.500' is ambiguous")]
    [InlineData("mass_t\n1,500", ":2: mass_t: '1,500' is ambiguous")]
    [InlineData("id,mass_t\n1,820,5", ":2: this row has 3 cells and the header 2. With commas between cells")]
    [InlineData("id,mass_t\n1,\n2,5", ":2: mass_t: the cell is empty")]
    [InlineData("mass_t\n\nNaN", ":3: mass_t: 'NaN' is not a finite number")]
    [InlineData("mass_t\n#N/A", "'#N/A' is not a number")]
    [InlineData("mass_t\n1500000", "Is it in kg?")]
    [InlineData("id,mass_kg\n1,5", ":1: there is no column 'mass_t', but there is 'mass_kg'")]
    [InlineData("1500\n820", "there is no column 'mass_t'")]
    [InlineData("mass_t,Mass_T\n1,2", "duplicate column")]
    [InlineData("id,mass_t\n1,5\nTotal,5", ":3: this row looks like a total")]
    [InlineData("mass_t,note\n5,\"a\n6,b", ":2: a quote in this row is not closed")]
    [InlineData("mass_t\n", "no rows under the header")]
    [InlineData("", "the file is empty")]
    public void A_doubtful_table_is_refused_with_line_and_cause(string text, string cause) => AssertRefused(() => Masses(text), cause);

    [Fact]
    public void A_creep_curve_is_put_in_order_and_loses_its_origin() =>
        Assert.Equal([new(0.01, 0.3), new CreepPoint(0.2, 0.25)], Curve("creepage;traction_coefficient\n0,2;0,25\n0;0\n0,01;0,3"));

    [Theory]
    [InlineData("creepage,traction_coefficient\n0.5,0.2\n25,0.1", ":3: creepage: 25 is out of range; allowed: 0 to 1. Is it in percent?")]
    [InlineData("creepage,traction_coefficient\n0.1,0.2\n0.1,0.3", ":3: creepage: 0.1 is in the curve twice.")]
    [InlineData("creepage,traction_coefficient\n0,0.2\n0.1,0.3", "must be 0 at a creepage of 0")]
    [InlineData("creepage,traction_coefficient\n0.1,0.2", "at least 2 points")]
    [InlineData("series,creepage,traction_coefficient\na,0.1,0.2\nb,0.2,0.2", "rail.curve.series: missing; expected one of a, b.")]
    public void A_bad_creep_curve_is_refused(string text, string cause) => AssertRefused(() => Curve(text), cause);

    [SkippableFact]
    public void The_contact_curve_has_its_published_peak()
    {
        string[] sets = [$"rail.curve.file={Repository.ReferenceData("contact/creep_curves.csv")}", "rail.curve.series=contact_falling_friction_layer"];

        var table = ScenarioLoader.Load("chme3-wet-start", sets).CreepTable;

        Assert.Equal((30, new CreepPoint(0.016, 0.3117)), (table.Count, table.MaxBy(point => point.Coefficient)));
    }

    private double[] Masses(string text, Encoding encoding = null) =>
        CsvTable.Read(Write("m.csv", text, encoding), "mass_t").Numbers("mass_t", new NumberRange(1, 50000));

    private IReadOnlyList<CreepPoint> Curve(string text) => ScenarioLoader.Parse("vehicle: e10", [$"rail.curve.file={Write("c.csv", text)}"]).CreepTable;
}
