using Assortment.Server.Security;

namespace Assortment.Server.Hosting;

/// <summary>The standalone server's arguments. .NET's configuration would pass over a wrong one in silence.</summary>
internal static class CommandLine
{
    public const string SettingsKey = "settings";

    private static readonly string[] Sections = [$"{ServerSettings.Section}:", "Kestrel:", "Logging:", "OTEL_"];

    private static readonly string[] Keys =
    [
        SettingsKey, WebHostDefaults.ServerUrlsKey, WebHostDefaults.HttpPortsKey, WebHostDefaults.HttpsPortsKey,
        WebHostDefaults.PreferHostingUrlsKey, HostDefaults.EnvironmentKey, HostDefaults.ContentRootKey,
        HostDefaults.ApplicationKey,
    ];

    public static string Help => $"""
        Serves assortment.v1.AssortmentService over gRPC until SIGTERM or Ctrl-C.

        Usage: Assortment.Server [options]

          --urls URL[;URL]         Where to listen. Default: {Endpoints.DefaultUrl}.
          --settings FILE          A JSON file of settings.
          --Assortment:NAME VALUE  One of the settings below. In the environment it is Assortment__NAME.
          --Kestrel:NAME VALUE     ASP.NET Core's endpoints and certificates.
          --Logging:NAME VALUE     Its log levels and formats.
          -h, --help               Show this text.

        Settings, with their defaults here; docs/operations.md and docs/security.md explain them:

        {string.Join(Environment.NewLine, SettingLines())}
        """;

    public static bool AsksForHelp(string[] args) => args.Any(word => word is "--help" or "-h" or "-?" or "/?");

    /// <summary>Takes the forms that .NET does: --key value, /key value, and either or a bare key with =.</summary>
    /// <exception cref="ArgumentException">Names the wrong word, but never what may be a key or a password.</exception>
    public static void Check(string[] args)
    {
        var index = 0;
        while (index < args.Length)
        {
            var name = args[index].Split('=')[0];
            var hasValue = name != args[index];
            var key = name switch
            {
                ['-', '-', .. var rest] => rest,
                ['/', .. var rest] => rest,
                _ => hasValue ? name : "",
            };
            if (!IsKnown(key))
            {
                var word = index == 0 || name.StartsWith('-') ? $"'{name}'" : $"Argument {index + 1}";
                throw new ArgumentException($"{word} is neither an option nor a setting; --help lists them.");
            }

            index += hasValue ? 1 : 2;
            if (index > args.Length)
            {
                throw new ArgumentException($"'{name}' needs a value.");
            }
        }
    }

    private static bool IsKnown(string key) => Keys.Contains(key, StringComparer.OrdinalIgnoreCase)
        || Sections.Any(section => key.StartsWith(section, StringComparison.OrdinalIgnoreCase));

    private static IEnumerable<string> SettingLines() => typeof(ServerSettings).GetProperties()
        .Select(setting => $"  {setting.Name,-24} {setting.GetValue(new ServerSettings())}")
        .Concat(AccessSettings.Names.Select(name => $"  {name}"));
}
