using Grpc.Health.V1;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Diagnostics.Metrics;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Assortment.Server.Telemetry;

/// <summary>Sends traces and metrics to a collector. Without an endpoint, OpenTelemetry is never loaded.</summary>
internal static class OtlpExport
{
    public static void AddIfConfigured(IServiceCollection services, IConfiguration configuration)
    {
        var (sendsTraces, sendsMetrics) = (IsOn(configuration, "TRACES"), IsOn(configuration, "METRICS"));
        if (sendsTraces || sendsMetrics)
        {
            Exporters.Add(services, sendsTraces, sendsMetrics);
        }
    }

    private static bool IsOn(IConfiguration configuration, string signal)
    {
        var hasCommonEndpoint = HasUrl(configuration, "OTEL_EXPORTER_OTLP_ENDPOINT");
        var hasOwnEndpoint = HasUrl(configuration, $"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT");
        return (hasCommonEndpoint || hasOwnEndpoint)
            && !"none".Equals(configuration[$"OTEL_{signal}_EXPORTER"]?.Trim(), StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>The exporter would pass over a bad address, and send to its default one.</summary>
    private static bool HasUrl(IConfiguration configuration, string key) => configuration[key] switch
    {
        null or "" => false,
        var text when Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https" => true,
        _ => throw new InvalidOperationException($"{key} must be a URL that starts with http:// or https://."),
    };

    /// <summary>A class apart, so that compiling its caller loads none of these types.</summary>
    private static class Exporters
    {
        private static readonly PathString HealthPath = $"/{Health.Descriptor.FullName}";

        /// <summary>
        /// Only <c>UseOtlpExporter</c> reads the variables for one signal, and it exports all three. So logs are
        /// filtered out, and a signal that is off loses its provider.
        /// </summary>
        public static void Add(IServiceCollection services, bool sendsTraces, bool sendsMetrics)
        {
            var telemetry = services.AddOpenTelemetry().ConfigureResource(Describe);
            telemetry.UseOtlpExporter();
            services.AddLogging(logging => logging.AddFilter<OpenTelemetryLoggerProvider>(null, LogLevel.None));
            telemetry.WithTracing(tracing => tracing
                .AddAspNetCoreInstrumentation(calls =>
                    calls.Filter = call => !call.Request.Path.StartsWithSegments(HealthPath))
                .AddSource(Instruments.Name));
            telemetry.WithMetrics(metrics => metrics
                .AddMeter(Instruments.Name, "System.Runtime")
                .AddInstrumentation<LoadGauges>());
            if (!sendsTraces)
            {
                services.RemoveAll<TracerProvider>();
            }

            if (!sendsMetrics)
            {
                services.RemoveAll<MeterProvider>().AddMetrics(metrics => metrics.ClearListeners());
            }
        }

        // The detector comes last, so that OTEL_SERVICE_NAME wins.
        private static void Describe(ResourceBuilder resource) => resource
            .AddService("assortment", serviceVersion: typeof(OtlpExport).Assembly.GetName().Version?.ToString(3),
                serviceInstanceId: $"{Environment.MachineName}:{Environment.ProcessId}")
            .AddEnvironmentVariableDetector();
    }
}
