namespace Assortment.Server.Hosting;

/// <summary>What differs between the two ways to run: configuration, logging, address and signals.</summary>
internal static class HostBuilders
{
    private static readonly Dictionary<string, string?> StandaloneDefaults = new()
    {
        [WebHostDefaults.ServerUrlsKey] = "http://127.0.0.1:50051",
        ["Logging:LogLevel:Default"] = "Information",
        ["Logging:LogLevel:Microsoft.AspNetCore"] = "Warning",

        // A failure to start is reported in one line, without the host's stack trace.
        ["Logging:LogLevel:Microsoft.Extensions.Hosting.Internal.Host"] = "Critical",

        // Below this level gRPC logs each refusal, with the caller's figures in it.
        ["Logging:LogLevel:Grpc"] = "Warning",
    };

    public static WebApplicationBuilder Standalone(string[] args)
    {
        var builder = Empty();
        builder.Configuration.AddInMemoryCollection(StandaloneDefaults);
        if (new ConfigurationBuilder().AddCommandLine(args).Build()["settings"] is { } file)
        {
            builder.Configuration.AddJsonFile(Path.GetFullPath(file));
        }

        builder.Configuration.AddEnvironmentVariables("ASPNETCORE_").AddEnvironmentVariables().AddCommandLine(args);
        builder.Logging.AddConfiguration(builder.Configuration.GetSection("Logging")).AddConsole();
        builder.WebHost
            .UseKestrelHttpsConfiguration()
            .ConfigureKestrel(kestrel => kestrel.Configure(builder.Configuration.GetSection("Kestrel")));
        return builder;
    }

    public static WebApplicationBuilder Embedded()
    {
        var builder = Empty();
        builder.WebHost.UseUrls("http://127.0.0.1:0");
        builder.Services.AddSingleton<IHostLifetime, EmbeddedLifetime>();
        return builder;
    }

    /// <summary>Refuses a misspelt setting, which would otherwise leave its default in force unnoticed.</summary>
    public static ServerSettings ReadSettings(IConfiguration configuration)
    {
        var section = configuration.GetSection(ServerSettings.Section);
        var settings = section.Get<ServerSettings>(binder => binder.ErrorOnUnknownConfiguration = true) ?? new();
        settings.Validate();
        return settings;
    }

    private static WebApplicationBuilder Empty()
    {
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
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
