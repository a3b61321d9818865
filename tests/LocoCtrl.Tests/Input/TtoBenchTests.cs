using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Running.Warnings;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Input;

public sealed class TtoBenchTests : InputTest
{
    private const string Rows = "[500, 10, 20, 0, 0], [900, 50, null, 36, 72], [1200, 100, 110, 0, 0], [1200, 115, 120, 0, 0], [2000, null, 300, 0, 0]";

    private const string Train = """
        {
          "metadata": {"id": "Made_up"},
          "mass": {"unit": "t", "value": 300}, "rho": {"unit": "%", "value": 8}, "length": {"unit": "m", "value": 150},
          "max traction power": {"unit": "MW", "value": 4}, "max traction force": {"unit": "kN", "value": 300},
          "max reg braking power": {"unit": "kW", "value": 3000}, "max reg braking force": {"unit": "N", "value": 200000},
          "max pn braking force": {"unit": "kN", "value": 100},
          "max acceleration": {"unit": "m/s^2", "value": 0.8}, "max deceleration": {"unit": "m/s^2", "value": 0.9}, "max speed": {"unit": "m/s", "value": 50},
          "rolling resistance r0": {"unit": "kN", "value": 3},
          "rolling resistance r1": {"unit": "kN/(km/h)", "value": 0.02},
          "rolling resistance r2": {"unit": "N/(m/s)^2", "value": 8},
          "efficiency traction": {"unit": "%", "value": 80}, "efficiency reg brake": {"unit": "%", "value": 60},
          "tunnel resistance": {"units": {"cross section": "m^2", "coefficient": "N/(m/s)^2"}, "values": [[24, 12], [40, 4]]}
        }
        """;

    private const string Track = """
        {
          "stops": {"unit": "m", "values": [0, 700, 3000]},
          "speed limits": {"units": {"position": "m", "velocity": "km/h"}, "values": [[0, 90]]},
          "gradients": {"units": {"position": "m", "slope": "permil"}, "values": [[0, 10], [400, -4], [2500, 0]]},
          "tunnels": {"units": {"position": "km", "length": "m", "cross section": "m^2"}, "values": [[1, 500, 32]]}
        }
        """;

    public static string Journey(string rows) => $$"""
        {
          "timing points": {
            "units": { "position": "m", "lower time constraint": "s", "upper time constraint": "s", "lower speed constraint": "km/h", "upper speed constraint": "km/h" },
            "values": [{{rows}}]
          }
        }
        """;

    [Fact]
    public void A_train_keeps_its_totals_in_as_many_units_as_its_mass_needs()
    {
        Scenario scenario = Load(Train, Track);
        var train = new Train(scenario);

        Assert.Equal(["Made_up", "Made_up"], scenario.Units.Select(unit => unit.Name));
        Assert.Equal((300e3, 150, 180), (train.MassKg, train.LengthM, scenario.MaxSpeedKmh));
        Assert.Equal(324e3, train.InertialMassKg, 1e-6);
        Assert.Equal((300e3, 100e3, 300e3), (train.AvailableN(5), train.AvailableN(40), train.MaxUnitBrakeN));
        Assert.Equal(3000 + (20 * 72) + (8 * 20 * 20), train.Resistance.AtN(20), 1e-6);
        Assert.Equal((0.8, 0.9, false), (scenario.Spec.Train.MaxAccelerationMps2, scenario.Spec.Train.ServiceBrakingMps2, scenario.Spec.Controller.Staging));
        Assert.Equal(0.6, scenario.Units[0].Drive.Efficiency * scenario.Spec.Supply.Receptivity, 1e-9);
        Assert.Empty(RunWarnings.Of(scenario));
    }

    [Fact]
    public void A_tunnel_takes_the_trains_coefficient_for_as_much_of_the_train_as_is_in_it()
    {
        var train = new Train(Load(Train, Track));

        Assert.Equal([0, 4, 8, 4, 0], new[] { 999.0, 1075, 1400, 1575, 1651 }.Select(atM => Math.Round(train.TunnelAtNs2PerM2(atM), 9)));
    }

    [Theory]
    [InlineData("500, 32", "500", "expected a row")]
    [InlineData("\"tunnels\"", "\"tunels\"", "Did you mean 'tunnels'?")]
    public void Tunnels_that_cannot_be_read_are_warned_of_since_a_release_took_the_file(string good, string bad, string cause) =>
        Assert.Contains(cause, Assert.Single(RunWarnings.Of(Load(Train, Track.Replace(good, bad)))));

