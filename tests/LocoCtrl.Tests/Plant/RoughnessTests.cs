using LocoCtrl.Hal;
using LocoCtrl.Sim.Plant;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Tests.Plant;

/// <summary>Each effect's size or frequency, measured from what the plant puts out.</summary>
public class RoughnessTests
{
    private const double StaticN = 201_100;
    private const double AxleRatingN = 362e3 * 1.3 / 6;

    [Theory]
    [InlineData("field", 0.10)]
    [InlineData("harsh", 0.20)]
    public void Friction_varies_along_the_rail_and_is_the_same_for_each_axle(string realism, double rms)
    {
        // At 20 m/s, 3 m are 150 steps, and axle 2 follows axle 1 by 100.
        OpenLoop run = Rolling(realism, 72, "rail.peak_adhesion=0.2");
        List<double> second = [];
        double[] first = run.EachMillisecond(600, () =>
        {
            second.Add(run.Unit.Axles[1].PeakForceN / run.Unit.Axles[1].LoadN);
            return run.Unit.Axles[0].PeakForceN / run.Unit.Axles[0].LoadN;
        });

        Assert.Equal(0.2, first.Average(), 0.003);
        Assert.Equal(rms, Rms(first) / 0.2, 0.04 * rms);
        Assert.Equal(Math.Exp(-1), Correlation(first, 150), 0.03);
        Assert.InRange(first.Zip(second.Skip(100), (ahead, behind) => Math.Abs(ahead - behind)).Max(), 0, 1e-3);
    }

    [Theory]
    [InlineData("field", 72, 0.10)]
    [InlineData("field", 18, 0.05)]
    [InlineData("field", 160, 0.130)]
    [InlineData("harsh", 72, 0.20)]
    public void Axle_load_varies_as_the_root_of_speed_up_to_122_kmh(string realism, double speedKmh, double rms)
    {
        OpenLoop run = Rolling(realism, speedKmh, "plant.joint_unloading_percent=0", "vehicle_overrides.max_speed_kmh=200");

        double[] loads = run.EachMillisecond(300, () => run.Unit.Axles[2].LoadN / StaticN);

        Assert.Equal(1, loads.Average(), 0.005);
        Assert.Equal(rms, Rms(loads), 0.04 * rms);
    }

    [Theory]
    [InlineData("field", 0.25)]
    [InlineData("harsh", 0.125)]
    public void The_load_is_shared_equally_by_modes_at_2_8_and_35_hertz(string realism, double damping)
    {
        OpenLoop run = Rolling(realism, 72, "plant.joint_unloading_percent=0");

        double[] loads = run.EachMillisecond(400, () => run.Unit.Axles[0].LoadN);

        Assert.All([5, 14, 28, 62, 125, 250, 500], lag =>
            Assert.Equal(new[] { 2, 8, 35 }.Average(hertz => ModeCorrelation(hertz, damping, lag / 1000.0)), Correlation(loads, lag), 0.025));
    }

    [Theory]
    [InlineData("field", 72, 0.30)]
    [InlineData("field", 36, 0.15)]
    [InlineData("harsh", 72, 0.60)]
    public void A_joint_every_25_m_rings_the_axle_at_35_hertz(string realism, double speedKmh, double unloading)
    {
        OpenLoop run = Rolling(realism, speedKmh, "plant.dynamic_load_percent=0");

        double[] loads = run.EachMillisecond(10, () => run.Unit.Axles[3].LoadN / StaticN);
        int[] dips = [.. Dips(loads).Where(i => loads[i] < 1 - (0.9 * unloading))];

        Assert.Equal(1 - unloading, loads.Min(), 0.005);
        Assert.InRange(dips.Length, 4, 8);
        Assert.All(dips.Zip(dips.Skip(1)), pair => Assert.Equal(25, (pair.Second - pair.First) * speedKmh / 3600, 0.05));
        Assert.Equal(1000 / 35.0, Dips(loads).First(i => i > dips[0]) - dips[0], 1.6);
    }

