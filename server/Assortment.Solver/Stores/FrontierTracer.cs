using Assortment.Solver.Model;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Stores;

/// <summary>
/// Solves the points of one store's frontiers, the easy ones first. They are given in order, so those that wait behind
/// a hard one take memory; a large store therefore goes in batches.
/// </summary>
internal sealed class FrontierTracer(StoreProblem store, SolveContext context, int parallelism)
{
    private const long BytesPerBatch = 32 << 20;
    private const int BytesPerPoint = 300;

    // A solve with no time still gives a list. After the deadline this many SKUs get one, in about 0.05 s.
    private const long MostSkusWhenLate = 100_000;

    // The shortest lists only spare the solves of counts that have no list.
    private const double ShareForShortestLists = 0.1;
    private const double ShareForEarlierBatch = 0.5;

    private readonly int[] leastCounts = new int[store.Categories.Length];
    private readonly Solution?[] unsolved = new Solution?[store.Categories.Length];
    private long skusSolvedLate;

    private bool IsPastGrace => Interlocked.Read(ref skusSolvedLate) > MostSkusWhenLate;

    public async IAsyncEnumerable<FrontierPoint> TraceAsync()
    {
        var sharing = new TimeSharing(context.Share(ShareForShortestLists), parallelism);
        sharing.Add(
            new Jobs(Rank: 0, leastCounts.Length, TryShortestAsync, _ => { }),
            sharing.FirstTurnAmong(leastCounts.Length));
        await sharing.RunAsync().CountAsync(context.CancellationToken);

        foreach (var (batch, isLast) in Batches())
        {
            await foreach (var point in TraceAsync(batch, isLast ? context : context.Share(ShareForEarlierBatch)))
            {
                yield return point;
            }
        }
    }

    private async ValueTask<bool> TryShortestAsync(int category, SolveContext within)
    {
        var problem = store.Categories[category];
        var shortest = await ShortestList.FindAsync(problem, within);
        leastCounts[category] = shortest.Solution.Status == SolveStatus.Infeasible
            ? int.MaxValue
            : Math.Max(leastCounts[category], shortest.LeastCount);
        return Proof.IsFinal(shortest.Solution.Status);
    }

    private IEnumerable<(List<Place> Batch, bool IsLast)> Batches()
    {
        List<Place> batch = [];
        var bytes = 0L;
        foreach (var (category, problem) in store.Categories.Index())
        {
            var greatestCount = problem.Skus.Count(sku => sku.Listing != Listing.MustDelist);
            for (var count = leastCounts[category]; count <= greatestCount; count++)
            {
                if (bytes >= BytesPerBatch)
                {
                    yield return (batch, IsLast: false);
                    batch = [];
                    bytes = 0;
                }

                batch.Add(new Place(category, count));
                bytes += BytesPerPoint + (IsPastGrace ? 0 : problem.Skus.Length);
            }
        }

        yield return (batch, IsLast: true);
    }

    private async IAsyncEnumerable<FrontierPoint> TraceAsync(List<Place> batch, SolveContext forBatch)
    {
        var solutions = new Solution?[batch.Count];
        var isFinished = new bool[batch.Count];
        async ValueTask<bool> TryAsync(int job, SolveContext within)
        {
            var solution = Proof.Better(solutions[job], await SolveAsync(batch[job], within));
            solutions[job] = solution;
            return Proof.IsFinal(solution.Status);
        }

        var sharing = new TimeSharing(forBatch, parallelism);
        sharing.Add(
            new Jobs(Rank: 0, batch.Count, TryAsync, job => isFinished[job] = true),
            sharing.FirstTurnAmong(batch.Count));
        var next = 0;
        await foreach (var _ in sharing.RunAsync())
        {
            for (; next < batch.Count && isFinished[next]; next++)
            {
                var solution = solutions[next]!;
                solutions[next] = null;
                if (solution.Status != SolveStatus.Infeasible)
                {
                    context.CancellationToken.ThrowIfCancellationRequested();
                    yield return new FrontierPoint(batch[next].Category, batch[next].Count, solution);
                }
            }
        }
    }

    private ValueTask<Solution> SolveAsync(Place place, SolveContext within)
    {
        var problem = store.Categories[place.Category];
        if (context.IsOutOfTime && Interlocked.Add(ref skusSolvedLate, problem.Skus.Length) > MostSkusWhenLate)
        {
            unsolved[place.Category] ??= Proof.Unsolved(problem);
            return ValueTask.FromResult(unsolved[place.Category]!);
        }

        return within.SolveAsync(problem with { KeptCount = CountRange.Exactly(place.Count) });
    }

    private readonly record struct Place(int Category, int Count);
}
