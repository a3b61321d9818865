using LocoCtrl.Cli.Live;
using LocoCtrl.Sim.Budget;
using LocoCtrl.Sim.Hil;
using LocoCtrl.Sim.Live;
using LocoCtrl.Sim.Recording;
using LocoCtrl.Tests.Commands;
using LocoCtrl.Tests.Link;
using LocoCtrl.Tests.Live;
using PuppeteerSharp;
using PuppeteerSharp.Input;

namespace LocoCtrl.Tests.Reporting;

public class BrowserTests(Chromium chromium) : CommandTest, IClassFixture<Chromium>
{
    private const string Markup = "</script><img src=x onerror=alert(1)><a href=x>&amp;";
    private const string AllPlots = "[...document.querySelectorAll('.plot')]";

    [SkippableFact]
    public Task The_default_report_shows_the_gain_at_once_and_its_plots_zoom_together()
    {
        ToolRun.Of("run", "--set", "duration_s=10", "--set", "expect=null", "--out", Out).Exits(0);
        return chromium.Visit(In("out", "report.html"), async page =>
        {
            await AssertEveryPlotIsDrawn(page, atLeast: 8);
            Assert.Equal(["This run", "Per axle, threshold control", "Group drive, adaptive control", "Group drive, threshold control"], await Legend(page, "Train speed"));
            Assert.Contains("Reference", await Legend(page, "Speeds"));
            Assert.Contains("slip", await Legend(page, "Cut reasons"));
            BoundingBox first = await (await page.QuerySelectorAsync(".nsewdrag")).BoundingBoxAsync();
            Assert.InRange(first.Y + first.Height, 0, page.Viewport.Height);

            decimal middle = first.Y + (first.Height / 2);
            await page.Mouse.MoveAsync(first.X + (first.Width * 0.2m), middle);
            await page.Mouse.DownAsync();
            await page.Mouse.MoveAsync(first.X + (first.Width * 0.6m), middle, new MoveOptions { Steps = 3 });
            await page.Mouse.UpAsync();
            await WaitUntilAllShow(page, fromS: 2, toS: 6);
            await page.WaitForFunctionAsync($"() => {AllPlots}.find(plot => plot.layout.xaxis.title.text === 'Slip, m/s').data.every(path => Math.abs(path.x.length - 200) < 20)");

            await page.EvaluateExpressionAsync("document.querySelector('[data-title=Autoscale]').click()");
            await WaitUntilAllShow(page, fromS: 0, toS: 10);
        });
    }

    [SkippableFact]
    public Task A_train_of_several_units_shows_one_at_a_time_with_its_line_and_faults()
    {
        string scenario = Write("train.yaml", $$"""
            description: '{{Markup}}'
            vehicle: chme3
            units: 2
            track: { length_m: 60, speed_limit_kmh: 40 }
            start_speed_kmh: 20
            driver: fastest
            faults: [{ at_s: 1, kind: speed-sensor-dead, axle: 9 }]
            variants: [{ name: '{{Markup}}', set: [seed=2] }]
            """);
        ToolRun.Of("run", scenario, "--out", Out).Exits(0);
        return chromium.Visit(In("out", "report.html"), async page =>
        {
            await AssertEveryPlotIsDrawn(page, atLeast: 12);
            Assert.Equal(["This run", Markup, "Limit"], await Legend(page, "Speed along the line"));
            Assert.Equal(["speed-sensor-dead"], await Legend(page, "Faults"));
            Assert.Equal(Markup, await page.EvaluateExpressionAsync<string>("document.querySelector('header p').textContent"));
            Assert.Null(await page.QuerySelectorAsync("img, .legend a"));
            Assert.Equal("Axle 1", (await Legend(page, "Axle loads"))[0]);

            await page.ClickAsync(".groups button:last-child");
            await page.SelectAsync(".choices select", "axleN_peak_force_n");
            await page.SelectAsync(".choices select:last-of-type", "lever");

            Assert.Equal(Enumerable.Range(7, 6).Select(axle => $"Axle {axle}"), await Legend(page, "Axle loads"));
            Assert.Equal(Enumerable.Range(7, 6).Select(axle => $"axle{axle}_peak_force_n").Prepend("lever"), await Legend(page, "Any column"));
        });
    }

    [SkippableFact]
    public Task A_replay_lays_the_changed_commands_over_the_recorded_ones()
    {
        ToolRun.Of("run", Write("start.yaml", ShortStart), "--out", Out).Exits(0);
        ToolRun.Of("replay", In("out", "inputs.rec"), "--set", "controller.slip=off", "--plot", "axle1_wanted_n,axle1_limit_n", "--out", In("replay")).Exits(1);
        return chromium.Visit(In("replay", "report.html"), async page =>
        {
            await AssertEveryPlotIsDrawn(page, atLeast: 12);
            Assert.Equal(["axle1_wanted_n", "axle1_limit_n"], await Legend(page, "axle1_wanted_n, axle1_limit_n"));
            double[] lastKn = await page.EvaluateExpressionAsync<double[]>($"{AllPlots}[1].data.filter(line => line.name === 'Axle 1').map(line => line.y.at(-1))");
            Assert.True(lastKn is [var replayed, var recorded] && replayed > 1.5 * recorded, string.Join(", ", lastKn));
        });
    }

