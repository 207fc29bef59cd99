namespace Assortment.Server.Security;

/// <summary>
/// Turns each of ASP.NET Core's ways to give an address into named Kestrel endpoints, with the usual precedence, so
/// that there is one list to guard.
/// </summary>
internal static class Endpoints
{
    public const string Section = "Endpoints";
    public const string UrlKey = "Url";
    public const string HealthName = "Assortment.HealthUrl";
    public const string DefaultUrl = "http://127.0.0.1:50051";

    private const string SourceKey = "Source";

    /// <summary>
    /// Returns Kestrel's configuration as a copy, which no reload can change, and leaves the host no other address.
    /// </summary>
    public static IConfiguration TakeFrom(ConfigurationManager configuration, string? healthUrl)
    {
        var kestrel = configuration.GetSection("Kestrel");
        var urls = HostingUrls(configuration);
        var prefersUrls = urls.Count > 0 && configuration[WebHostDefaults.PreferHostingUrlsKey]?.ToUpperInvariant()
            is "TRUE" or "1";
        var usesUrls = prefersUrls || !kestrel.GetSection(Section).GetChildren().Any();
        var copy = new ConfigurationManager();
        copy.AddInMemoryCollection(kestrel.AsEnumerable(makePathsRelative: true)
            .Where(entry => !(usesUrls && entry.Key.StartsWith($"{Section}:", StringComparison.OrdinalIgnoreCase))));
        if (usesUrls)
        {
            foreach (var (index, (url, source)) in urls.DefaultIfEmpty((DefaultUrl, "the default")).Index())
            {
                copy[$"{Section}:{index}:{UrlKey}"] = url;
                copy[$"{Section}:{index}:{SourceKey}"] = source;
            }
        }

        if (!string.IsNullOrEmpty(healthUrl))
        {
            copy[$"{Section}:{HealthName}:{UrlKey}"] = healthUrl;
        }

        string[] taken = [WebHostDefaults.ServerUrlsKey, WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey];
        configuration.AddInMemoryCollection(taken.ToDictionary(key => key, string? (_) => ""));
        return copy;
    }

    /// <summary>The setting that an endpoint came from.</summary>
    public static string SourceOf(IConfigurationSection endpoint) => endpoint[SourceKey] ?? $"Kestrel:{endpoint.Path}";

    private static List<(string Url, string Source)> HostingUrls(ConfigurationManager configuration)
    {
        IEnumerable<(string, string)> Read(string key, string prefix, string source) => (configuration[key] ?? "")
            .Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(value => (prefix + value, source));

        return Read(WebHostDefaults.ServerUrlsKey, "", "--urls or ASPNETCORE_URLS").ToList() is [_, ..] urls
            ? urls
            :
            [
                .. Read(WebHostDefaults.HttpPortsKey, "http://*:", "ASPNETCORE_HTTP_PORTS"),
                .. Read(WebHostDefaults.HttpsPortsKey, "https://*:", "ASPNETCORE_HTTPS_PORTS"),
            ];
    }
}