    [Theory]
    [InlineData("\"t\"", "\"lb\"", "mass.unit: 'lb' is not known; allowed: t, kg.")]
    [InlineData("\"value\": 300}, \"rho\"", "\"value\": 300000}, \"rho\"", "mass.value: 300000 is out of range")]
    [InlineData("{\"unit\": \"m/s\", \"value\": 50}", "50", "max speed: expected a 'unit' and a 'value'")]
    [InlineData("max deceleration", "max decelleration", "Did you mean 'max deceleration'?")]
    [InlineData("[40, 4]", "[20, 4]", "rising order")]
    public void A_bad_train_is_refused(string good, string bad, string cause) => AssertRefused(() => Load(Train.Replace(good, bad), Track), cause);

    [Fact]
    public void A_journey_cuts_the_line_and_gives_its_stops_and_windows_from_its_own_start()
    {
        Line line = Load(Train, Track, Rows).Line;

        Assert.Equal((1500, 700, -0.004), (line.LengthM, Assert.Single(line.StopsM), line.Sections[0].Grade));
        Assert.Equal(3.6, line.StartHeightM, 1e-9);
        Assert.Equal((400, new NumberRange(40, double.PositiveInfinity), new NumberRange(10, 20)), (line.Journey[0].PositionM, line.Journey[0].ArrivalS, line.Journey[0].SpeedMps));
        Assert.Equal(new TimingPoint(700, new NumberRange(90, 100), new NumberRange(0, 0), new NumberRange(105, 110), DwellS: 10), line.Journey[1]);
    }

    [Theory]
    [InlineData("[2000,", "[3001,", "beyond the end of the line")]
    [InlineData("[900,", "[400,", "rising order")]
    [InlineData("[900,", "[500,", "Only a stop along the way may have two rows")]
    [InlineData("36, 72", "72, 36", "the lower speed constraint is above the upper one")]
    [InlineData("null, 300", "null, null", "needs an upper time constraint")]
    [InlineData("null, 300", "null, 112", "cannot be left until 115 s")]
    [InlineData("300, 0, 0", "300, 0, null", "begins and ends at rest")]
    [InlineData("50, null", "50", "expected a row")]
    public void A_bad_journey_is_refused(string good, string bad, string cause) => AssertRefused(() => Load(Train, Track, Rows.Replace(good, bad)), "journey.json:", cause);

    [Theory]
    [InlineData("driver.style=coast", "only the eco driver follows a journey")]
    [InlineData("track.stops_m=[800]", "a journey gives its own stops")]
    [InlineData("track.tunnels=[{ from_m: 9, to_m: 9, cross_section_m2: 30 }]", "a tunnel must end after")]
    [InlineData("train.tunnel_drag=[[30, 1], [20, 2]]", "rising order")]
    [InlineData("driver.legs=[{}, {}, {}]", "the line has 2")]
    public void Keys_that_do_not_fit_are_refused(string set, string cause) => AssertRefused(() => Load(Train, Track, Rows, set), cause);

    [SkippableFact]
    public void The_published_train_and_journey_are_read()
    {
        Scenario scenario = ScenarioLoader.Parse(
            "{}",
            [
                $"vehicle={Repository.ReferenceData("ttobench/trains/CH_Stadler_FLIRT_TPF.json")}",
                $"track.file={Repository.ReferenceData("ttobench/CH_StGallen_Wil.json")}",
                $"driver.journey={Repository.ReferenceData("ttobench/journeys/CH_StGallen_Wil_Journey_01.json")}",
            ]);

        Assert.Equal((122, 200, 2600), (Assert.Single(scenario.Units).MassT, scenario.Units[0].Drive.MaxForceKn, scenario.Units[0].Drive.PowerKw));
        Assert.Equal([12500, 15000, 20000, 29556.1], scenario.Line.Journey.Select(point => point.PositionM));
        Assert.Empty(RunWarnings.Of(scenario));
    }

    private Scenario Load(string train, string track, string journey = null, params string[] sets) => ScenarioLoader.Parse(
        "driver: fastest",
        [
            $"vehicle={Write("train.json", train)}",
            $"track.file={Write("track.json", track)}",
            .. journey is null ? [] : new[] { $"driver.journey={Write("journey.json", Journey(journey))}" },
            .. sets,
        ]);
}