    [SkippableFact]
    public async Task A_run_is_watched_and_driven_from_its_live_page_and_repeats_from_what_was_saved()
    {
        LiveTool tool = null;
        try
        {
            string[] requests = await chromium.Open(() => (tool = new LiveTool("run", Write("start.yaml", ShortStart), "--set", "duration_s=600", "--out", Out)).Address, ".js-line", async page =>
            {
                Task Shows(string id, string words) => page.WaitForFunctionAsync("(id, words) => document.getElementById(id).textContent.includes(words)", id, words);

                await page.FocusAsync("#lever");
                await page.Keyboard.PressAsync("PageDown");
                await page.SelectAsync("#rail select", "leaves");
                await page.ClickAsync("#rail button");
                await page.SelectAsync("#fault [name=kind]", "current-sensor-out-of-range");
                await page.SelectAsync("#fault [name=axle]", "3");
                await page.ClickAsync("#fault button");
                await Shows("cards", "Axle 3 current-sensor-out-of-range");
                await Shows("events", "the rail is leaves");
                await page.ClickAsync("#stop");
                await page.WaitForSelectorAsync("body[data-ended]");
                await Shows("status", "The run was stopped");
                await AssertEveryPlotIsDrawn(page, atLeast: 6);
                Assert.Equal(80, await page.EvaluateExpressionAsync<double>($"{AllPlots}[3].data[0].y.at(-1)"), 0.01);
            });

            Assert.All(requests.Where(request => !request.StartsWith("data:", StringComparison.Ordinal)), request => Assert.StartsWith(tool.Address, request));
            tool.Wait().Exits(0);
            LiveTool.AssertRepeats(Out, In("again"));
        }
        finally
        {
            tool?.Dispose();
        }
    }

    [SkippableTheory]
    [InlineData("compare.html", "compare", "--vary", "controller.slip=adaptive,off")]
    [InlineData("sweep.html", "sweep", "--grid", "controller.slip=adaptive,off", "--grid", "rail.peak_adhesion=0.1,0.2")]
    public Task The_other_pages_draw_too(string file, params string[] command)
    {
        ToolRun.Of([.. command, Write("start.yaml", ShortStart), "--out", Out]).Exits(0);
        return chromium.Visit(In("out", file), page => AssertEveryPlotIsDrawn(page, atLeast: 4));
    }

    [SkippableFact]
    public async Task A_monitored_boards_page_has_its_plots_faults_and_link_and_no_controls()
    {
        var bytes = new Queue<byte>(MonitorTests.Stream(0, "faults=[{at_s: 1, kind: lever-broken}]").SelectMany(frame => frame));
        var feed = new LiveFeed(Markup);
        using var recording = new RecordingWriter(Stream.Null);
        var view = new BoardView(TextWriter.Null);
        var monitor = new BoardMonitor(new DirectLine(bytes, []), new ManualClock(), recording, view);
        LiveBoard.Show(monitor, view, feed);
        using var served = new LivePage(feed, run: null, port: 0);

        await chromium.Open(() => served.Address, "#status", async page =>
        {
            Assert.True(SpinWait.SpinUntil(() => feed.IsWatched, TimeSpan.FromSeconds(30)));
            while (bytes.Count > 0)
            {
                monitor.Poll();
            }

            feed.End("Over.");
            await page.WaitForSelectorAsync("body[data-ended]");
            await AssertEveryPlotIsDrawn(page, atLeast: 6);
            string shown = await page.EvaluateExpressionAsync<string>("document.body.innerText");
            Assert.All([Markup, "Unit 1 lever-broken", "The board has started.", "differing_steps\t0"], words => Assert.Contains(words, shown));
            Assert.DoesNotContain("Emergency brake", shown);
        });
    }

    private static async Task AssertEveryPlotIsDrawn(IPage page, int atLeast)
    {
        int[] marks = await page.EvaluateExpressionAsync<int[]>($"{AllPlots}.map(plot => plot.querySelectorAll('.trace .js-line[d], .trace .point').length)");
        Assert.InRange(marks.Length, atLeast, int.MaxValue);
        Assert.DoesNotContain(0, marks);
    }

    private static Task<IJSHandle> WaitUntilAllShow(IPage page, double fromS, double toS) => page.WaitForFunctionAsync(
        $"(from, to) => {AllPlots}.filter(plot => plot.layout.xaxis.title.text === 'Time, s').map(plot => plot.layout.xaxis.range).every(([low, high]) => Math.abs(low - from) < 0.2 && Math.abs(high - to) < 0.2)", fromS, toS);

    private static Task<string[]> Legend(IPage page, string title) => page.EvaluateFunctionAsync<string[]>(
        """
        title => [...[...document.querySelectorAll('figure')].find(figure => figure.querySelector('b').textContent === title)
            .querySelectorAll('.legendtext')].map(entry => entry.textContent)
        """,
        title);
}
