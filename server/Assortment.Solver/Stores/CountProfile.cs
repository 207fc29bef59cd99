using System.Collections.Immutable;
using Assortment.Solver.Model;
using Assortment.Solver.Sequencing;
using Assortment.Solver.Solving;

namespace Assortment.Solver.Stores;

/// <summary>
/// What is known of g(k), the most that a category earns with at most k SKUs: a bound for every k, and a list for
/// some. Each solve adds to it, finished or not. Solves may run side by side.
/// </summary>
internal sealed class CountProfile
{
    private readonly Lock gate = new();
    private readonly double[] bounds;
    private readonly bool[] settled;
    private readonly SortedDictionary<int, (ImmutableArray<bool> Keep, double Objective)> lists = [];
    private SolveStats stats;

    public CountProfile(CategoryProblem problem)
    {
        Problem = problem;
        bounds = new double[problem.Skus.Length + 1];
        settled = new bool[bounds.Length];
        Array.Fill(bounds, double.PositiveInfinity);
        stats = new SolveStats(TimeSpan.Zero, problem.Skus.Length, 0);
    }

    public CategoryProblem Problem { get; }

    /// <summary>No allowed list is shorter.</summary>
    public int LeastCount => bounds.AsSpan().IndexOfAnyExcept(double.NegativeInfinity);

    public bool IsInfeasible => double.IsNegativeInfinity(bounds[^1]);

    public bool HasList => lists.Count > 0;

    /// <summary>The best known list of each length, shortest first.</summary>
    public IEnumerable<Share> Lists => lists.Select(list => new Share(list.Key, list.Value.Objective));

    /// <summary>The bound for each count that may have a list, smallest first.</summary>
    public IEnumerable<Share> Bounds => bounds.Select((bound, count) => new Share(count, bound)).Skip(LeastCount);

    public Solution WithoutList => new()
    {
        Status = IsInfeasible ? SolveStatus.Infeasible : SolveStatus.NotFound,
        Bound = IsInfeasible ? null : bounds[^1],
        Stats = stats,
    };

    /// <summary>Whether a solve has proven g(<paramref name="count"/>) within the gap asked for.</summary>
    public bool IsSettled(int count) => settled[count];

    /// <summary>The known list of this length, judged against all lists that are no longer.</summary>
    public Solution SolutionAt(int count, double relativeGap)
    {
        var solution = Proof.Of(Problem, lists[count].Keep, bounds[count], relativeGap);
        return solution with { Status = settled[count] ? SolveStatus.Optimal : solution.Status, Stats = stats };
    }

    public async ValueTask FindShortestAsync(SolveContext context)
    {
        var shortest = await ShortestList.FindAsync(Problem, context);
        var ruledOut = shortest.Solution.Status == SolveStatus.Infeasible ? bounds.Length : shortest.LeastCount;
        Learn(shortest.Solution, ruledOut - 1, _ => double.NegativeInfinity);
    }

    public async ValueTask SolveWithAtMostAsync(int count, SolveContext context)
    {
        var limit = count < Problem.Skus.Length ? new CountRange(0, count) : CountRange.Any;
        var solution = await context.SolveAsync(Problem with { KeptCount = limit });
        var bound = solution.Status == SolveStatus.Infeasible ? double.NegativeInfinity : solution.Bound!.Value;
        Learn(solution, count, _ => bound);
        if (solution.Status == SolveStatus.Optimal)
        {
            settled.AsSpan(solution.Metrics.KeptCount..(count + 1)).Fill(true);
        }
    }

    /// <summary>Charges each kept SKU the price on top. With that solve's bound b, g(k) ≤ b + price*k.</summary>
    public async ValueTask<Share?> SolveAtPriceAsync(double price, SolveContext context)
    {
        var priced = Problem with
        {
            Skus = Problem.Skus.Any(sku => sku.KeepingCost is not null)
                ? [.. Problem.Skus.Select(sku => sku with { KeepingCost = sku.KeepingCost + price })]
                : Problem.Skus,
            Parameters = Problem.Parameters with { KeepingCost = Problem.Parameters.KeepingCost + price },
        };
        var solution = await context.SolveAsync(priced);
        var bound = solution.Bound!.Value + Gap.Noise(solution.Bound.Value, Gap.ScaleOf(priced));
        Learn(solution, Problem.Skus.Length, count => bound + price * count);
        var keptCount = solution.Metrics.KeptCount;
        return solution.HasList ? new Share(keptCount, lists[keptCount].Objective) : null;
    }

    private void Learn(Solution solution, int lastCount, Func<int, double> boundAt)
    {
        lock (gate)
        {
            for (var count = 0; count <= lastCount; count++)
            {
                bounds[count] = Math.Min(bounds[count], boundAt(count));
            }

            if (solution.HasList)
            {
                var metrics = Evaluator.Evaluate(Problem, solution.Keep.AsSpan());
                if (!lists.TryGetValue(metrics.KeptCount, out var known) || IsBetter(solution.Keep, metrics, known))
                {
                    lists[metrics.KeptCount] = (solution.Keep, metrics.Objective);
                }
            }

            stats = new SolveStats(
                stats.SolveTime + solution.Stats.SolveTime,
                Math.Min(stats.SkusFixedByPresolve, solution.Stats.SkusFixedByPresolve),
                stats.OrToolsSolves + solution.Stats.OrToolsSolves);
        }
    }

    /// <summary>Breaks ties by the flags, so that it does not matter which solve ends first.</summary>
    private static bool IsBetter(
        ImmutableArray<bool> keep, in Metrics metrics, (ImmutableArray<bool> Keep, double Objective) known) =>
        metrics.Objective == known.Objective
            ? keep.AsSpan().SequenceCompareTo(known.Keep.AsSpan()) > 0
            : metrics.Objective > known.Objective;
}
