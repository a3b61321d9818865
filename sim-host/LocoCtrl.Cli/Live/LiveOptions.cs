using System.CommandLine;
using System.Net;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Sim.Input;
using LocoCtrl.Sim.Live;

namespace LocoCtrl.Cli.Live;

/// <summary>The options of a command that can serve a live page.</summary>
internal sealed class LiveOptions(string description)
{
    public Option<bool> Live { get; } = new("--live") { Description = description };

    public Option<int?> Port { get; } = CommonOptions.Whole("--live-port", "The port of the live page. Default: any that is free.", 1, IPEndPoint.MaxPort);

    public bool IsOn(Invocation call) => call.Get(Live) || (call.Get(Port) is null ? false : throw new InputException("--live-port has no effect without --live."));

    /// <param name="run">Takes what a person does on the page. With none, the page only shows.</param>
    public LivePage Serve(Invocation call, LiveFeed feed, LiveRun? run = null, string remark = "")
    {
        var page = new LivePage(feed, run, call.Get(Port) ?? 0);
        call.Text.WriteLine($"Live page: {page.Address} {remark}".TrimEnd());
        return page;
    }
}
