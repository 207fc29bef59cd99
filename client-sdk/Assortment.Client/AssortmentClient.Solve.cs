using System.Runtime.CompilerServices;
using Assortment.Client.Transport;
using Assortment.V1;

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
        return progress is null
            ? service.SolveAsync(new() { Store = store, Options = options }, NewCall(cancellationToken))
                .ReadAsync(cancellationToken)
            : CollectAsync(store, StreamSolveAsync(store, options, cancellationToken), progress);
    }

    /// <summary>Solves a store, and yields progress, each category's result when ready, and last the summary.</summary>
    /// <param name="store">The categories, their SKUs and the parameters.</param>
    /// <param name="options">The method, time limit and gap; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the search on the server too.</param>
    /// <exception cref="AssortmentException">The call failed, or the stream ended without its summary.</exception>
    public async IAsyncEnumerable<StreamSolveResponse> StreamSolveAsync(
        Store store,
        SolveOptions? options = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(store);
        using var call = service.StreamSolve(new() { Store = store, Options = options }, NewCall(cancellationToken));
        var hasSummary = false;
        while (await call.ReadNextAsync(cancellationToken).ConfigureAwait(false) is { } update)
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
