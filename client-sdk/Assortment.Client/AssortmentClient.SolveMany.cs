using Assortment.Client.Batches;
using Assortment.V1;

namespace Assortment.Client;

public sealed partial class AssortmentClient
{
    /// <summary>
    /// Solves many stores, a few at a time, and yields each one's response or error exactly once, as they finish. A
    /// store whose replica dies or is full is sent again. Stores are read only as fast as outcomes are taken.
    /// </summary>
    /// <param name="stores">Leave each unchanged until its outcome has come.</param>
    /// <param name="options">The concurrency, the solves' options and their progress; null for the defaults.</param>
    /// <param name="cancellationToken">Stops the searches on the servers too.</param>
    /// <exception cref="AssortmentException">
    /// Every store would fail alike: no server can be reached or has room, or the credentials are refused. The stores
    /// under way are finished first, as they are when <paramref name="stores"/> throws.
    /// </exception>
    public IAsyncEnumerable<StoreOutcome> SolveManyAsync(
        IAsyncEnumerable<Store> stores, SolveManyOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stores);
        return StoreBatch.SolveAsync(this, stores, options ?? new(), cancellationToken);
    }

    /// <inheritdoc cref="SolveManyAsync(IAsyncEnumerable{Store}, SolveManyOptions?, CancellationToken)"/>
    public IAsyncEnumerable<StoreOutcome> SolveManyAsync(
        IEnumerable<Store> stores, SolveManyOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stores);
        return SolveManyAsync(AsStream(), options, cancellationToken);

        async IAsyncEnumerable<Store> AsStream()
        {
            foreach (var store in stores)
            {
                yield return store;
            }
        }
    }
}
