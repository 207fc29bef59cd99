using System.CommandLine;
using Assortment.Cli.Options;
using Assortment.Client;
using Assortment.Server;

namespace Assortment.Cli.Service;

/// <summary>The options that say where the service is. This is the one place that builds a client.</summary>
internal sealed class ConnectionOptions(Command command)
{
    private readonly Option<string> _server = command.AddText(
        "--server", "URL", "A running server, such as http://localhost:50051. Default: one inside this process.");

    public async Task<Connection> OpenAsync(ParseResult parsed, CancellationToken token)
    {
        if (parsed.GetValue(_server) is not { } address)
        {
            var embedded = await AssortmentServer.StartEmbeddedAsync(cancellationToken: token);
            return new Connection(new AssortmentClient(embedded.Address), "The embedded server", embedded);
        }

        try
        {
            return new Connection(new AssortmentClient(address), address, Embedded: null);
        }
        catch (ArgumentException)
        {
            throw Numbers.Refusal(_server.Name, address, "it must be a URL such as http://localhost:50051");
        }
    }
}

/// <summary>A client, and the embedded server if one was started for it.</summary>
internal sealed record Connection(AssortmentClient Client, string ServerName, IAsyncDisposable? Embedded)
    : IAsyncDisposable
{
    public ValueTask DisposeAsync()
    {
        Client.Dispose();
        return Embedded?.DisposeAsync() ?? ValueTask.CompletedTask;
    }
}
