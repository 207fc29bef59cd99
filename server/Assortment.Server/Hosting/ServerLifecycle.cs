using Assortment.Server.Calls;
using Assortment.Server.Scheduling;
using Assortment.V1;
using Grpc.HealthCheck;
using Microsoft.AspNetCore.Hosting.Server;
using static Grpc.Health.V1.HealthCheckResponse.Types;

namespace Assortment.Server.Hosting;

/// <summary>
/// Keeps the health status, and shuts down in order. The port stays open through the grace period, so that a load
/// balancer can still read that the server is not serving.
/// </summary>
internal sealed partial class ServerLifecycle(
    HealthServiceImpl health,
    OpenCalls calls,
    SolveScheduler scheduler,
    IServer kestrel,
    ServerSettings settings,
    ILogger<ServerLifecycle> logger) : IHostedLifecycleService
{
    /// <summary>Serves for as long as the port is open, so that a probe does not kill a draining server.</summary>
    private const string LivenessService = "liveness";

    public Task StartingAsync(CancellationToken cancellationToken)
    {
        health.SetStatus(LivenessService, ServingStatus.Serving);
        SetHealth(ServingStatus.Serving);
        return Task.CompletedTask;
    }

    public async Task StoppingAsync(CancellationToken cancellationToken)
    {
        // In this order, whoever has seen the new health is refused.
        var drained = calls.CloseAsync();
        SetHealth(ServingStatus.NotServing);
        await drained.WaitAtMostAsync(TimeSpan.FromSeconds(settings.ShutdownGraceSeconds), cancellationToken);
        if (!drained.IsCompleted)
        {
            LogEndingCalls(calls.Count);
            await Task.WhenAll(calls.EndAllAsync(), scheduler.AbandonAllAsync());
            await drained.WaitAtMostAsync(settings.WindDown, cancellationToken);
        }

        // Health watchers and stalled readers never leave by themselves.
        using var patience = new CancellationTokenSource(settings.WindDown);
        await kestrel.StopAsync(patience.Token);
    }

    public Task StartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    private void SetHealth(ServingStatus status)
    {
        health.SetStatus("", status);
        health.SetStatus(AssortmentService.Descriptor.FullName, status);
    }

    [LoggerMessage(LogLevel.Warning, "The grace period is over; ending {CallCount} calls.")]
    private partial void LogEndingCalls(int callCount);
}
