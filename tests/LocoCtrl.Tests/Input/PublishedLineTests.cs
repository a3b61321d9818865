using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Input;

public sealed class PublishedLineTests : InputTest
{
    private const string Paths = """
        schema_version: "2022.05"
        paths:
          - { id: up, characteristic_sections: [[5000, 72, 10], [5400, 36, -5], [6000, 36, 0]] }
          - { id: flat, characteristic_sections: [[0, 90, 0], [800, 90, 0]] }
        """;

    private const string KeyedPath = """
        schema_version: "2024.07"
        paths:
          - id: up
            characteristic_sections:
              - { position: 5000, speed: 72 }
              - { position: 5200, resistance: 10 }
              - { position: 5400, speed: 36 }
              - { position: 6000, speed: 36, resistance: 0 }
        """;

    private const string Track = """
        {
          "altitude": {"unit": "m", "value": 400},
          "stops": {"unit": "km", "values": [0, 0.5, 1]},
          "speed limits": {"units": {"position": "m", "velocity": "m/s"}, "values": [[0, 20], [900, 10]]},
          "gradients": {"units": {"position": "km", "slope": "permil"}, "values": [[0, 0], [0.25, -8]]},
          "curvatures": {
            "units": {"position": "m", "radius at start": "m", "radius at end": "m"},
            "values": [[0, "infinity", "infinity"], [100, "infinity", -350], [120, -350, -350], [300, "infinity", "infinity"]]
          }
        }
        """;

    [Fact]
    public void A_running_path_is_measured_from_its_first_row_and_takes_the_scenarios_stops()
    {
        Line line = Load(Write("p.yaml", Paths) + "#up", "track.stops_m=[0, 300, 1000]");

        Assert.Equal([new(0, 0.01, 20), new LineSection(400, -0.005, 10)], line.Sections);
        Assert.Equal(1000, line.LengthM);
        Assert.Equal([300], line.StopsM);
    }

    [Fact]
    public void In_a_path_of_2024_what_a_row_leaves_out_stays_as_it_was()
    {
        Line line = Load(Write("p.yaml", KeyedPath));

        Assert.Equal([new(0, 0, 20), new(200, 0.01, 20), new LineSection(400, 0.01, 10)], line.Sections);
        Assert.Equal(1000, line.LengthM);
    }

    [Theory]
    [InlineData("speed: 72", "resistance: 1", ":5: paths.0.characteristic_sections.0.speed: missing")]
    [InlineData("resistance: 10", "resistence: 10", "Did you mean 'resistance'?")]
    [InlineData(", resistance: 10", "", "this would change nothing")]
    [InlineData("position: 5200, ", "", "1.position: missing")]
    public void A_bad_path_of_2024_is_refused(string good, string bad, string cause) => AssertRefused(() => Load(Write("p.yaml", KeyedPath.Replace(good, bad))), cause);

    [Fact]
    public void A_track_joins_limits_grades_and_curves_in_their_stated_units()
    {
        Line line = Load(Write("t.json", Track));

        Assert.Equal([0, 100, 110, 120, 250, 300, 900], line.Sections.Select(section => section.FromM));
        Assert.Equal([0, 0.5, 1.5, 2, 2, 0, 0], line.Sections.Select(section => Math.Round(section.CurveResistance * 1000, 9)));
        Assert.Equal(new LineSection(900, -0.008, 10), line.Sections[^1]);
        Assert.Equal((1000, 500, 400), (line.LengthM, Assert.Single(line.StopsM), line.StartHeightM));
    }

    [Theory]
    [InlineData("", "", "", "there are 2 to choose from. Put #id after the file's name; allowed: up, flat.")]
    [InlineData("", "", "#down", "nothing has the id 'down'")]
    [InlineData("id: flat", "id: up", "#up", "duplicate id 'up'")]
    [InlineData("2022.05", "2031.01", "#up", "allowed: 2022.05")]
    [InlineData("5400", "4000", "#up", ":3: paths.0.characteristic_sections.1.0: the rows must be in rising order")]
    [InlineData("72, 10", "72", "#up", "expected a row")]
    [InlineData("72, 10", "0, 10", "#up", "allowed: 1 to 400")]
    [InlineData(", [800, 90, 0]", "", "#flat", "at least two rows")]
    public void A_bad_path_is_refused(string good, string bad, string id, string cause) =>
        AssertRefused(() => Load(Write("p.yaml", good == "" ? Paths : Paths.Replace(good, bad)) + id), cause);

    [Theory]
    [InlineData("m/s", "mph", ":4: speed limits.units.velocity: 'mph' is not known; allowed: km/h, m/s.")]
    [InlineData("[0, 20]", "[50, 20]", "the first row must begin where the line does")]
    [InlineData("[0, 20]", "[0, 200]", "200 is out of range")]
    [InlineData("gradients", "gradient", "Did you mean 'gradients'?")]
    [InlineData("-350, -350", "0, 0", "the radius is 0 m")]
    [InlineData("[0, 0.5, 1]", "[0]", "the ends of the line")]
    public void A_bad_track_is_refused(string good, string bad, string cause) => AssertRefused(() => Load(Write("t.json", Track.Replace(good, bad))), cause);

    [SkippableTheory]
    [InlineData("ttobench/CH_Stadelhofen_Altstetten.json", 5790, 2, 125)]
    [InlineData("ttobench/CH_StGallen_Wil.json", 29556.1, 0, 80)]
    [InlineData("railtoolkit-schema/2024.07/running-path.example.yaml", 10000, 0, 160)]
    [InlineData("trainruns/paths/speed.yaml", 10000, 0, 120)]
    public void A_published_line_has_its_length_stops_and_last_limit(string file, double lengthM, int stops, double lastLimitKmh)
    {
        Line line = Load(Repository.ReferenceData(file));

        Assert.Equal((lengthM, stops), (line.LengthM, line.StopsM.Count));
        Assert.Equal(lastLimitKmh, line.Sections[^1].SpeedLimitMps * 3.6, 9);
    }

    [SkippableFact]
    public void The_published_broken_path_is_refused()
    {
        string path = Repository.ReferenceData("trainruns/paths/broken.yaml");

        AssertRefused(() => Load(path), "broken.yaml:5: paths: expected a list");
    }

    private static Line Load(string file, params string[] sets) =>
        ScenarioLoader.Parse("vehicle: chme3\ntrack: { grade_permille: 3 }", [$"track.file={file}", .. sets]).Line;
}
