using System.Globalization;
using System.Text;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Input.Keys;
using LocoCtrl.Sim.Logs;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Tests.Commands;
using static System.FormattableString;

namespace LocoCtrl.Tests.Logs;

public class ImportTests : CommandTest
{
    private const string Header = "Time,V1,V2,V3,V4,F1,F2,F3,F4,Notch,GNSS";

    private const string Map = """
        vehicle: bobo
        time: { column: Time, unit: ms }
        wheel_speed: { columns: [V1, V2, V3, V4], unit: km/h }
        motor_force: { columns: [F1, F2, F3, F4], unit: kN }
        demand: { column: Notch, full_scale: 8 }
        ground_speed: { column: GNSS, unit: km/h }
        """;

    private static readonly string Clean = Log(Enumerable.Range(0, 31).Select(i => Row(100 * i)));

    public static TheoryData<string> SavedForms => [.. Forms.Keys];

    private static Dictionary<string, Func<string, byte[]>> Forms => new()
    {
        ["UTF-16"] = log => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(log)],
        ["UTF-8 with a mark, CR LF"] = log => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(log.Replace("\n", "\r\n"))],
        ["CR alone, and an end-of-file mark"] = log => Encoding.UTF8.GetBytes(log.Replace('\n', '\r') + "\u001A"),
        ["Windows-1251 under a title"] = log => CodePagesEncodingProvider.Instance.GetEncoding(1251).GetBytes($"Поездка 7\n\n{log}"),
        ["semicolons and decimal commas"] = log => Encoding.UTF8.GetBytes(log.Replace(',', ';').Replace('.', ',')),
        ["tabs, in another case"] = log => Encoding.UTF8.GetBytes(log.Replace(',', '\t').ToLowerInvariant()),
        ["quoted"] = log => Encoding.UTF8.GetBytes($"\"{log.TrimEnd().Replace(",", "\",\"").Replace("\n", "\"\n\"")}\""),
        ["a row of units"] = log => Encoding.UTF8.GetBytes(log.Replace(Header, $"{Header}\nms,km/h,km/h,km/h,km/h,kN,kN,kN,kN,,km/h")),
        ["joined, with comments"] = log => Encoding.UTF8.GetBytes(log.Replace("\n2000,", $"\n# part 2\n,,,\n{Header}\n2000,")),
        ["broken off"] = log => Encoding.UTF8.GetBytes($"{log}3100,3"),
    };

    [Fact]
    public void Uneven_rows_become_the_pulses_currents_and_lever_of_each_step()
    {
        ToolRun run = Import(Log(new[] { 0, 7, 13, 130, 131, 600, 1490, 2000 }.Select(Row))).Exits(0);

        var steps = Steps();
        LogMap map = LogMap.Load(In("map.yaml"));
        double pulsesPerM = 1024 * map.Vehicle.Drive.GearRatio / (Math.Tau * map.Vehicle.WheelRadiusM);
        Assert.Equal(Enumerable.Range(0, 101).Select(i => 20_000 * i), steps.Select(step => step.TimeUs));
        Assert.All(steps, step => Assert.InRange(step.Pulses[0] - steps[0].Pulses[0] - (pulsesPerM * DistanceM(step.TimeUs / 1e6)), -1.1, 1.1));
        Assert.Equal(21_500 / Sim.Scenarios.VehicleRatings.AxleForceN(map.Vehicle) * Signals.CurrentSpan, steps[50].Currents[1] - Signals.AdcMid, 0.6);
        Assert.Equal(Signals.AdcMid + ((Signals.LeverSpan + Signals.LeverDeadband) / 2), steps[50].LeverA);
        Assert.Contains("unevenly, every 1 to 890 ms", run.Out);
        Assert.Contains("open loop", run.Out);

        static double DistanceM(double timeS) => (5 * timeS) + (0.25 * timeS * timeS);
    }

    [Theory]
    [MemberData(nameof(SavedForms))]
    public void A_saved_form_gives_the_same_recording(string form)
    {
        Import(Clean).Exits(0);
        string[] clean = Recorded();
        File.WriteAllBytes(In("log.csv"), Forms[form](Clean));

        ToolRun.Of("import", In("log.csv"), "--map", In("map.yaml"), "--out", Out).Exits(0);

        Assert.Equal(clean, Recorded());
    }

    [Fact]
    public void A_wide_log_that_is_longer_than_what_is_looked_at_first_is_read_whole()
    {
        Write("map.yaml", Map);
        string log = Write("log.csv", Log(Enumerable.Range(0, 4000).Select(i => Row(10 * i))), Encoding.BigEndianUnicode);

        Assert.Equal(Enumerable.Range(0, 4000).Select(i => 10 * i * 1e-3), LogMap.Load(In("map.yaml")).Read(log).Select(sample => sample.TimeS));
    }

    [Fact]
    public void Every_number_has_the_bits_that_the_library_gives_it()
    {
        var random = new Random(1);
        string[] cells = [.. Enumerable.Range(0, 5000).Select(i => ((random.NextDouble() - 0.5) * Math.Pow(10, i % 7)).ToString(i % 9 == 0 ? "E5" : $"F{i % 17}", CultureInfo.InvariantCulture))];
        using var table = CsvStream.Open(Write("log.csv", $"a,b\n{string.Concat(cells.Select(cell => $"1,{cell}\n"))}"), (row, _) => row.Cells[0] == "a" ? 1 : 0);

        Assert.All(cells, cell => Assert.Equal(double.Parse(cell, CultureInfo.InvariantCulture), table.Read() ? table.Number(1) : double.NaN));
    }

    [Theory]
    [InlineData("wheel_speed={ column: X, unit: mph }", "10", 4.4704)]
    [InlineData("wheel_speed={ column: X, unit: rad/s }", "10", 5)]
    [InlineData("wheel_speed={ column: X, unit: rpm }", "60", Math.PI)]
    [InlineData("wheel_speed={ column: X, unit: motor-rpm }", "240", Math.PI)]
    [InlineData("wheel_speed={ column: X, unit: km/h, scale: 0.1, zero: 1000 }", "1360", 10)]
    [InlineData("motor_force={ column: X, unit: tf }", "4", 9806.65)]
    [InlineData("motor_current={ column: X, unit: A, full_scale: 800 }", "-800", -50_000)]
    [InlineData("motor_current={ column: X, unit: '%' }", "100", 50_000)]
    public void Units_are_converted(string set, string cell, double expected)
    {
        const string Vehicle = "vehicle_overrides={ wheel_radius_m: 0.5, drive: { gear_ratio: 4, max_force_kn: 200, field_knee: 0.3 } }";

        LogSample sample = LogMap.Load(Write("map.yaml", Map), [Vehicle, set]).Read(Write("log.csv", $"{Header},X\n{Row(0)},{cell}")).Single();

        Assert.All(set.StartsWith('w') ? sample.WheelSpeedMps : sample.MotorForceN, value => Assert.Equal(expected, value, 1e-6));
    }

    [Theory]
    [InlineData("23:59:59.5", "0:00:00.25")]
    [InlineData("2026-03-29T01:59:59.5+01:00", "2026-03-29T03:00:00.25+02:00")]
    [InlineData("31.12.2025 23:59:59.5", "01.01.2026 00:00:00.25")]
    [InlineData("\"1/2/2026 11:59:59,5 AM\"", "\"1/2/2026 12:00:00,25 PM\"")]
    public void A_clocks_time_is_read(string first, string second)
    {
        string log = Write("log.csv", Log([first + Row(0)[1..], second + Row(0)[1..]]));

        Assert.Equal([0, 0.75], LogMap.Load(Write("map.yaml", Map), ["time.unit=clock"]).Read(log).Select(sample => sample.TimeS));
    }

    [Fact]
    public void A_reverser_turns_the_pulses_round_and_a_brake_handle_gives_an_unsigned_force_its_sign()
    {
        string log = $"{Header},Dir,Brake\n{Row(0)},-1,0\n{Row(100)},0,3\n{Row(200)},,\n";

        Import(log, "reverser.column=Dir", "brake_demand={ column: Brake, full_scale: 3 }", "unsigned_force=true").Exits(0);

        var steps = Steps();
        Assert.All(steps, step => Assert.NotEqual(0, step.Digital & InputBits.Reverse));
        Assert.True((short)(steps[^1].Pulses[0] - steps[0].Pulses[0]) < 0);
        Assert.True(steps[0].Currents[0] > Signals.AdcMid && steps[^1].Currents[0] < Signals.AdcMid);
        Assert.Equal(Signals.AdcMid - Signals.LeverSpan, steps[^1].LeverA);
    }

    [Theory]
    [InlineData("wheel_speed.columns=[V1, V2, null, V4]")]
    [InlineData("no_value=[65535]")]
    public void A_missing_axle_takes_the_speed_of_the_other_in_its_bogie(string set)
    {
        ToolRun run = Import(Log(Enumerable.Range(0, 20).Select(i => $"{100 * i},30,31,65535,33,20,20,20,20,4,30")), set).Exits(0);

        Assert.All(Steps(), step => Assert.Equal(step.Pulses[3], step.Pulses[2]));
        Assert.NotEqual(Steps()[^1].Pulses[1], Steps()[^1].Pulses[2]);
        Assert.Contains("speed is missing on axle 3 throughout", run.Out);
    }

    [Fact]
    public void Signals_at_their_own_rates_are_each_interpolated()
    {
        Import(Clean).Exits(0);
        var dense = Steps();
        string Sparse(int i) => string.Join(',', Row(100 * i).Split(',').Select((cell, column) => column == 0 || i % 30 == 0 || i % 11 == column ? cell : column % 2 == 0 ? "" : "NaN"));

        Import(Log(Enumerable.Range(0, 31).Select(Sparse))).Exits(0);

        Assert.Equal(dense.Count, Steps().Count);
        Assert.All(dense.Zip(Steps()), pair => Assert.InRange(Math.Abs(pair.First.Pulses[2] - pair.Second.Pulses[2]) + Math.Abs(pair.First.Currents[3] - pair.Second.Currents[3]), 0, 1));
    }

    [Fact]
    public void After_a_gap_the_controller_starts_afresh_and_the_ground_speed_keeps_to_its_clock()
    {
        int[] startsMs = [5000, 68_010, 90_000_000];
        string log = Log(startsMs.SelectMany((startMs, part) => Enumerable.Range(0, 31).Select(i => Invariant($"{startMs + (100 * i)}{string.Concat(Enumerable.Repeat($",{20 * (part + 1)}", 4))},0,0,0,0,0,{20 * (part + 1)}"))));

        ToolRun run = Import(log).Exits(0);
        var replayed = ToolRun.Of("replay", In("out", "inputs.rec"), "--json").Exits(0).Json;

        Assert.Contains("2 gap(s)", run.Out);
        Assert.Equal(3 + 60.01 + 3 + 1800 + 3, replayed.GetProperty("duration_s").GetDouble(), 1e-6);
        Assert.Contains("63.010000,11.1111", File.ReadLines(In("out", "ground-speed.csv")));
        Assert.InRange(replayed.GetProperty("max_reference_error_mps").GetDouble(), 0, 0.1);
    }

    [Theory]
    [InlineData("wheel_speed.unit=m/s", "times the ground speed")]
    [InlineData("wheel_speed.scale=-1", "turn backwards")]
    [InlineData("motor_force.unit=N", "No axle gives over")]
    [InlineData("motor_force.unit=tf", "may report an overcurrent")]
    [InlineData("demand.full_scale=1", "4 times its full_scale")]
    [InlineData("demand.scale=-1", "set unsigned_force")]
    public void A_likely_mistake_in_the_map_is_warned_of(string set, string warning)
    {
        string log = Log(Enumerable.Range(0, 70).Select(i => Row(100 * i)));

        Assert.Equal("", Import(log).Exits(0).Error);
        Assert.Contains(warning, Import(log, set).Exits(0).Error);
    }

    [Theory]
    [InlineData("\n2000,", "\n1000,", null, "log.csv:22: Time: the time goes back")]
    [InlineData("\n2000,", "\nTotal,", null, "log.csv:22: Time: 'Total' is not a number")]
    [InlineData("\n2000,", "\n2000,1,", null, "log.csv:22: this row has 12 cells")]
    [InlineData("\n2000,", "\n2000,\"", null, "log.csv:22: a quote in this row is not closed")]
    [InlineData("\n2000,", "\n2000,99", null, "log.csv:22: V1: 9921.6 is too large for wheel_speed")]
    [InlineData("V3,", "V 33,", null, "map.yaml:3: wheel_speed.columns.2")]
    [InlineData("GNSS", "GNSS,V1", null, "V1: duplicate column")]
    [InlineData("Time", "Time", "time.unit=s", "100 s apart")]
    [InlineData("Time", "Time", "time.unit=ns", "do not span even one step")]
    [InlineData("Time", "Time", "wheel_speed.unit=furlong", "allowed: m/s, km/h")]
    [InlineData("Time", "Time", "demand.full_scale=null", "demand.full_scale: this key is required")]
    [InlineData("Time", "Time", "motor_force=null", "or motor_current, is required")]
    [InlineData("Time", "Time", "wheel_speed.columns.4=V1", "the vehicle has 4 axles")]
    public void Bad_input_is_named_and_leaves_the_earlier_import_as_it_was(string clean, string bad, string? set, string message)
    {
        Import(Clean).Exits(0);
        string[] before = Contents(Out);

        Assert.Contains(message, Import(Clean.Replace(clean, bad), set is null ? [] : [set]).Exits(2).Error);

        Assert.Equal(before, Contents(Out));
    }

    [Fact]
    public void An_earlier_ground_speed_goes_but_never_the_log_itself()
    {
        Import(Clean).Exits(0);
        Import(Clean, "ground_speed=null").Exits(0);
        Assert.False(File.Exists(In("out", "ground-speed.csv")));

        string log = Write("out/ground-speed.csv", Clean);
        ToolRun.Of("import", log, "--map", In("map.yaml"), "--set", "ground_speed=null", "--out", Out).Exits(2);

        Assert.Equal(Clean, File.ReadAllText(log));
    }

    [Fact]
    public void The_printed_map_takes_units_from_the_header_and_guesses_none()
    {
        Import(Clean).Exits(0);
        string[] clean = Recorded();
        string named = Clean.Replace(Header, "Trial 7, wet\nt [ms],Wheel 1 (km/h),Wheel 2 (km/h),Wheel 3 (km/h),Wheel 4 (km/h),TE1_kN,TE2_kN,TE3_kN,TE4_kN,Notch,\"GPS, km/h\"");
        string Draft(string log) => ToolRun.Of("import", Write("log.csv", log), "--json").Exits(0).Json.GetProperty("yaml").GetString();
        ToolRun With(string map) => ToolRun.Of("import", In("log.csv"), "--map", Write("draft.yaml", map), "--set", "demand.full_scale=8", "--out", Out);

        Assert.Contains("time.unit: this key is required", With(Draft(Clean)).Exits(2).Error);
        With(Draft(named)).Exits(0);

        Assert.Equal(clean, Recorded());
    }

    [Fact]
    public void The_manual_has_every_key_of_a_map()
    {
        string manual = File.ReadAllText(Path.Combine(Repository.Root, "docs", "logs.md"));

        Assert.All(Shape.Section<LogMapSpec>().Keys.Concat(Shape.Section<AxleColumnsSpec>().Keys), key => Assert.Contains($"`{key.Name}`", manual));
    }

    /// <summary>A unit that gains 0.5 m/s each second, from 5 m/s.</summary>
    private static string Row(int timeMs)
    {
        double kmh = 18 + (1.8 * timeMs / 1000);
        return Invariant($"{timeMs}{string.Concat(Enumerable.Repeat(Invariant($",{kmh:0.####}"), 4))}{string.Concat(Enumerable.Repeat(Invariant($",{20.5 + (timeMs / 1000.0):0.###}"), 4))},4,{kmh:0.####}");
    }

    private static string Log(IEnumerable<string> rows) => string.Concat(rows.Prepend(Header).Select(row => row + "\n"));

    private ToolRun Import(string log, params string[] sets) =>
        ToolRun.Of(["import", Write("log.csv", log), "--map", Write("map.yaml", Map), "--out", Out, .. sets.SelectMany(set => new[] { "--set", set })]);

    private string[] Recorded() => [.. Contents(Out).Where(file => !file.StartsWith(LogImport.ResultName, StringComparison.Ordinal))];

    private List<InputFrame> Steps()
    {
        using FileStream file = File.OpenRead(In("out", "inputs.rec"));
        var reader = new RecordingReader(file, "inputs.rec");
        List<InputFrame> steps = [];
        for (var input = new InputFrame(); reader.Next(input, new OutputFrame()); input = new InputFrame())
        {
            steps.Add(input);
        }

        return steps;
    }
}
