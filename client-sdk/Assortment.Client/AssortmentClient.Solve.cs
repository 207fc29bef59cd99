using System.Runtime.CompilerServices;
using Assortment.Client.Transport;
using Assortment.V1;
using Grpc.Core;

namespace Assortment.Client;

public sealed partial class AssortmentClient
{
    /// <summary>Finds the best list of each category of a store.</summary>
    /// <param name="store">The categories, their SKUs and the parameters.</param>
    /// <param name="options">The method, time limit and gap; null for the defaults.</param>
    /// <param name="progress">Told of each category's best objective and bound while the search runs.</param>
    /// <param name="cancellationToken">Stops the search on the server too.</param>
    /// <returns>The summary, and a result for each category in the store's order.</returns>
    public Task<SolveResponse> SolveAsync(
        Store store,
        SolveOptions? options = null,
        IProgress<CategoryProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(store);
        return SolveAsync(store, options, progress, NewCall(cancellationToken));
    }

    /// <summary>Solves a store, and yields progress, each category's result when ready, and last the summary.</summary>
    /// <param name="store">The categories, their SKUs and the parameters.</param>
    /// <param name="options">The method, time limit and gap; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the search on the server too.</param>
    /// <exception cref="AssortmentException">The call failed, or the stream ended without its summary.</exception>
    public IAsyncEnumerable<StreamSolveResponse> StreamSolveAsync(
        Store store, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(store);
        return ReadUpdatesAsync(new() { Store = store, Options = options }, NewCall, cancellationToken);
    }

    internal Task<SolveResponse> SolveAsync(
        Store store, SolveOptions? options, IProgress<CategoryProgress>? progress, CallOptions call) =>
        progress is null
            ? service.SolveAsync(new() { Store = store, Options = options }, call).ReadAsync(call)
            : CollectAsync(store, ReadUpdatesAsync(new() { Store = store, Options = options }, _ => call), progress);

    private async IAsyncEnumerable<StreamSolveResponse> ReadUpdatesAsync(
        StreamSolveRequest request,
        Func<CancellationToken, CallOptions> newCall,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var options = newCall(cancellationToken);
        using var call = service.StreamSolve(request, options);
        var hasSummary = false;
        while (await call.ReadNextAsync(options).ConfigureAwait(false) is { } update)
        {
            hasSummary |= update.Summary is not null;
            yield return update;
        }

        if (!hasSummary)
        {
            throw Failures.CutShort("its summary");
        }
    }

    private static async Task<SolveResponse> CollectAsync(
        Store store, IAsyncEnumerable<StreamSolveResponse> updates, IProgress<CategoryProgress> progress)
    {
        var response = new SolveResponse();
        var results = new Dictionary<string, CategoryResult>();
        await foreach (var update in updates.ConfigureAwait(false))
        {
            switch (update.EventCase)
            {
                case StreamSolveResponse.EventOneofCase.Progress:
                    progress.Report(update.Progress);
                    break;
                case StreamSolveResponse.EventOneofCase.Result:
                    results[update.Result.CategoryId] = update.Result;
                    break;
                case StreamSolveResponse.EventOneofCase.Summary:
                    response.Summary = update.Summary;
                    break;
            }
        }

        response.Categories.AddRange(store.Categories.Select(category =>
            results.GetValueOrDefault(category.Id) ?? throw Failures.CutShort($"the result of '{category.Id}'")));
        return response;
    }
}
