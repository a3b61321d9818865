using LocoCtrl.Tests.Commands;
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
            Assert.Equal(["This run", "Per axle, threshold control", "Equal feed, adaptive control", "Equal feed, threshold control"], await Legend(page, "Train speed"));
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

            Assert.Equal(Enumerable.Range(7, 6).Select(axle => $"Axle {axle}"), await Legend(page, "Axle loads"));
        });
    }

    [SkippableTheory]
    [InlineData("compare.html", "compare", "--vary", "controller.slip=adaptive,off")]
    [InlineData("sweep.html", "sweep", "--grid", "controller.slip=adaptive,off", "--grid", "rail.peak_adhesion=0.1,0.2")]
    public Task The_other_pages_draw_too(string file, params string[] command)
    {
        ToolRun.Of([.. command, Write("start.yaml", ShortStart), "--out", Out]).Exits(0);
        return chromium.Visit(In("out", file), page => AssertEveryPlotIsDrawn(page, atLeast: 4));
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
