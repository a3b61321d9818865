using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using LocoCtrl.Sim.Live;
using LocoCtrl.Sim.Pages;
using LocoCtrl.Sim.Results;
using LocoCtrl.Sim.Running;
using LocoCtrl.Sim.Scenarios;

namespace LocoCtrl.Cli.Live;

/// <summary>A live page while it is served: its files, and the documents that live.js asks for.</summary>
internal sealed class LivePage : IDisposable
{
    /// <summary>A page that is open asks several times in this, and so learns how the run ended.</summary>
    private static readonly TimeSpan TimeToSeeEnd = TimeSpan.FromSeconds(2);

    private readonly LiveFeed _feed;
    private readonly IDisposable _server;
    private volatile bool _endIsSeen;

    /// <param name="port">0 for any that is free.</param>
    public LivePage(LiveFeed feed, LiveRun? run, int port)
    {
        (_feed, Run) = (feed, run);
        AspNetCore.Load();
        (_server, Address) = Serve(port);
    }

    public string Address { get; }

    /// <summary>Null where there is nothing to drive.</summary>
    public LiveRun? Run { get; }

    /// <summary>Null for any other path.</summary>
    public static (Stream Content, string Type)? FileAt(string path) => path switch
    {
        "/" => (Own("live.html"), "text/html"),
        "/live.js" => (Own("live.js"), "text/javascript"),
        "/live.css" => (Own("live.css"), "text/css"),
        "/plotly.js" => (Page.Resource("plotly.js"), "text/javascript"),
        "/page.css" => (Page.Resource("page.css"), "text/css"),
        _ => null,
    };

    /// <summary>What has come since a reader last asked.</summary>
    /// <param name="table">The number of the table that it has. Where that is not the present one, it gets the columns and all the rows.</param>
    public byte[] State(long table, long firstRow, long firstEvent)
    {
        // The ending is read first, so that it never comes without the last rows.
        string? ending = _feed.Ending;
        LiveFeed.Numbered? present = _feed.Table;
        var (values, nextRow) = present?.Rows.From(present.Number == table ? firstRow : 0) ?? ([], 0);
        _feed.IsWatched = true;
        _endIsSeen |= ending is not null;
        return JsonSerializer.SerializeToUtf8Bytes(
            new
            {
                _feed.Title,
                Table = present is null || present.Number == table ? null : Describe(present),
                Rows = MemoryMarshal.AsBytes<float>(values).ToArray(),
                NextRow = nextRow,
                Events = _feed.Events.Where(each => each.Number >= firstEvent),
                Ending = ending,
            },
            JsonText.Compact);
    }

    public void Dispose()
    {
        _feed.End("The command has ended. Its terminal says why.");
        SpinWait.SpinUntil(() => _endIsSeen || !_feed.IsWatched, TimeToSeeEnd);
        _server.Dispose();
    }

    private static Stream Own(string name) => typeof(LivePage).Assembly.GetManifestResourceStream($"live/{name}")!;

    /// <summary>Only the faults that could have an effect on this train are offered.</summary>
    private static object ControlsOf(Scenario scenario) => new
    {
        Rails = Enum.GetValues<RailCondition>(),
        Faults = Enum.GetValues<FaultKind>()
            .Where(kind => Enumerable.Range(0, scenario.Units.Count).Any(unit => FaultKinds.CanAct(kind, scenario, unit)))
            .Select(kind => new { Kind = kind, IsOfAnAxle = FaultKinds.IsOfAnAxle(kind), Size = FaultKinds.Size(kind) }),
        HasStopAhead = scenario.Units.Any(unit => unit is { Store: not null, Engine: not null }),
    };

    /// <summary>Apart from the constructor, since even to compile it needs ASP.NET Core.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private (IDisposable, string) Serve(int port) => LiveServer.Start(this, port);

    private object Describe(LiveFeed.Numbered table) => new
    {
        table.Number,
        LiveTable.WindowS,
        Columns = table.Rows.Columns.Select(column => new { column.Name, column.Family, column.Decimals, column.Description }),
        table.Rows.FigureCount,
        table.Rows.UnitOfAxle,
        Colours = Enumerable.Range(0, Palette.Count).Select(Palette.Nth),
        Diagnostics.FaultNames,
        Controls = Run is null ? null : ControlsOf(Run.Scenario),
    };
}
