using Grpc.Health.V1;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Assortment.Server.Telemetry;

/// <summary>Sends traces and metrics to a collector. Without an endpoint, OpenTelemetry is never loaded.</summary>
internal static class OtlpExport
{
    public static void AddIfConfigured(IServiceCollection services, IConfiguration configuration)
    {
        var common = Endpoint(configuration, "OTEL_EXPORTER_OTLP_ENDPOINT");
        var traces = Endpoint(configuration, "OTEL_EXPORTER_OTLP_TRACES_ENDPOINT");
        var metrics = Endpoint(configuration, "OTEL_EXPORTER_OTLP_METRICS_ENDPOINT");
        if ((traces ?? common) is not null)
        {
            Exporters.AddTraces(services, traces);
        }

        if ((metrics ?? common) is not null)
        {
            Exporters.AddMetrics(services, metrics);
        }
    }

    /// <summary>The exporter would pass over a bad address, and send to its default one.</summary>
    private static Uri? Endpoint(IConfiguration configuration, string key) => configuration[key] switch
    {
        null or "" => null,
        var text when Uri.TryCreate(text, UriKind.Absolute, out var uri) && uri.Scheme is "http" or "https" => uri,
        _ => throw new InvalidOperationException($"{key} must be a URL that starts with http:// or https://."),
    };

    /// <summary>A class apart, so that compiling its caller loads none of these types.</summary>
    private static class Exporters
    {
        private static readonly PathString HealthPath = $"/{Health.Descriptor.FullName}";

        public static void AddTraces(IServiceCollection services, Uri? ownEndpoint) =>
            services.AddOpenTelemetry().WithTracing(tracing => tracing
                .ConfigureResource(Describe)
                .AddAspNetCoreInstrumentation(calls =>
                    calls.Filter = call => !call.Request.Path.StartsWithSegments(HealthPath))
                .AddSource(Instruments.Name)
                .AddOtlpExporter("traces", exporter => Direct(exporter, ownEndpoint)));

        public static void AddMetrics(IServiceCollection services, Uri? ownEndpoint) =>
            services.AddOpenTelemetry().WithMetrics(metrics => metrics
                .ConfigureResource(Describe)
                .AddMeter(Instruments.Name, "System.Runtime")
                .AddInstrumentation<LoadGauges>()
                .AddOtlpExporter("metrics", exporter => Direct(exporter, ownEndpoint)));

        // The detector comes last, so that OTEL_SERVICE_NAME wins.
        private static void Describe(ResourceBuilder resource) => resource
            .AddService("assortment", serviceVersion: typeof(OtlpExport).Assembly.GetName().Version?.ToString(3),
                serviceInstanceId: $"{Environment.MachineName}:{Environment.ProcessId}")
            .AddEnvironmentVariableDetector();

        private static void Direct(OtlpExporterOptions exporter, Uri? ownEndpoint)
        {
            if (ownEndpoint is not null)
            {
                exporter.Endpoint = ownEndpoint;
            }
        }
    }
}
