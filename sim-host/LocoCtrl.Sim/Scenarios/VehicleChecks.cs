using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Documents;

namespace LocoCtrl.Sim.Scenarios;

/// <summary>Refuses a vehicle whose keys are each in range but do not fit together.</summary>
internal static class VehicleChecks
{
    private static readonly NumberRange AxleCounts = new(2, Signals.MaxAxles);

    public static void Check(VehicleSpec vehicle, Field keys)
    {
        if (!AxleCounts.Contains(vehicle.Axles.Count))
        {
            throw keys["axles"].Error($"the list has {vehicle.Axles.Count} axles; allowed: {AxleCounts}.");
        }

        CheckPositions(vehicle, keys["axles"]);
        CheckBogies(vehicle.Axles, keys["axles"]);
        CheckMotors(vehicle.Axles, keys["axles"]);
        CheckEffort(vehicle.Drive.Effort, keys.At("drive.effort"));
        CheckAgainstMass(vehicle, keys);
        PowerChecks.Check(vehicle, keys);
    }

    private static void CheckPositions(VehicleSpec vehicle, Field axles)
    {
        var within = new NumberRange(-vehicle.LengthM / 2, vehicle.LengthM / 2);
        foreach (var (i, axle) in vehicle.Axles.Index())
        {
            if (i > 0 && axle.PositionM >= vehicle.Axles[i - 1].PositionM)
            {
                throw axles[i]["position_m"].Error(
                    $"axles are listed from end 1, so their positions must fall; allowed: below {Wording.Number(vehicle.Axles[i - 1].PositionM)}.");
            }

            foreach (var (key, positionM) in new[] { ("position_m", axle.PositionM), ("pivot_m", axle.PivotM), ("nose_m", axle.NoseM) })
            {
                if (!within.Contains(positionM ?? 0))
                {
                    throw axles[i][key].Error($"this is outside the unit, whose length_m is {Wording.Number(vehicle.LengthM)}; allowed: {within}, from the centre.");
                }
            }

            if (axle.NoseM == axle.PositionM)
            {
                throw axles[i]["nose_m"].Error("a nose suspension cannot be on its own axle.");
            }
        }
    }

    private static void CheckBogies(IReadOnlyList<AxleSpec> axles, Field keys)
    {
        foreach (var (i, axle) in axles.Index())
        {
            int before = i == 0 ? 0 : axles[i - 1].Bogie;
            if (axle.Bogie != before && axle.Bogie != before + 1)
            {
                throw keys[i]["bogie"].Error($"bogies are numbered in order from end 1; allowed: {new NumberRange(Math.Max(1, before), before + 1)}.");
            }

            double? pivotM = axles.FirstOrDefault(other => other.Bogie == axle.Bogie && other.PivotM is not null)?.PivotM;
            if (axle.PivotM is not null && axle.PivotM != pivotM)
            {
                throw keys[i]["pivot_m"].Error($"bogie {axle.Bogie} already has its pivot at {Wording.Number(pivotM!.Value)}.");
            }
        }
    }

    private static void CheckMotors(IReadOnlyList<AxleSpec> axles, Field keys)
    {
        int? axlesPerMotor = null;
        foreach (var (i, axle) in axles.Index())
        {
            if (axle.Motor == 0)
            {
                if (axle.NoseM is not null)
                {
                    throw keys[i]["nose_m"].Error("an axle with no motor has no nose suspension.");
                }

                continue;
            }

            int driven = axle.Motor is null ? 1 : axles.Count(other => other.Motor == axle.Motor);
            axlesPerMotor ??= driven;
            if (driven != axlesPerMotor)
            {
                throw keys[i]["motor"].Error($"every motor must drive the same number of axles; this one drives {driven} and the first {axlesPerMotor}.");
            }
        }

        if (axlesPerMotor is null)
        {
            throw keys.Error("at least one axle must have a motor.");
        }
    }

    private static void CheckEffort(IReadOnlyList<IReadOnlyList<double>> effort, Field keys)
    {
        foreach (var (i, row) in effort.Index())
        {
            if (row.Count != 2)
            {
                throw keys[i].Expected("a row [speed in km/h, force in kN]");
            }

            if (i > 0 && row[0] <= effort[i - 1][0])
            {
                throw keys[i][0].Error($"speeds must be in rising order; allowed: above {Wording.Number(effort[i - 1][0])}.");
            }
        }

        if (effort.Count > 0 && effort.All(row => row[1] == 0))
        {
            throw keys.Error("every force in the table is 0.");
        }
    }

    // A figure beyond the unit's whole weight is a slip of units, in that key or in the mass.
    private static void CheckAgainstMass(VehicleSpec vehicle, Field keys)
    {
        double weightKn = vehicle.MassT * Si.GravityMps2;
        if (vehicle.Drive.MaxForceKn > weightKn)
        {
            throw keys.At("drive.max_force_kn").Error(
                $"this is more than the unit weighs; allowed: up to {Wording.Number(Math.Floor(weightKn))}. Check that it is in kN and mass_t in tonnes.");
        }

        double massPerAxleKg = vehicle.MassT * Si.Kilo / vehicle.Axles.Count;
        if (vehicle.RotatingMassKg > massPerAxleKg)
        {
            throw keys["rotating_mass_kg"].Error(
                $"{Wording.Number(vehicle.RotatingMassKg)} is more than the unit's mass per axle; allowed: up to {Wording.Number(Math.Floor(massPerAxleKg))}.");
        }
    }
}
