using System.CommandLine;
using Assortment.Cli.Options;
using Assortment.Client;
using Assortment.Server;

namespace Assortment.Cli.Service;

/// <summary>The options that say where the service is. This is the one place that builds a client.</summary>
internal sealed class ConnectionOptions(Command command)
{
    /// <summary>Never a flag, which other users of the machine could read in its list of processes.</summary>
    public const string KeyVariable = "ASSORTMENT_API_KEY";

    private readonly Option<string[]> servers = command.AddRepeatable(
        "--server",
        "URL",
        "A running server, such as http://localhost:50051, or dns+http://NAME:PORT for all behind a name. "
        + $"Its key is read from {KeyVariable}. Default: a server inside this process.");

    private readonly CertificateOptions certificates = new(command);

    public async Task<Connection> OpenAsync(ParseResult parsed, CancellationToken token)
    {
        var addresses = (parsed.GetValue(servers) ?? [])
            .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
            .Distinct()
            .ToArray();
        var schemes = addresses.Select(SchemeOf).Distinct().ToArray();
        if (addresses.Length > 1 && schemes is not ["http" or "https"])
        {
            throw new BadInputException($"Several {servers.Name} addresses must be all http or all https.");
        }

        var usesTls = schemes is ["https" or "dns+https"];
        var options = certificates.Read(parsed, usesTls);
        if (addresses is [])
        {
            var embedded = await AssortmentServer.StartEmbeddedAsync(cancellationToken: token);
            return new(new AssortmentClient(embedded.Address), new("The embedded server", UsesTls: false), embedded);
        }

        // A key that came from a file often ends in a line break.
        options.ApiKey = Environment.GetEnvironmentVariable(KeyVariable)?.Trim() is [_, ..] key ? key : null;
        try
        {
            var client = new AssortmentClient(addresses, options);
            var name = new ServerName(string.Join(", ", addresses), usesTls);
            return new(client, name, Embedded: null) { AddressCount = addresses.Length };
        }
        catch (ArgumentException e) when (e.ParamName == nameof(options))
        {
            throw new BadInputException($"{KeyVariable} must be printable ASCII without spaces.");
        }
    }

    private string SchemeOf(string address)
    {
        if (address.Contains('@'))
        {
            throw new BadInputException($"{servers.Name} cannot hold a user or a key; set {KeyVariable}.");
        }

        return Uri.TryCreate(address, UriKind.Absolute, out var uri)
            && uri is { Scheme: "http" or "https" or "dns+http" or "dns+https", Host: not "" }
            ? uri.Scheme
            : throw Numbers.Refusal(
                servers.Name, address, "it must be a URL such as http://localhost:50051 or dns+http://NAME:PORT");
    }
}
