using System.Net;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using LocoCtrl.Cli;
using LocoCtrl.Cli.Shell;
using LocoCtrl.Tests.Link;

namespace LocoCtrl.Tests.Live;

/// <summary>A command with `--live` in the background, and a client for the page that it has started.</summary>
internal sealed partial class LiveTool : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    private readonly Background _command;
    private readonly Transcript _text = new();
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private (int Number, string[] Names) _table = (0, []);
    private Dictionary<string, float> _latest = [];
    private long _nextRow;

    public LiveTool(params string[] args)
    {
        _command = new Background(cancel => new ToolRun((int)Tool.Run([.. args, "--live"], new Terminal(_text, _text), cancel), _text.ToString(), ""));
        Assert.True(SpinWait.SpinUntil(() => Served().IsMatch(_text.ToString()), Patience), _text.ToString());
        Address = Served().Match(_text.ToString()).Groups[1].Value;
    }

    public string Address { get; }

    /// <summary>The scenario that a live run saved gives the same trace and recording, and has no key that cannot act.</summary>
    public static void AssertRepeats(string folder, string again)
    {
        Assert.DoesNotContain("no effect", ToolRun.Of("run", Path.Combine(folder, "live.yaml"), "--out", again).Exits(0).Error);
        Assert.All(["trace.csv", "inputs.rec"], name => Assert.Equal(File.ReadAllBytes(Path.Combine(folder, name)), File.ReadAllBytes(Path.Combine(again, name))));
    }

    public (HttpStatusCode Status, string Body) Ask(string path, string json = null, Action<HttpRequestMessage> change = null)
    {
        using var request = new HttpRequestMessage(json is null ? HttpMethod.Get : HttpMethod.Post, Address + path);
        request.Content = json is null ? null : new StringContent(json, Encoding.UTF8, "application/json");
        change?.Invoke(request);
        using HttpResponseMessage answer = _client.Send(request);
        using var body = new StreamReader(answer.Content.ReadAsStream());
        return (answer.StatusCode, body.ReadToEnd());
    }

    public void Do(string json) => Assert.Equal((HttpStatusCode.NoContent, ""), Ask("action", json));

    /// <summary>Waits until a column's latest value is as wanted.</summary>
    /// <returns>The latest value of every column.</returns>
    public Dictionary<string, float> Until(string column, Func<float, bool> isWanted)
    {
        for (DateTime limit = DateTime.UtcNow + Patience; DateTime.UtcNow < limit; Thread.Sleep(100))
        {
            JsonElement state = JsonSerializer.Deserialize<JsonElement>(Ask($"state?table={_table.Number}&row={_nextRow}").Body);
            if (state.GetProperty("table") is { ValueKind: JsonValueKind.Object } table)
            {
                _table = (table.GetProperty("number").GetInt32(), [.. table.GetProperty("columns").EnumerateArray().Select(each => each.GetProperty("name").GetString())]);
            }

            _nextRow = state.GetProperty("next_row").GetInt64();
            if (state.GetProperty("rows").GetBytesFromBase64() is { Length: > 0 } rows)
            {
                _latest = _table.Names.Zip(MemoryMarshal.Cast<byte, float>(rows)[^_table.Names.Length..].ToArray()).ToDictionary();
            }

            if (_latest.TryGetValue(column, out float value) && isWanted(value))
            {
                return _latest;
            }
        }

        throw new TimeoutException($"{column} never came to be as wanted.\n{_text}");
    }

    public ToolRun Wait() => _command.Wait();

    /// <summary>As Ctrl-C does.</summary>
    public ToolRun Stop() => _command.Stop();

    public void Dispose()
    {
        _command.Dispose();
        _client.Dispose();
        _text.Dispose();
    }

    [GeneratedRegex(@"Live page: (\S+)\s")]
    private static partial Regex Served();

    /// <summary>Can be read while it is written.</summary>
    private sealed class Transcript : TextWriter
    {
        private readonly StringBuilder _letters = new();

        public override Encoding Encoding => Encoding.UTF8;

        public override void Write(char value)
        {
            lock (_letters)
            {
                _letters.Append(value);
            }
        }

        public override string ToString()
        {
            lock (_letters)
            {
                return _letters.ToString();
            }
        }
    }
}
