using LocoCtrl.Sim;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Input;

public sealed class RollingStockTests : InputTest
{
    private const string Stock = """
        trains:
          - { id: goods, formation: [loco, wagon, wagon, loco] }
          - { id: mixed, formation: [railcar, coach, loco] }
        vehicles:
          - { id: loco, name: Loco, vehicle_type: traction unit, length: 18, mass: 120, speed_limit: 100, base_resistance: 2, air_resistance: 8,
              tractive_effort: [[0, 300000], [20, 300000], [100, 20000]], own_note: kept }
          - { id: railcar, name: Railcar, vehicle_type: multiple unit, length: 40, mass: 60, load_limit: 15, mass_traction: 20, a_braking: -0.5,
              base_resistance: 3, rolling_resistance: 1.5, air_resistance: 4 }
          - { id: wagon, name: Wagon, vehicle_type: freight, length: 15, mass: 20, load_limit: 60, speed_limit: 90, rotation_mass: 1.03,
              base_resistance: 1.4, rolling_resistance: 9, air_resistance: 4 }
          - { id: coach, name: Coach, vehicle_type: passenger, length: 26, mass: 50, base_resistance: 2, rolling_resistance: 0.7, air_resistance: 3.6 }
        """;

    [Fact]
    public void A_goods_train_has_the_mass_inertia_and_resistance_of_the_formulas()
    {
        Scenario scenario = Load("#goods");
        TrainSpec train = scenario.Spec.Train;

        Assert.Equal(["Loco", "Loco"], scenario.Units.Select(unit => unit.Name));
        Assert.Equal((160, 30, 90, 0.225), (train.TrailingMassT, train.LengthM, train.MaxSpeedKmh, train.ServiceBrakingMps2));
        Assert.Equal(400 * ((240 * 1.09) + (40 * 1.03)) / 280, InertiaT(scenario), 9);
        Assert.Equal(1.4 + (4 * 0.6 * 0.6), Specific(train.Resistance, 60), 9);
        Assert.Equal(2 + (8 * 0.75 * 0.75), Specific(scenario.Units[0].Resistance, 60), 9);
        Assert.Equal(train.TrailingMassT * train.RotatingMassFactor, scenario.Units.Sum(unit => unit.FixedLoadT), 9);
    }

    [Fact]
    public void A_railcar_carries_its_load_and_keeps_its_share_of_driven_weight()
    {
        Scenario scenario = Load("#mixed");
        VehicleSpec railcar = scenario.Units[0];

        Assert.Equal((75, 0.5), (railcar.MassT, scenario.Spec.Train.ServiceBrakingMps2));
        Assert.Equal(20.0 / 60, railcar.Axles.Where(axle => axle.Motor != 0).Sum(axle => axle.LoadShare) / railcar.Axles.Sum(axle => axle.LoadShare), 9);
        Assert.Equal((3 * 20) + (1.5 * 40) + (4 * 60 * 0.75 * 0.75), Specific(railcar.Resistance, 60) * railcar.MassT, 9);
        Assert.Equal(2 + (0.7 * 0.6) + (3.6 * 0.75 * 0.75), Specific(scenario.Spec.Train.Resistance, 60), 9);
        Assert.Equal(0.2 * 20 * Si.GravityMps2, railcar.Drive.MaxForceKn, 9);
    }

    [Fact]
    public void The_ratings_never_undercut_the_effort_table_even_between_its_rows()
    {
        DriveSpec drive = Load("#loco").Units[0].Drive;

        double peakKw = Enumerable.Range(0, 101).Max(kmh => EffortKn(drive, kmh) * kmh / 3.6);

        Assert.InRange(drive.PowerKw, peakKw, peakKw + 2);
        Assert.Equal((300, null), (drive.MaxForceKn, drive.ContinuousForceKn));
    }

    [Theory]
    [InlineData("#goods")]
    [InlineData("#mixed")]
    public void The_brakes_hold_the_service_deceleration_down_forty_per_mille(string id)
    {
        Scenario scenario = Load(id);
        TrainSpec train = scenario.Spec.Train;

        double brakesKn = (train.BrakeMps2 * train.TrailingMassT) + scenario.Units.Sum(unit => unit.Brake.MaxForceKn);

        Assert.InRange((brakesKn - (0.04 * Si.GravityMps2 * MassT(scenario))) / InertiaT(scenario) / train.ServiceBrakingMps2.Value, 1, 2);
    }

    [Fact]
    public void Overrides_and_the_scenarios_own_train_lie_over_the_converted_file()
    {
        Scenario scenario = Load("#goods", "vehicle_overrides.drive.gear_ratio=6", "train.trailing_mass_t=900");

        Assert.Equal([6, 6], scenario.Units.Select(unit => unit.Drive.GearRatio));
        Assert.Equal((900, 30), (scenario.Spec.Train.TrailingMassT, scenario.Spec.Train.LengthM));
    }

