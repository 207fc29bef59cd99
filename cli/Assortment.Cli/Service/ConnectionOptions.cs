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

    private readonly Option<string[]> _servers = command.AddRepeatable(
        "--server",
        "URL",
        "A running server, such as http://localhost:50051, or dns+http://NAME:PORT for all behind a name. "
        + $"Its key is read from {KeyVariable}. Default: a server inside this process.");

    private readonly CertificateOptions _certificates = new(command);

    public async Task<Connection> OpenAsync(ParseResult parsed, CancellationToken token)
    {
        var addresses = (parsed.GetValue(_servers) ?? [])
            .SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
            .Distinct()
            .ToArray();
        var schemes = addresses.Select(SchemeOf).Distinct().ToArray();
        if (addresses.Length > 1 && schemes is not ["http" or "https"])
        {
            throw new BadInputException($"Several {_servers.Name} addresses must be all http or all https.");
        }

        var options = _certificates.Read(parsed, usesTls: schemes is ["https" or "dns+https"]);
        if (addresses is [])
        {
            var embedded = await AssortmentServer.StartEmbeddedAsync(cancellationToken: token);
            return new Connection(new AssortmentClient(embedded.Address), "The embedded server", embedded);
        }

        // A key that came from a file often ends in a line break.
        options.ApiKey = Environment.GetEnvironmentVariable(KeyVariable)?.Trim() is [_, ..] key ? key : null;
        try
        {
            var client = new AssortmentClient(addresses, options);
            return new(client, string.Join(", ", addresses), Embedded: null) { AddressCount = addresses.Length };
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
            throw new BadInputException($"{_servers.Name} cannot hold a user or a key; set {KeyVariable}.");
        }

        return Uri.TryCreate(address, UriKind.Absolute, out var uri)
            && uri is { Scheme: "http" or "https" or "dns+http" or "dns+https", Host: not "" }
            ? uri.Scheme
            : throw Numbers.Refusal(
                _servers.Name, address, "it must be a URL such as http://localhost:50051 or dns+http://NAME:PORT");
    }
}
