using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using LocoCtrl.Hal;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Live;
using LocoCtrl.Sim.Reporting;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;
using LocoCtrl.Sim.Wiring;
using LocoCtrl.Tests.Commands;
using LocoCtrl.Tests.Link;

namespace LocoCtrl.Tests.Live;

/// <summary>`run --live`, through the server that it starts.</summary>
public class LiveRunTests : CommandTest
{
    private const string Long = "duration_s=600";
    private const string Brake = """{ "driver": { "at_s": 0, "demand": -0.7 } }""";

    [Theory]
    [InlineData("driver: [{ at_s: 0, demand: 0.2 }, { at_s: 500, demand: 1 }]\nfaults: [{ at_s: 500, kind: lever-broken }]\nexpect: { distance_m: { min: 1000 } }")]
    [InlineData("driver: fastest\ntrack: { changes: [{ from_m: 300, speed_limit_kmh: 5 }] }\nunits: 2\nplant: { realism: field }")]
    public void What_was_done_is_saved_as_a_scenario_that_repeats_it(string keys)
    {
        string scenario = Write("drive.yaml", $"vehicle: chme3\nstart_speed_kmh: 1\nrail: {{ patches: [{{ from_m: -5, to_m: 0.2, condition: wet, side: left }}] }}\n{keys}");
        using var tool = new LiveTool("run", scenario, "--set", Long, "--out", Out);

        float peakN = tool.Until("time_s", timeS => timeS > 0.2)["axle1_peak_force_n"];
        tool.Do("""{ "rail": { "at_s": 0, "condition": "oil" } }""");
        tool.Until("axle1_peak_force_n", forceN => forceN < 0.5 * peakN);
        tool.Do("""{ "rail": { "at_s": 0 } }""");
        tool.Do("""{ "fault": { "at_s": 0, "kind": "current-sensor-out-of-range", "axle": 2, "for_s": 0.5 } }""");
        tool.Do(Brake);
        tool.Until("axle2_fault", code => code > 0);

        // A list of steps would end here.
        float restS = tool.Until("speed_mps", speedMps => speedMps == 0)["time_s"];
        Assert.True(tool.Until("time_s", timeS => timeS > restS + 0.3)["axle1_peak_force_n"] > 0.7 * peakN);
        tool.Do("""{ "stop": true, "fault": { "at_s": 0, "kind": "lever-broken" } }""");

        Assert.Contains("To repeat it", tool.Wait().Exits(0).Out);
        Assert.Equal(-0.7, new SavedTrace(Out)["lever"][^1]);
        LiveTool.AssertRepeats(Out, In("again"));
    }

    [Fact]
    public void A_run_that_is_cut_short_brakes_for_a_limit_ahead_as_the_longer_one_did()
    {
        const string Approach = "vehicle: chme3\nstart_speed_kmh: 90\ndriver: fastest\ntrack: { changes: [{ from_m: 300, speed_limit_kmh: 5 }] }";

        List<double> shorter = Bench.Trace(ScenarioLoader.Parse(Approach, ["duration_s=1"]));

        Assert.Equal(shorter, Bench.Trace(ScenarioLoader.Parse(Approach, ["duration_s=15"])).Take(shorter.Count));
    }

    [Fact]
    public void What_made_a_controller_throw_is_saved_and_makes_it_throw_again()
    {
        var rig = new Rig((_, parameters) => new Fragile(new LocalController(parameters)), new Dictionary<string, Func<double?>>());
        var live = new LiveRun(ScenarioLoader.Parse(ShortStart), default);
        live.Feed.IsWatched = true;
        live.Take("""{ "driver": { "at_s": 0, "emergency": true } }""");

        var failure = Assert.Throws<InputException>(() => new ReportedRun(live.Scenario, rig, null, default) { Live = live }.Save(Out));

        string saved = In("out", "partial-1", "live.yaml");
        Assert.Contains(saved, failure.Message);
        Assert.Equal("It threw.", Assert.Throws<InputException>(new ReportedRun(ScenarioLoader.Load(saved), rig, null, default).Summarise).Message);
    }

    [Fact]
    public void Ctrl_C_keeps_the_run_so_far()
    {
        using var tool = new LiveTool("run", Write("start.yaml", ShortStart), "--set", Long, "--out", Out);
        tool.Until("time_s", timeS => timeS > 0.2);

        tool.Stop().Exits(130);

        LiveTool.AssertRepeats(Out, In("again"));
    }

    [Fact]
    public void A_browser_that_has_stalled_holds_up_no_step_and_a_run_left_alone_keeps_its_expectations()
    {
        using var tool = new LiveTool("run", Write("start.yaml", ShortStart + "expect: { distance_m: { min: 1000 } }"), "--set", "duration_s=1", "--out", Out);
        var address = new Uri(tool.Address);
        using var stalled = new TcpClient(address.Host, address.Port);

        // Far more than the sockets can hold, and none of it is read.
        string[] paths = ["state", .. Enumerable.Repeat("plotly.js", 50)];
        stalled.GetStream().Write(Encoding.ASCII.GetBytes(string.Concat(paths.Select(path => $"GET /{path} HTTP/1.1\r\nHost: {address.Authority}\r\n\r\n"))));

        tool.Wait().Exits(1);
        ToolRun.Of("run", In("start.yaml"), "--set", "duration_s=1", "--out", In("plain")).Exits(1);
        Assert.Equal(File.ReadAllText(In("plain", "trace.csv")), File.ReadAllText(In("out", "trace.csv")));
    }

