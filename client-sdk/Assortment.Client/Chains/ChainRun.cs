using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Threading.Channels;
using Assortment.Client.Transport;
using Assortment.V1;
using Grpc.Core;

namespace Assortment.Client.Chains;

/// <summary>
/// One solve of a chain, in as many calls as it takes. Categories do not depend on one another, so those of a large
/// chain go one to a call, and a call that breaks is sent again for those that it has not answered.
/// </summary>
internal sealed class ChainRun(
    AssortmentService.AssortmentServiceClient service, SolveChainRequest request, CallOptions call)
{
    /// <summary>
    /// A quarter of what a server takes by default, and some 300,000 SKUs: worth spreading over replicas.
    /// </summary>
    private const int MaxWholeBytes = 16 << 20;

    private const int MaxCallsAtOnce = 16;

    private readonly ChainSplitter splitter = new(request);
    private readonly Channel<SolveChainResponse> events = Channel.CreateBounded<SolveChainResponse>(MaxCallsAtOnce);
    private readonly ConcurrentDictionary<string, CategoryRanges> results = new();
    private bool hasHadAnswers;

    public static async IAsyncEnumerable<SolveChainResponse> ReadAllAsync(
        AssortmentService.AssortmentServiceClient service,
        SolveChainRequest request,
        Func<CancellationToken, CallOptions> newCall,
        [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var run = new ChainRun(service, request, newCall(stop.Token));
        var work = run.RunAsync();
        try
        {
            await foreach (var update in run.events.Reader.ReadAllAsync(cancellationToken).ConfigureAwait(false))
            {
                yield return update;
            }

            cancellationToken.ThrowIfCancellationRequested();
            yield return new() { Summary = await work.ConfigureAwait(false) };
        }
        finally
        {
            await stop.CancelAsync().ConfigureAwait(false);
            await ((Task)work).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private static bool IsTooLarge(AssortmentException failure) =>
        failure.Reason is ErrorReasons.MessageTooLarge or ErrorReasons.OverMemoryBudget
        || failure.Setting is "Assortment:MaxSkus" or "Assortment:MaxCategories" or "Assortment:MaxRules"
            or "Assortment:MaxRuleTerms";

    private async Task<ChainSummary> RunAsync()
    {
        try
        {
            var isSmall = request.Stores.Sum(store => (long)store.CalculateSize()) <= MaxWholeBytes;
            if (!isSmall || !await TrySolveWholeAsync().ConfigureAwait(false))
            {
                await SolveEachAsync().ConfigureAwait(false);
            }

            return ChainSummary.Of([.. splitter.CategoryIds.Select(id => results[id])]);
        }
        finally
        {
            events.Writer.Complete();
        }
    }

    private async Task<bool> TrySolveWholeAsync()
    {
        try
        {
            await SolveAsync(new ChainPart(request), splitter.CategoryIds, call).ConfigureAwait(false);
            return true;
        }
        catch (AssortmentException failure) when (IsTooLarge(failure) && splitter.CategoryIds.Count > 1)
        {
            return false;
        }
    }

    private async Task SolveEachAsync()
    {
        // The server is left to say what is wrong, in its own words.
        if (splitter.FindFaultyPart() is { } faulty)
        {
            await SolveAsync(faulty, [], call).ConfigureAwait(false);
        }

        var workers = new ParallelOptions
        {
            MaxDegreeOfParallelism = MaxCallsAtOnce,
            CancellationToken = call.CancellationToken,
        };
        await Parallel.ForEachAsync(Unanswered(splitter.CategoryIds), workers, async (id, token) =>
            await SolveAsync(splitter.PartWith([id]), [id], call.WithCancellationToken(token)).ConfigureAwait(false))
            .ConfigureAwait(false);
    }

    private async Task SolveAsync(ChainPart part, IReadOnlyList<string> categoryIds, CallOptions options)
    {
        var attempts = new Attempts(options);
        while (true)
        {
            try
            {
                await ReadAsync(part, [.. Unanswered(categoryIds)], options).ConfigureAwait(false);
                return;
            }
            catch (InvalidRequestException refusal)
            {
                throw part.InTermsOfChain(refusal);
            }
            catch (AssortmentException) when (categoryIds.Count > 0 && Unanswered(categoryIds) is [])
            {
                return;
            }
            catch (AssortmentException failure) when (attempts.AllowAnother(failure, hasHadAnswers))
            {
                await attempts.PauseAsync(failure).ConfigureAwait(false);
                var rest = Unanswered(categoryIds);
                part = rest.Count < categoryIds.Count ? splitter.PartWith(rest) : part;
            }
        }
    }

    private async Task ReadAsync(ChainPart part, HashSet<string> awaited, CallOptions options)
    {
        using var stream = service.SolveChain(part.Request, options);
        while (await stream.ReadNextAsync(options).ConfigureAwait(false) is { } update)
        {
            hasHadAnswers = true;
            if (update.Result is { } result && awaited.Remove(result.CategoryId))
            {
                results[result.CategoryId] = result;
            }
            else if (update.Progress is not { } progress || !awaited.Contains(progress.CategoryId))
            {
                continue;
            }

            await events.Writer.WriteAsync(update, options.CancellationToken).ConfigureAwait(false);
        }

        if (awaited.Count > 0)
        {
            throw Failures.CutShort($"the result of '{awaited.First()}'");
        }
    }

    private List<string> Unanswered(IEnumerable<string> categoryIds) =>
        [.. categoryIds.Where(id => !results.ContainsKey(id))];
}
