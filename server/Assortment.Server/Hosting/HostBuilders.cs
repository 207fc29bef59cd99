using Assortment.Server.Memory;
using Assortment.Server.Security;
using Assortment.Server.Telemetry;
using Microsoft.AspNetCore.Server.Kestrel.Core;

namespace Assortment.Server.Hosting;

/// <summary>What differs between the two ways to run: configuration, logging, address and signals.</summary>
internal static class HostBuilders
{
    private static readonly Dictionary<string, string?> StandaloneDefaults = new()
    {
        ["Logging:LogLevel:Default"] = "Information",
        ["Logging:LogLevel:Microsoft.AspNetCore"] = "Warning",

        // A failure to start is reported in one line, without the host's stack trace.
        ["Logging:LogLevel:Microsoft.Extensions.Hosting.Internal.Host"] = "Critical",

        // A log reader that stalls must not stall the calls.
        ["Logging:Console:QueueFullMode"] = "DropWrite",
    };

    public static WebApplicationBuilder Standalone(string[] args)
    {
        CommandLine.Check(args);

        // Kestrel looks for certificates under the content root.
        var builder = Empty(Environment.CurrentDirectory);
        builder.Configuration.AddInMemoryCollection(StandaloneDefaults);
        if (new ConfigurationBuilder().AddCommandLine(args).Build()[CommandLine.SettingsKey] is { } file)
        {
            builder.Configuration.AddJsonFile(Path.GetFullPath(file));
        }

        builder.Configuration.AddEnvironmentVariables("ASPNETCORE_").AddEnvironmentVariables().AddCommandLine(args);
        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging")).AddConsole();
        builder.Services.AddSingleton<LoggerFactory>().AddSingleton<ILoggerFactory, DiscreetLoggerFactory>();
        OtlpExport.AddIfConfigured(builder.Services, builder.Configuration);

        // An embedded server has no say over the memory of its host.
        builder.Services.AddSingleton<ProcessMemory>().AddHostedService<MemoryWatch>();

        var access = AccessSettings.Read(builder.Configuration);
        var endpoints = Endpoints.TakeFrom(builder.Configuration, access.HealthUrl);
        builder.WebHost.UseKestrelHttpsConfiguration();
        builder.Services.AddSingleton(access).AddSingleton<EndpointGuard>();
        builder.Services.AddOptions<KestrelServerOptions>().PostConfigure<EndpointGuard>((kestrel, guard) =>
            guard.Apply(kestrel, endpoints));
        return builder;
    }

    public static WebApplicationBuilder Embedded()
    {
        var builder = Empty(AppContext.BaseDirectory);
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Services.AddSingleton<IHostLifetime, EmbeddedLifetime>();
        return builder;
    }

    /// <summary>Refuses a misspelt setting, which would otherwise leave its default in force unnoticed.</summary>
    public static ServerSettings ReadSettings(IConfiguration configuration)
    {
        var section = configuration.GetSection(ServerSettings.Section);
        var names = typeof(ServerSettings).GetProperties().Select(each => each.Name).Concat(AccessSettings.Names);
        var strangers = section.GetChildren().ExceptBy(names, each => each.Key, StringComparer.OrdinalIgnoreCase);
        if (strangers.FirstOrDefault() is { } stranger)
        {
            throw new InvalidOperationException(
                $"'{stranger.Key}' is not a setting under {section.Path}; docs/operations.md lists them.");
        }

        var settings = section.Get<ServerSettings>() ?? new();
        settings.Validate();
        return settings;
    }

    private static WebApplicationBuilder Empty(string contentRoot)
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = contentRoot });
        builder.WebHost.UseKestrelCore();
        return builder;
    }

    /// <summary>Replaces the console lifetime, which would take over Ctrl-C.</summary>
    private sealed class EmbeddedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