    [Fact]
    public void Only_the_pages_own_requests_are_taken_and_only_what_a_scenario_could_hold()
    {
        using var tool = new LiveTool("run", Write("start.yaml", ShortStart), "--set", Long, "--out", Out);
        var address = new Uri(tool.Address);
        (string Name, string Value)[] foreign =
            [("Host", $"other.example:{address.Port}"), ("Origin", "http://other.example"), ("Origin", "http://127.0.0.1"), ("Origin", "null"), ("Sec-Fetch-Site", "cross-site")];
        (string Path, string Json)[] requests = [("", null), ("state", null), ("action", Brake)];

        Assert.Equal([IPAddress.Loopback], IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Where(each => each.Port == address.Port).Select(each => each.Address));
        Assert.All(foreign, header => Assert.All(requests, each =>
            Assert.Equal(HttpStatusCode.Forbidden, tool.Ask(each.Path, each.Json, request => request.Headers.Add(header.Name, header.Value)).Status)));
        Assert.Equal(HttpStatusCode.OK, tool.Ask("", change: request => request.Headers.Add("Origin", tool.Address.TrimEnd('/'))).Status);
        Assert.Equal(HttpStatusCode.UnsupportedMediaType, tool.Ask("action", Brake, request => request.Content = new StringContent(Brake)).Status);
        Assert.Equal(HttpStatusCode.NotFound, tool.Ask("trace.csv").Status);
        Assert.Equal(HttpStatusCode.BadRequest, tool.Ask("action", "{").Status);
        Assert.Contains("-1 to 1", tool.Ask("action", Brake.Replace("-0.7", "2")).Body);
        Assert.Contains("needs a demand", tool.Ask("action", """{ "driver": { "at_s": 0 } }""").Body);
        Assert.Equal("axle: this kind of fault needs one of the units' axles; allowed: 1 to 6.", tool.Ask("action", """{ "fault": { "at_s": 0, "kind": "drive-lost", "axle": 7 } }""").Body);
        Assert.Contains("--live-port", ToolRun.Of("run", "--live", "--live-port", $"{address.Port}", "--out", In("second")).Exits(2).Error);

        tool.Until("time_s", timeS => timeS > 0.2);
        tool.Stop();
        Assert.All(new SavedTrace(Out)["lever"], lever => Assert.Equal(1, lever));
    }

    [Fact]
    public void Options_that_cannot_go_with_it_are_refused()
    {
        Assert.Contains("--summary-only", ToolRun.Of("run", "--live", "--summary-only").Exits(2).Error);
        Assert.Contains("without --live", ToolRun.Of("run", "--live-port", "8000", "--out", Out).Exits(2).Error);
        Assert.Contains("folder", ToolRun.Of("run", Folder, "--live", "--out", Out).Exits(2).Error);
    }

    [SkippableFact]
    public void The_tool_starts_without_ASP_NET_Core_and_finds_it_for_a_page()
    {
        Assert.DoesNotContain("AspNetCore", File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "lococtrl.runtimeconfig.json")));
        using var tool = new ToolProcess("", "run", Write("start.yaml", ShortStart), "--live", "--out", Out);

        // The folder is made once the page is served.
        tool.Signal("INT", when: () => Directory.Exists(Out));

        Assert.Contains("Live page: http://127.0.0.1:", tool.Finish().Exits(130).Out);
        Assert.True(File.Exists(In("out", "live.yaml")));
    }

    [Fact]
    public async Task A_reader_that_falls_behind_loses_rows_and_never_gets_a_torn_one()
    {
        const int Rows = 50_000;
        const int Width = 8;
        int step = 0;
        var table = new LiveTable(new TraceTable([.. Enumerable.Repeat(new TraceColumn("step", 0, "", () => step), Width)], []), [], stepS: 1);
        Task writer = Task.Factory.StartNew(
            () =>
            {
                for (; step < Rows; step++)
                {
                    table.Add();
                }
            },
            TaskCreationOptions.LongRunning);

        for (long next = 0; next < Rows;)
        {
            (float[] values, next) = table.From(next);
            Assert.InRange(values.Length, 0, LiveTable.WindowS * Width);
            Assert.True(values.Select((_, i) => (float)(next - (values.Length / Width) + (i / Width))).SequenceEqual(values));
        }

        await writer;
        Assert.Equal(LiveTable.WindowS * Width, table.From(0).Values.Length);
    }

    private sealed class Fragile(LocalController controller) : IUnitController
    {
        public void Step(InputFrame input, OutputFrame output) =>
            controller.Step((input.Digital & InputBits.EmergencyBrake) == 0 ? input : throw new InputException("It threw."), output);
    }
}
