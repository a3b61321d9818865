using System.Net;
using System.Net.Sockets;
using LocoCtrl.Sim.Input;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace LocoCtrl.Cli.Live;

/// <summary>
/// Serves a live page on the loopback address. It is Kestrel with no host around it, so that no setting of the environment
/// can add another address, and Ctrl-C stays the command's.
/// </summary>
internal sealed class LiveServer(LivePage page) : IHttpApplication<HttpContext>
{
    // Plotly writes styles into the page. No other page may frame this one, where a click could be stolen.
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src data: blob:; connect-src 'self'; frame-ancestors 'none'";

    private const int MostActionBytes = 4096;

    private static readonly TimeSpan TimeToFinishAnswers = TimeSpan.FromSeconds(1);

    /// <exception cref="InputException">The port cannot be had.</exception>
    public static (IDisposable Server, string Address) Start(LivePage page, int port)
    {
        var options = new KestrelServerOptions { AddServerHeader = false };
        options.Limits.MaxRequestBodySize = MostActionBytes;
        options.Listen(IPAddress.Loopback, port);
        var sockets = new SocketTransportFactory(Options.Create(new SocketTransportOptions()), NullLoggerFactory.Instance);
        var server = new KestrelServer(Options.Create(options), sockets, NullLoggerFactory.Instance);
        try
        {
            server.StartAsync(new LiveServer(page), CancellationToken.None).GetAwaiter().GetResult();
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            server.Dispose();
            throw new InputException($"The live page cannot be served on port {port}: {failure.GetBaseException().Message}. Choose another --live-port.", failure);
        }

        return (new Running(server), $"{server.Features.GetRequiredFeature<IServerAddressesFeature>().Addresses.Single()}/");
    }

    public HttpContext CreateContext(IFeatureCollection contextFeatures) => new DefaultHttpContext(contextFeatures);

    public void DisposeContext(HttpContext context, Exception? exception)
    {
        // A context holds nothing of its own.
    }

    public Task ProcessRequestAsync(HttpContext context)
    {
        (HttpRequest request, HttpResponse response) = (context.Request, context.Response);
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        return !IsOwn(request) ? Refuse(response, StatusCodes.Status403Forbidden, "Only this PC's own live page is answered.")
            : (request.Method, request.Path.Value ?? "") switch
            {
                ("GET", "/state") => SendState(request.Query, response),
                ("GET", var path) when LivePage.FileAt(path) is var (content, type) => SendFile(content, type, response),
                ("POST", "/action") when page.Run is not null => TakeAction(request, response),
                _ => Refuse(response, StatusCodes.Status404NotFound, "There is no such thing here."),
            };
    }

    /// <summary>
    /// Any site that the user has open can send requests to this port. Its own name in Host gives away one that has had that name
    /// point here, and the other two headers give away the rest. The port is left free, for a tunnel.
    /// </summary>
    private static bool IsOwn(HttpRequest request) =>
        request.Host.Host is "127.0.0.1" or "localhost"
        && request.Headers.Origin.All(origin => origin == $"http://{request.Host}")
        && request.Headers["Sec-Fetch-Site"].All(site => site is "same-origin" or "none");

    private static Task Refuse(HttpResponse response, int status, string reason)
    {
        (response.StatusCode, response.ContentType) = (status, "text/plain; charset=utf-8");
        return response.WriteAsync(reason);
    }

    private static async Task SendFile(Stream content, string type, HttpResponse response)
    {
        await using (content)
        {
            response.ContentType = $"{type}; charset=utf-8";
            await content.CopyToAsync(response.Body);
        }
    }

    private async Task SendState(IQueryCollection query, HttpResponse response)
    {
        long Number(string name) => long.TryParse(query[name], out long number) ? number : 0;

        response.ContentType = "application/json";
        await response.Body.WriteAsync(page.State(Number("table"), Number("row"), Number("event")));
    }

    private async Task TakeAction(HttpRequest request, HttpResponse response)
    {
        // No form, and no script of another origin, can send this type unasked.
        if (!request.HasJsonContentType())
        {
            await Refuse(response, StatusCodes.Status415UnsupportedMediaType, "An action is sent as application/json.");
            return;
        }

        try
        {
            using var body = new StreamReader(request.Body);
            page.Run!.Take(await body.ReadToEndAsync());
            response.StatusCode = StatusCodes.Status204NoContent;
        }
        catch (InputException refusal)
        {
            await Refuse(response, StatusCodes.Status400BadRequest, refusal.Message);
        }
    }

    private sealed class Running(KestrelServer server) : IDisposable
    {
        public void Dispose()
        {
            using var patience = new CancellationTokenSource(TimeToFinishAnswers);
            server.StopAsync(patience.Token).GetAwaiter().GetResult();
            server.Dispose();
        }
    }
}