    [Fact]
    public void A_file_of_vehicles_alone_gives_its_only_powered_one()
    {
        string text = Stock[Stock.IndexOf("vehicles:", StringComparison.Ordinal)..].Replace("multiple unit", "passenger");

        Assert.Equal(6, VehicleLoader.Load(Write("v.yaml", text)).Axles.Count);
    }

    [Theory]
    [InlineData("kept", "kept", "", "trains: there are 2 to choose from")]
    [InlineData("kept", "kept", "#wagon", "cannot run by itself")]
    [InlineData("wagon, wagon", "wagn", "#goods", ":2: trains.0.formation.1: 'wagn' is not among the vehicles of this file. Did you mean 'wagon'?")]
    [InlineData("[loco, wagon, wagon, loco]", "[wagon]", "#goods", "has 0 traction units or multiple units; allowed: 1 to 8.")]
    [InlineData("mass: 120", "mass: 120000", "#goods", "Is it in kg?")]
    [InlineData("[[0, 300000], [20, 300000], [100, 20000]]", "[[0, 300], [100, 20]]", "#goods", "Is it in kN?")]
    [InlineData("load_limit: 60", "load_limt: 60", "#goods", "Did you mean 'load_limit'?")]
    [InlineData("mass_traction: 20", "mass_traction: 90", "#mixed", "vehicles.1.mass_traction: 90 is out of range")]
    public void Bad_stock_is_refused(string good, string bad, string id, string cause) =>
        AssertRefused(() => VehicleLoader.Load(Write("v.yaml", Stock.Replace(good, bad)) + id), cause);

    // A point mass tests the conversion alone, with no driver, firmware or wheels in between.
    [SkippableTheory]
    [InlineData("freight", "const", 745.070)]
    [InlineData("freight", "slope", 840.817)]
    [InlineData("local", "const", 391.615)]
    [InlineData("local", "slope", 395.515)]
    public void A_point_mass_with_the_converted_values_meets_the_time_of_TrainRuns(string train, string path, double publishedS)
    {
        const double StepM = 0.25;
        string[] sets = [$"vehicle={Repository.ReferenceData($"trainruns/trains/{train}.yaml")}", $"track.file={Repository.ReferenceData($"trainruns/paths/{path}.yaml")}"];
        Scenario scenario = ScenarioLoader.Parse("driver: fastest", sets);
        (VehicleSpec unit, TrainSpec wagons, Line line) = (scenario.Units[0], scenario.Spec.Train, scenario.Line);

        (double speed, double timeS) = (0, 0);
        for (double atM = 0; atM < line.LengthM; atM += StepM)
        {
            double kmh = speed * 3.6;
            double dragT = ((Specific(unit.Resistance, kmh) * unit.MassT) + (Specific(wagons.Resistance ?? new(), kmh) * wagons.TrailingMassT)) / 1000;
            double gradeT = line.Sections.Last(section => section.FromM <= atM).Grade * MassT(scenario);
            double acceleration = (EffortKn(unit.Drive, kmh) - ((dragT + gradeT) * Si.GravityMps2)) / InertiaT(scenario);
            double ceiling = Math.Min(unit.MaxSpeedKmh / 3.6, Math.Sqrt(2 * wagons.ServiceBrakingMps2.Value * (line.LengthM - atM - StepM)));
            double next = Math.Min(ceiling, Math.Sqrt((speed * speed) + (2 * acceleration * StepM)));
            (speed, timeS) = (next, timeS + (2 * StepM / (speed + next)));
        }

        Assert.InRange(timeS / publishedS, 0.99, 1.01);
    }

    private static double MassT(Scenario scenario) => scenario.Spec.Train.TrailingMassT + scenario.Units.Sum(unit => unit.MassT);

    private static double InertiaT(Scenario scenario) =>
        (scenario.Spec.Train.TrailingMassT * scenario.Spec.Train.RotatingMassFactor)
        + scenario.Units.Sum(unit => unit.MassT + (unit.RotatingMassKg * unit.Axles.Count / 1000));

    private static double Specific(ResistanceSpec resistance, double kmh) => resistance.BaseNPerKn + (resistance.PerKmh * kmh) + (resistance.PerKmh2 * kmh * kmh);

    private static double EffortKn(DriveSpec drive, double kmh)
    {
        int above = Math.Min(drive.Effort.Count(row => row[0] <= kmh), drive.Effort.Count - 1);
        var (from, to) = (drive.Effort[above - 1], drive.Effort[above]);
        return double.Lerp(from[1], to[1], (kmh - from[0]) / (to[0] - from[0]));
    }

    private Scenario Load(string id, params string[] sets) => ScenarioLoader.Parse($"vehicle: {Write("v.yaml", Stock)}{id}", sets);
}
