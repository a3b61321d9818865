using System.Collections.Concurrent;
using PuppeteerSharp;

namespace LocoCtrl.Tests.Reporting;

/// <summary>One headless Chromium for a class of tests, found on PATH and started when it is first needed.</summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private static readonly string[] Flags =
        ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];

    private IBrowser _browser;

    /// <summary>Opens a file, waits until its plots are drawn, lets the test look, and fails on any script error or request.</summary>
    public async Task Visit(string file, Func<IPage, Task> look)
    {
        string address = new Uri(file).AbsoluteUri;
        Assert.Equal([address], await Open(() => address, "body[data-drawn]", look));
    }

    /// <summary>The same for any page, which is ready once it has this element.</summary>
    /// <param name="address">Asked for only when the browser is ready.</param>
    /// <returns>The address of every request that the page made.</returns>
    public async Task<string[]> Open(Func<string> address, string ready, Func<IPage, Task> look)
    {
        _browser ??= await Launch();
        await using IPage page = await _browser.NewPageAsync();
        var complaints = new ConcurrentQueue<string>();
        var requests = new ConcurrentQueue<string>();
        page.PageError += (_, error) => complaints.Enqueue(error.Message);
        page.Console += (_, console) => complaints.Enqueue(console.Message.Text);
        page.Request += (_, request) => requests.Enqueue(request.Request.Url);

        await page.GoToAsync(address());
        await page.WaitForSelectorAsync(ready);
        await look(page);

        Assert.Empty(complaints);
        return [.. requests];
    }

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => _browser?.DisposeAsync().AsTask() ?? Task.CompletedTask;

    private static Task<IBrowser> Launch()
    {
        string[] folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        string program = Names.SelectMany(name => folders.Select(folder => Path.Combine(folder, name))).FirstOrDefault(File.Exists);
        Skip.If(program is null && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("CI")), "There is no Chromium on PATH to open the report in.");
        Assert.True(program is not null, "CI is set, so the report must be opened in Chromium, and there is none on PATH.");
        return Puppeteer.LaunchAsync(new LaunchOptions
        {
            ExecutablePath = program,
            DefaultViewport = new ViewPortOptions { Width = 1366, Height = 768 },

            // Chromium will not start its sandbox as root.
            Args = Environment.IsPrivilegedProcess ? [.. Flags, "--no-sandbox"] : Flags,
        });
    }
}
