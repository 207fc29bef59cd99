using System.Collections.Concurrent;
using System.Net.Sockets;
using Assortment.Server;
using Assortment.Server.Calls;
using Assortment.Server.Hosting;
using Assortment.Server.Memory;
using Assortment.Server.Scheduling;
using Grpc.Net.Client;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;

namespace Assortment.Service.Tests.Support;

/// <summary>The real server on Kestrel, with a client. An error in its log fails the test.</summary>
internal sealed class TestServer : IAsyncDisposable
{
    private readonly AssortmentServer server;
    private readonly ErrorLog log;

    private TestServer(AssortmentServer server, GatedSolver solver, ErrorLog log)
    {
        this.server = server;
        this.log = log;
        Solver = solver;
        Client = new AssortmentClient(server.Address);
        var handler = new SocketsHttpHandler { UseProxy = false };
        Channel = GrpcChannel.ForAddress(server.Address, new() { HttpHandler = handler, DisposeHttpClient = true });
    }

    public static ServerSettings Defaults { get; } = new() { SolverThreads = 2, ShutdownGraceSeconds = 0 };

    public string Address => server.Address;

    public GatedSolver Solver { get; }

    public AssortmentClient Client { get; }

    /// <summary>For calls that go around the SDK.</summary>
    public GrpcChannel Channel { get; }

    public AssortmentService.AssortmentServiceClient Stub => new(Channel);

    public int CallCount => server.Services.GetRequiredService<Admission>().CallCount;

    public int WaitingSolves => server.Services.GetRequiredService<SolveScheduler>().WaitingCount;

    public long ReservedBytes => server.Services.GetRequiredService<MemoryBudget>().ReservedBytes;

    public static async Task<TestServer> StartAsync(ServerSettings? settings = null)
    {
        var builder = HostBuilders.Embedded();
        var solver = new GatedSolver();
        var log = new ErrorLog();
        builder.Services.AddSingleton<ICategorySolver>(solver);
        builder.Logging.AddProvider(log);
        return new(await AssortmentServer.StartAsync(builder, settings ?? Defaults), solver, log);
    }

    /// <summary>A channel whose one connection the test can tamper with.</summary>
    public GrpcChannel ChannelOver(Socket socket, Func<Stream> open)
    {
        var handler = new SocketsHttpHandler
        {
            UseProxy = false,
            ConnectCallback = async (context, token) =>
            {
                await socket.ConnectAsync(context.DnsEndPoint, token);
                return open();
            },
        };
        return GrpcChannel.ForAddress(Address, new() { HttpHandler = handler, DisposeHttpClient = true });
    }

    public Task IdleAsync() =>
        Wait.UntilAsync(() => CallCount == 0 && WaitingSolves == 0 && Solver.Running == 0 && ReservedBytes == 0);

    public Task StopAsync() => server.DisposeAsync().AsTask();

    public async ValueTask DisposeAsync()
    {
        Client.Dispose();
        Channel.Dispose();
        await StopAsync().Soon();
        Assert.True(log.Errors.IsEmpty, string.Join(Environment.NewLine, log.Errors));
    }

    private sealed class ErrorLog : ILoggerProvider, ILogger
    {
        public ConcurrentQueue<string> Errors { get; } = new();

        public ILogger CreateLogger(string categoryName) => this;

        public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Error;

        public IDisposable? BeginScope<TState>(TState state)
            where TState : notnull => null;

        public void Log<TState>(
            LogLevel logLevel,
            EventId eventId,
            TState state,
            Exception? exception,
            Func<TState, Exception?, string> formatter)
        {
            if (IsEnabled(logLevel))
            {
                Errors.Enqueue($"{formatter(state, exception)} {exception}");
            }
        }

        public void Dispose()
        {
        }
    }
}