    [Theory]
    [InlineData("field", 0.05, 0.4e-3)]
    [InlineData("harsh", 0.025, 0.8e-3)]
    public void A_rotor_rings_at_20_hertz_against_a_held_wheel_after_crossing_its_backlash(string realism, double damping, double backlashM)
    {
        OpenLoop run = Rolling(realism, 0, "vehicle_overrides.drive.lag_s=0.002", "plant.motor_constant_error_percent=0");
        run.BrakeShare = 1;
        run.EachMillisecond(1, () => 0);
        run.DriveShare = 0.2;

        double[] twistM = run.EachMillisecond(6, () => run.Unit.Wheelsets[0].Drivetrain.TwistM);
        int[] dips = [.. Dips(twistM).Where(i => i > 1000).Take(11)];

        Assert.Equal(20, 10 * 1000.0 / (dips[10] - dips[0]), 0.15);
        Assert.Equal(damping, Math.Log((twistM[^1] - twistM[dips[0]]) / (twistM[^1] - twistM[dips[10]])) / (10 * Math.Tau), 0.05 * damping);
        Assert.Equal((0.5 * backlashM) + (0.2 * AxleRatingN / (750 * Math.Pow(Math.Tau * 20, 2))), twistM[^1], 2e-6);
    }

    [Theory]
    [InlineData("sensors.pulses_per_motor_rev=8192", true)]
    [InlineData("sensors.pulses_per_wheel_rev=8192", false)]
    public void A_motor_encoder_reads_the_rotor_and_an_axle_end_one_does_not(string sensor, bool moves)
    {
        OpenLoop run = Rolling("field", 0, sensor, "vehicle_overrides.max_speed_kmh=50");
        run.BrakeShare = 1;
        double before = run.EachControlStep(1, frame => frame.Pulses[0])[^1];
        run.DriveShare = 0.3;

        Assert.Equal(moves, run.EachControlStep(2, frame => frame.Pulses[0])[^1] != before);
        Assert.Equal(0, run.Unit.Wheelsets[0].TravelM, 1e-5);
    }

    [Theory]
    [InlineData("field", 72, 0.5e-3, 0.25)]
    [InlineData("field", 18, 0.25e-3, 0.25)]
    [InlineData("harsh", 72, 1e-3, 0.125)]
    public void The_housing_pitches_at_8_hertz(string realism, double speedKmh, double rmsRad, double damping)
    {
        OpenLoop run = Rolling(realism, speedKmh, "plant.encoder_ripple_percent=0", "sensors.pulses_per_motor_rev=8192", "controller.step_ms=10");

        double[] errorsRad = [.. CountErrors(run, 8192 * 5.06, 200).Select(counts => counts * Math.Tau / (8192 * 5.06))];

        Assert.Equal(rmsRad, Rms(errorsRad), 0.05 * rmsRad);
        Assert.All([3, 6, 12], lag => Assert.Equal(ModeCorrelation(8, damping, lag / 100.0), Correlation(errorsRad, lag), 0.05));
    }

    [Theory]
    [InlineData("field", "sensors.pulses_per_motor_rev=8192", 5.06, 0.002)]
    [InlineData("harsh", "sensors.pulses_per_wheel_rev=8192", 1, 0.004)]
    public void The_speed_reading_ripples_once_in_a_turn_of_the_sensor(string realism, string sensor, double gear, double ripple)
    {
        OpenLoop run = Rolling(realism, 10, "plant.housing_pitch_mrad=0", sensor);
        double turnRadPerStep = 10 / 3.6 / 0.525 * gear * 0.02;

        double[] errors = CountErrors(run, 8192 * gear, 60);
        double mean = errors.Average();
        double Part(Func<double, double> wave) => 2 * errors.Select((error, i) => (error - mean) * wave(i * turnRadPerStep)).Average();

        Assert.Equal(ripple, double.Hypot(Part(Math.Sin), Part(Math.Cos)) * Math.Tau / 8192, 0.02 * ripple);
    }

