using System.Collections.Concurrent;
using System.Net;
using Assortment.Server;
using Assortment.Server.Hosting;
using Assortment.Server.Scheduling;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Server.Kestrel.Transport.Sockets;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Assortment.Service.Tests.Support;

/// <summary>
/// The standalone server in this process. Whatever address it asks for, it gets a free loopback port instead, so a
/// test can name any address and still never listen beyond loopback.
/// </summary>
internal sealed class ConfiguredServer : IAsyncDisposable, ILoggerProvider, ILogger
{
    private readonly ConcurrentQueue<string> log = new();
    private readonly List<int> ports = [];
    private AssortmentServer? server;

    public ConfiguredServer(params string[] args)
    {
        // Blank, so that the machine's own environment has no say.
        string[] ambient = ["urls", "http_ports", "https_ports", "OTEL_EXPORTER_OTLP_ENDPOINT",
            "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT", "OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"];
        Builder = HostBuilders.Standalone([.. ambient.Select(key => $"--{key}="), .. args]);
        Builder.Logging.ClearProviders().AddProvider(this);
        Builder.Services.Configure<SocketTransportOptions>(sockets => sockets.CreateBoundListenSocket = asked =>
        {
            var socket = SocketTransportOptions.CreateDefaultBoundListenSocket(new IPEndPoint(IPAddress.Loopback, 0));
            Asked.Add(asked);
            ports.Add(((IPEndPoint)socket.LocalEndPoint!).Port);
            return socket;
        });
    }

    public WebApplicationBuilder Builder { get; }

    /// <summary>What Kestrel would have bound, in order.</summary>
    public List<EndPoint> Asked { get; } = [];

    /// <summary>As the log's providers get them.</summary>
    public ConcurrentQueue<Exception> Exceptions { get; } = new();

    public string Log => string.Join('\n', log);

    /// <summary>Where the endpoint that asked for <paramref name="port"/> really listens.</summary>
    public string Address(string scheme = "http", int? port = null) =>
        $"{scheme}://127.0.0.1:{ports[Asked.FindIndex(asked => port is null || ((IPEndPoint)asked).Port == port)]}";

    public async Task<ConfiguredServer> StartAsync(ICategorySolver? solver = null)
    {
        Builder.Services.AddSingleton(solver ?? new ExactSolver());
        server = await AssortmentServer.StartAsync(Builder, HostBuilders.ReadSettings(Builder.Configuration));
        return this;
    }

    public ValueTask DisposeAsync() => server?.DisposeAsync() ?? default;

    ILogger ILoggerProvider.CreateLogger(string categoryName) => this;

    bool ILogger.IsEnabled(LogLevel logLevel) => true;

    IDisposable? ILogger.BeginScope<TState>(TState state) => null;

    void ILogger.Log<TState>(
        LogLevel logLevel,
        EventId eventId,
        TState state,
        Exception? exception,
        Func<TState, Exception?, string> formatter)
    {
        if (exception is not null)
        {
            Exceptions.Enqueue(exception);
        }

        var fields = state as IEnumerable<KeyValuePair<string, object?>> ?? [];
        log.Enqueue($"{logLevel}: {formatter(state, exception)} {exception} {string.Join(' ', fields)}");
    }

    void IDisposable.Dispose()
    {
    }
}
