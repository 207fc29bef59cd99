using Assortment.Cli.Display;
using Assortment.Client;
using Assortment.V1;

namespace Assortment.Cli.Service;

/// <summary>A store, and the results of its call. Reading them throws if that call failed.</summary>
internal sealed record StoreCall<T>(Store Store, IAsyncEnumerable<T> Results);

/// <summary>Sends a file's stores to the service, and yields their calls in the file's order.</summary>
internal sealed record Batch(
    Connection Connection,
    IReadOnlyList<Store> Stores,
    SolveOptions Options,
    LiveProgress Progress,
    CancellationToken Token)
{
    public const int StoresPerAddress = 4;

    public AssortmentClient Client => Connection.Client;

    /// <summary>Read each call's results before taking the next call.</summary>
    /// <param name="concurrency">How many stores are with the servers at once; null for the default.</param>
    public async IAsyncEnumerable<StoreCall<SolveResponse>> SolveAsync(int? concurrency = null)
    {
        var options = new SolveManyOptions
        {
            Solve = Options,
            MaxConcurrency = concurrency ?? StoresPerAddress * Connection.AddressCount,
            Progress = Progress.For,
        };
        await using var outcomes = Client.SolveManyAsync(Stores, options, Token).GetAsyncEnumerator();

        // Those that finish before their turn wait here, so that a slow store keeps no server idle.
        Dictionary<long, StoreOutcome> finished = [];
        foreach (var (index, store) in Stores.Index())
        {
            yield return new(store, ResponseAsync(index));
        }

        async IAsyncEnumerable<SolveResponse> ResponseAsync(int index)
        {
            StoreOutcome? outcome;
            while (!finished.Remove(index, out outcome))
            {
                // Each store has an outcome, or else this throws.
                await outcomes.MoveNextAsync();
                finished.Add(outcomes.Current.Index, outcomes.Current);
            }

            yield return outcome.Succeeded ? outcome.Response : throw outcome.Error;
        }
    }

    /// <summary>One store at a time: an analysis keeps the server busy by itself.</summary>
    public IAsyncEnumerable<StoreCall<T>> InTurnAsync<T>(Func<Store, IAsyncEnumerable<T>> call) =>
        Stores.Select(store => new StoreCall<T>(store, call(store))).ToAsyncEnumerable();
}