    [Theory]
    [InlineData("field", 0.1)]
    [InlineData("harsh", 0.2)]
    public void Each_edge_is_off_its_place_by_the_same_in_every_turn(string realism, double rms)
    {
        const int Pulses = 200;
        OpenLoop run = Rolling(realism, 0.18, "plant.housing_pitch_mrad=0", "plant.encoder_ripple_percent=0", $"sensors.pulses_per_wheel_rev={Pulses}", "controller.step_ms=10");
        List<double> places = [];
        int last = -1;
        run.EachControlStep(140, frame =>
        {
            places.AddRange(last >= 0 && frame.Pulses[0] != last ? [(run.Unit.Wheelsets[0].TravelM * Pulses / (Math.Tau * 0.525)) - places.Count] : []);
            return last = frame.Pulses[0];
        });

        Assert.Equal(rms, Rms([.. places.Take(Pulses)]), 0.12 * rms);
        Assert.All(Enumerable.Range(0, Pulses), i => Assert.Equal(places[i], places[i + Pulses], 0.04));
    }

    [Theory]
    [InlineData("field", 1)]
    [InlineData("harsh", 2)]
    public void Current_sensors_motors_and_pads_are_each_off_by_their_size_with_signs_from_the_seed(string realism, double times)
    {
        List<double> offsets = [], gains = [], constants = [], pads = [];
        for (int seed = 1; seed <= 3; seed++)
        {
            OpenLoop run = Rolling(realism, 5, $"seed={seed}", "sensors.adc_noise_counts=0", "vehicle_overrides.drive.field_knee=0", "train.trailing_mass_t=9000");
            InputFrame frame = run.Simulator.Units[0].Input;
            double[] Currents() => [.. frame.Currents.Take(6).Select(counts => (counts - Signals.AdcMid) / (double)Signals.CurrentSpan)];
            run.EachControlStep(0.1, _ => 0);
            double[] idle = Currents();
            (run.DriveShare, run.BrakeShare) = (0.5, 0.5);
            run.EachControlStep(2, _ => 0);

            offsets.AddRange(idle);
            gains.AddRange(Currents().Zip(idle, (loaded, zero) => ((loaded - zero) / 0.5) - 1));
            constants.AddRange(run.Unit.Wheelsets.ToArray().Select(wheelset => (wheelset.MotorN / (0.5 * AxleRatingN)) - 1));
            pads.AddRange(run.Unit.Wheelsets.ToArray().Select(wheelset => (wheelset.BrakingN / (0.5 * 50_000)) - 1));
        }

        foreach (var (errors, size) in new[] { (offsets, 0.01), (gains, 0.03), (constants, 0.05), (pads, 0.15) })
        {
            Assert.All(errors, error => Assert.Equal(times * size, Math.Abs(error), 0.001));
            Assert.InRange(errors.Count(error => error > 0), 3, 15);
        }
    }

    [Theory]
    [InlineData("ideal", 0, 30)]
    [InlineData("field", 20, 60)]
    [InlineData("harsh", 40, 90)]
    public void The_drive_has_a_dead_time_and_a_longer_lag_than_it_declares(string realism, int deadMs, int lagMs)
    {
        OpenLoop run = Rolling(realism, 5);
        run.DriveShare = 0.1;

        double[] forcesN = run.EachMillisecond(1.5, () => run.Unit.Wheelsets[0].MotorN);

        Assert.Equal(deadMs, forcesN.Count(forceN => forceN == 0));
        Assert.Equal(1 - Math.Exp(-1), forcesN[deadMs + lagMs - 1] / forcesN[^1], 1e-3);
    }

    [Theory]
    [InlineData("{ build_up_s: 0.3 }", 0, 0.3, 0.3)]
    [InlineData("{ build_up_s: 4, release_s: 0.4, dead_time_s: 0.15 }", 0.15, 4, 0.4)]
    [InlineData("{ build_up_s: 30, release_s: 45, dead_time_s: 1 }", 1, 30, 45)]
    public void An_air_brake_has_its_own_dead_time_build_up_and_release(string brake, double deadS, double buildUpS, double releaseS)
    {
        OpenLoop run = Rolling("ideal", 0, $"vehicle_overrides.brake={brake}");
        run.BrakeShare = 1;
        double[] applying = run.EachMillisecond(deadS + (4 * buildUpS), () => run.Unit.Wheelsets[0].BrakeN / 50_000);
        run.BrakeShare = 0;
        double[] releasing = run.EachMillisecond(deadS + (2 * releaseS), () => run.Unit.Wheelsets[0].BrakeN / 50_000);

        Assert.Equal(deadS, applying.Count(share => share == 0) / 1000.0, 0.002);
        Assert.Equal(buildUpS, (applying.Count(share => share < 0.95) / 1000.0) - deadS, 0.01 * buildUpS);
        Assert.Equal(releaseS, (releasing.Count(share => share > 0.05) / 1000.0) - deadS, 0.01 * releaseS);
    }

