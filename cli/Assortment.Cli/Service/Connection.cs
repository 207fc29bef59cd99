using Assortment.Client;

namespace Assortment.Cli.Service;

/// <summary>A client, and the embedded server if one was started for it.</summary>
internal sealed record Connection(AssortmentClient Client, string ServerName, IAsyncDisposable? Embedded)
    : IAsyncDisposable
{
    public int AddressCount { get; init; } = 1;

    public ValueTask DisposeAsync()
    {
        Client.Dispose();
        return Embedded?.DisposeAsync() ?? ValueTask.CompletedTask;
    }
}
