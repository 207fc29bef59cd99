using Assortment.Cli.Display;
using Assortment.Client;
using Assortment.V1;

namespace Assortment.Cli.Service;

/// <summary>A store, and the results of its call. Reading them throws if that call failed.</summary>
internal sealed record StoreCall<T>(Store Store, IAsyncEnumerable<T> Results);

/// <summary>Sends a file's stores to the service, and yields their calls in the file's order.</summary>
internal sealed record Batch(
    AssortmentClient Client,
    IReadOnlyList<Store> Stores,
    SolveOptions Options,
    LiveProgress Progress,
    CancellationToken Token)
{
    private const int StoresInFlight = 4;

    public async IAsyncEnumerable<StoreCall<SolveResponse>> SolveAsync()
    {
        Queue<Task<SolveResponse>> inFlight = [];
        for (var (next, sent) = (0, 0); next < Stores.Count; next++)
        {
            for (; sent < Stores.Count && inFlight.Count < StoresInFlight; sent++)
            {
                inFlight.Enqueue(Client.SolveAsync(Stores[sent], Options, Progress.For(Stores[sent]), Token));
            }

            yield return new(Stores[next], OnceAsync(inFlight.Dequeue()));
        }
    }

    /// <summary>One store at a time: an analysis keeps the server busy by itself.</summary>
    public IAsyncEnumerable<StoreCall<T>> InTurnAsync<T>(Func<Store, IAsyncEnumerable<T>> call) =>
        Stores.Select(store => new StoreCall<T>(store, call(store))).ToAsyncEnumerable();

    private static async IAsyncEnumerable<T> OnceAsync<T>(Task<T> result)
    {
        yield return await result;
    }
}
