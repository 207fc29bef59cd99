namespace Assortment.Server.Security;

/// <summary>Who may call. Apart from <see cref="ServerSettings"/>, which is public and prints its values.</summary>
internal sealed class AccessSettings
{
    public static readonly string[] Names =
        [nameof(ApiKeys), nameof(ClientCaPath), nameof(AllowUnauthenticated), nameof(HealthUrl)];

    /// <summary>If set, every call but health needs one of them, on any address.</summary>
    public ApiKeys? ApiKeys { get; init; }

    /// <summary>A PEM file of the authorities that sign clients' certificates.</summary>
    public string? ClientCaPath { get; init; }

    /// <summary>Lets the server listen beyond loopback with neither keys nor client certificates.</summary>
    public bool AllowUnauthenticated { get; init; }

    /// <summary>One more address, for probes that cannot speak TLS. It serves nothing but health.</summary>
    public string? HealthUrl { get; init; }

    public static AccessSettings Read(IConfiguration configuration)
    {
        var section = configuration.GetSection(ServerSettings.Section);
        return new()
        {
            ApiKeys = ApiKeys.Read(section.GetSection(nameof(ApiKeys))),
            ClientCaPath = section[nameof(ClientCaPath)],
            AllowUnauthenticated = section.GetValue<bool>(nameof(AllowUnauthenticated)),
            HealthUrl = section[nameof(HealthUrl)],
        };
    }
}
