using System.ComponentModel.DataAnnotations;
using System.Net.Sockets;
using Assortment.Server.Hosting;
using Assortment.Server.Memory;

namespace Assortment.Server;

/// <summary>Runs the service: as a process's main job, or inside a program that calls it.</summary>
public sealed class AssortmentServer : IAsyncDisposable
{
    private readonly WebApplication app;
    private Task? stopped;

    private AssortmentServer(WebApplication app)
    {
        this.app = app;
        Address = app.Urls.First();
    }

    /// <summary>Where it listens, such as <c>http://127.0.0.1:41873</c>.</summary>
    public string Address { get; }

    internal IServiceProvider Services => app.Services;

    /// <summary>
    /// Serves until SIGTERM, Ctrl-C or cancellation, with settings from the arguments and the environment.
    /// </summary>
    /// <returns>The exit code: 0, or 1 if the server could not start, with the reason on standard error.</returns>
    public static async Task<int> RunAsync(string[] args, CancellationToken cancellationToken = default)
    {
        if (CommandLine.AsksForHelp(args))
        {
            await Console.Out.WriteLineAsync(CommandLine.Help);
            return 0;
        }

        // By default .NET unpacks a request that is cut short as far as it goes, which can drop its last fields.
        AppContext.SetSwitch("System.IO.Compression.UseStrictValidation", true);

        AssortmentServer server;
        try
        {
            var builder = HostBuilders.Standalone(args);
            var settings = HostBuilders.ReadSettings(builder.Configuration);
            ProcessMemory.LimitHeapTo(settings.MemoryBudgetMegabytes * MemoryBudget.Megabyte);
            if (settings.WarmUp)
            {
                // First, so that tracing starts after it.
                builder.Services.Insert(0, ServiceDescriptor.Singleton<IHostedService, WarmUp>());
            }

            server = await StartAsync(builder, settings, cancellationToken);
        }
        catch (OperationCanceledException)
        {
            // Told to stop while it was starting.
            return 0;
        }
        catch (Exception failure) when (failure is ValidationException or InvalidOperationException or FormatException
            or IOException or InvalidDataException or SocketException or ArgumentException
            or UnauthorizedAccessException or NotSupportedException or HttpRequestException)
        {
            await Console.Error.WriteLineAsync($"The server cannot start. {Reasons(failure).ReplaceLineEndings(" ")}");
            return 1;
        }

        await using (server.app)
        {
            await server.app.WaitForShutdownAsync(cancellationToken);
            return 0;
        }
    }

    /// <summary>
    /// Starts a private server on a free loopback port. It logs nothing, reads no file or environment variable, and
    /// leaves signals to its host. By default, disposing it ends running calls at once.
    /// </summary>
    public static Task<AssortmentServer> StartEmbeddedAsync(
        ServerSettings? settings = null, CancellationToken cancellationToken = default)
    {
        settings?.Validate();
        settings ??= new() { ShutdownGraceSeconds = 0 };
        return StartAsync(HostBuilders.Embedded(), settings, cancellationToken);
    }

    /// <summary>Stops the server, after the grace period if calls are still running.</summary>
    public ValueTask DisposeAsync() => new(stopped ??= StopAsync());

    /// <summary>Services already in the builder replace the server's own.</summary>
    internal static async Task<AssortmentServer> StartAsync(
        WebApplicationBuilder builder, ServerSettings settings, CancellationToken cancellationToken = default)
    {
        var app = ServerApplication.Build(builder, settings);
        try
        {
            await app.StartAsync(cancellationToken);
            return new(app);
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    private async Task StopAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    private static string Reasons(Exception failure) =>
        failure.InnerException is { } cause ? $"{failure.Message} {cause.GetBaseException().Message}" : failure.Message;
}
