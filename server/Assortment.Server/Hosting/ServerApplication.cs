using Assortment.Server.Calls;
using Assortment.Server.Errors;
using Assortment.Server.Memory;
using Assortment.Server.Scheduling;
using Assortment.Server.Security;
using Assortment.Server.Telemetry;
using Assortment.Server.Uploads;
using Grpc.HealthCheck;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace Assortment.Server.Hosting;

/// <summary>The services, middleware and endpoints of every server, standalone or embedded.</summary>
internal static class ServerApplication
{
    public static WebApplication Build(WebApplicationBuilder builder, ServerSettings settings)
    {
        builder.WebHost.ConfigureKestrel(kestrel => ConfigureKestrel(kestrel, settings));
        AddServices(builder.Services, settings);

        var app = builder.Build();
        app.UseMiddleware<CallRecorder>();
        app.UseMiddleware<ShortMessages>();
        app.UseMiddleware<AccessCheck>();
        app.Use(LargeAnswers.AwaitSendingAsync);
        app.Use(Upload.HoldBack);
        app.MapGrpcService<AssortmentGrpcService>();
        app.MapGrpcService<HealthServiceImpl>().AllowAnonymous();
        app.MapGrpcReflectionService();
        return app;
    }

    private static void ConfigureKestrel(KestrelServerOptions kestrel, ServerSettings settings)
    {
        kestrel.AddServerHeader = false;
        kestrel.ConfigureEndpointDefaults(endpoint =>
        {
            endpoint.Protocols = HttpProtocols.Http2;
            endpoint.Use(LingeringClose.Wrap);
        });

        // The limit on a message takes its place.
        kestrel.Limits.MaxRequestBodySize = null;

        // Kestrel closes a slow reader's whole connection, and logs nothing. A stream's own limit must come first.
        kestrel.Limits.MinResponseDataRate = new(
            bytesPerSecond: 240, gracePeriod: TimeSpan.FromSeconds(settings.MaxReaderStallSeconds + 60));

        // Finds clients that vanished without closing their connection.
        kestrel.Limits.Http2.KeepAlivePingDelay = TimeSpan.FromSeconds(30);
    }

    private static void AddServices(IServiceCollection services, ServerSettings settings)
    {
        services.AddSingleton(settings);
        services.TryAddSingleton<ICategorySolver, ExactSolver>();
        services.TryAddSingleton(new AccessSettings());
        services.AddSingleton<SolveScheduler>();
        services.AddSingleton<BulkThreads>();
        services.TryAddSingleton<MemoryBudget>();
        services.AddSingleton<UploadReader>();
        services.AddSingleton<OpenCalls>();
        services.AddSingleton<Admission>();
        services.AddSingleton<CallInterceptor>();
        services.AddSingleton<AssortmentGrpcService>();
        services.AddSingleton<HealthServiceImpl>();
        services.AddSingleton(Gauges);
        services.AddHostedService<ServerLifecycle>();

        // ServerLifecycle keeps the time, so the host must not cut a long grace period short.
        services.Configure<HostOptions>(host => host.ShutdownTimeout = Timeout.InfiniteTimeSpan);

        services.AddGrpcReflection();
        services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = UploadReader.MaxStandardBytes;
            grpc.Interceptors.Add<CallInterceptor>();
        });
    }

    private static LoadGauges Gauges(IServiceProvider services)
    {
        var scheduler = services.GetRequiredService<SolveScheduler>();
        var admission = services.GetRequiredService<Admission>();
        return new(() => scheduler.WaitingCount, () => admission.CallCount);
    }
}
