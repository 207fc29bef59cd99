using Assortment.Client.Chains;
using Assortment.V1;

namespace Assortment.Client;

public sealed partial class AssortmentClient
{
    /// <summary>Finds the ranges that the stores of a chain should share.</summary>
    /// <param name="request">The stores and the number of ranges. Leave it unchanged until the call has ended.</param>
    /// <param name="progress">Told of each category's best objective and bound while the search runs.</param>
    /// <param name="cancellationToken">Stops the search on the servers too.</param>
    public async Task<ChainResult> SolveChainAsync(
        SolveChainRequest request,
        IProgress<CategoryProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var summary = new ChainSummary();
        var results = new Dictionary<string, CategoryRanges>();
        await foreach (var update in StreamSolveChainAsync(request, cancellationToken).ConfigureAwait(false))
        {
            summary = update.Summary ?? summary;
            if (update.Progress is { } news)
            {
                progress?.Report(news);
            }
            else if (update.Result is { } result)
            {
                results[result.CategoryId] = result;
            }
        }

        var ids = request.Stores.SelectMany(store => store.Categories).Select(category => category.Id).Distinct();
        return new(summary, [.. ids.Select(id => results[id])]);
    }

    /// <summary>
    /// Solves a chain, and yields progress, each category's ranges exactly once, and last the summary. A chain that is
    /// too large for one message goes category by category, each with the whole time limit. Categories whose replica
    /// dies or is full are sent again, and their progress starts over.
    /// </summary>
    /// <param name="request">The stores and the number of ranges. Leave it unchanged until the call has ended.</param>
    /// <param name="cancellationToken">Stops the search on the servers too.</param>
    public IAsyncEnumerable<SolveChainResponse> StreamSolveChainAsync(
        SolveChainRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        return ChainRun.ReadAllAsync(service, request, NewCall, cancellationToken);
    }
}