    [Fact]
    public void Wagons_can_have_a_goods_brake_behind_a_quick_locomotive()
    {
        var run = new ClosedLoopRun("""
            vehicle: chme3
            train: { trailing_mass_t: 3000, brake_mps2: 0.5, brake_build_up_s: 30 }
            start_speed_kmh: 80
            driver: [{ at_s: 0, demand: -1 }]
            duration_s: 11
            """);
        Train train = run.Simulator.Train;

        double wagonsN = ((run.At(9.9, "speed_mps") - run.At(10.1, "speed_mps")) / 0.2 * train.InertialMassKg) - 240e3 - train.Resistance.AtN(run.At(10, "speed_mps"));

        Assert.Equal(1 - Math.Exp(-1), wagonsN / train.MaxWagonBrakeN, 0.01);
    }

    [Fact]
    public void A_file_that_names_no_effect_has_none_and_one_key_brings_in_one()
    {
        OpenLoop plain = new(OpenLoop.Frictionless, "start_speed_kmh=72");
        OpenLoop scattered = new(OpenLoop.Frictionless, "start_speed_kmh=72", "plant.friction_scatter_percent=5");

        Assert.Equal(Realism.Ideal, plain.Simulator.Scenario.Spec.Plant.Realism);
        Assert.Equal(0, Rms(plain.EachMillisecond(5, () => plain.Unit.Axles[0].PeakForceN)), 1e-6);
        Assert.Equal(0, Rms(scattered.EachMillisecond(5, () => scattered.Unit.Axles[0].LoadN)), 1e-6);
        Assert.Equal(0.05, Rms(scattered.EachMillisecond(200, () => scattered.Unit.Axles[0].FrictionFactor)), 0.004);
    }

    private static OpenLoop Rolling(string realism, double speedKmh, params string[] sets) =>
        new(OpenLoop.Frictionless, [$"plant.realism={realism}", $"start_speed_kmh={speedKmh}", .. sets]);

    /// <summary>What the counter has counted, less how far the wheel has turned.</summary>
    private static double[] CountErrors(OpenLoop run, double pulsesPerWheelTurn, double forS)
    {
        (int? last, double counted) = (null, 0);
        return run.EachControlStep(forS, frame =>
        {
            counted += (short)(frame.Pulses[0] - (last ?? frame.Pulses[0]));
            last = frame.Pulses[0];
            return counted - (run.Unit.Wheelsets[0].TravelM * pulsesPerWheelTurn / (Math.Tau * 0.525));
        });
    }

    private static IEnumerable<int> Dips(double[] values) => Enumerable.Range(1, values.Length - 2).Where(i => values[i] < values[i - 1] && values[i] <= values[i + 1]);

    private static double Rms(double[] values) => Math.Sqrt(Covariance(values, 0));

    private static double Correlation(double[] values, int lag) => Covariance(values, lag) / Covariance(values, 0);

    private static double Covariance(double[] values, int lag)
    {
        double mean = values.Average();
        return Enumerable.Range(0, values.Length - lag).Average(i => (values[i] - mean) * (values[i + lag] - mean));
    }

    /// <summary>Of a damped oscillator under white noise.</summary>
    private static double ModeCorrelation(double hertz, double damping, double lagS)
    {
        double root = Math.Sqrt(1 - (damping * damping));
        double turn = Math.Tau * hertz * lagS;
        return Math.Exp(-damping * turn) * (Math.Cos(root * turn) + (damping / root * Math.Sin(root * turn)));
    }
}
