using Assortment.Client;

namespace Assortment.Cli.Service;

/// <summary>What messages call the server, and whether it could have asked for a certificate.</summary>
internal sealed record ServerName(string Text, bool UsesTls);

/// <summary>A client, and the embedded server if one was started for it.</summary>
internal sealed record Connection(AssortmentClient Client, ServerName ServerName, IAsyncDisposable? Embedded)
    : IAsyncDisposable
{
    public int AddressCount { get; init; } = 1;

    public ValueTask DisposeAsync()
    {
        Client.Dispose();
        return Embedded?.DisposeAsync() ?? ValueTask.CompletedTask;
    }
}
